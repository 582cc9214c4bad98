package class

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"
	"time"

	bolt "go.etcd.io/bbolt"
)

// Store keeps the classes of a server in one file. A change is on the disk
// before its method returns. The file is made when the first class starts.
type Store struct {
	folder string
	now    func() time.Time

	opening sync.Mutex
	db      *bolt.DB
	// trouble is why the file last failed to open. It stands until retryAt.
	trouble error
	retryAt time.Time

	results resultCache
}

// NewStore returns the store in a folder, without touching the disk.
func NewStore(folder string, now func() time.Time) *Store {
	return &Store{folder: folder, now: now}
}

// open returns the open file. If there is none, it makes one or returns [ErrUnknown].
func (s *Store) open(create bool) (*bolt.DB, error) {
	const retryPause = 2 * time.Second // a held file takes a while to say so
	s.opening.Lock()
	defer s.opening.Unlock()
	if s.db != nil {
		return s.db, nil
	}
	if s.now().Before(s.retryAt) {
		return nil, s.trouble
	}
	_, err := os.Stat(filepath.Join(s.folder, FileName))
	if errors.Is(err, fs.ErrNotExist) && !create {
		return nil, ErrUnknown
	}
	s.db, err = openFile(s.folder)
	if err != nil {
		s.trouble = unavailable(err)
		s.retryAt = s.now().Add(retryPause)
		return nil, s.trouble
	}
	return s.db, nil
}

// Ready returns an [Unavailable] if no class could be started now.
func (s *Store) Ready() error {
	_, err := s.open(false)
	if !errors.Is(err, ErrUnknown) {
		return err
	}
	if err := checkWritable(s.folder); err != nil {
		return unavailable(err)
	}
	return nil
}

// Close lets go of the file. The next use opens it again.
func (s *Store) Close() error {
	s.opening.Lock()
	defer s.opening.Unlock()
	db := s.db
	if db == nil {
		return nil
	}
	s.db = nil
	return db.Close()
}

// Sweep deletes the classes that have expired.
func (s *Store) Sweep() (err error) {
	defer surviveDamage(&err, debug.SetPanicOnFault(true))
	db, err := s.open(false)
	if errors.Is(err, ErrUnknown) {
		return nil
	}
	if err != nil {
		return err
	}
	return db.Update(func(tx *bolt.Tx) error {
		_, err := sweep(tx, s.now())
		return err
	})
}

// sweep deletes the classes that have expired, and counts those that are left.
func sweep(tx *bolt.Tx, now time.Time) (left int, err error) {
	classes := tx.Bucket(classesBucket)
	var expired []string
	err = classes.ForEachBucket(func(code []byte) error {
		if _, err := load(tx, string(code), now); errors.Is(err, ErrUnknown) {
			expired = append(expired, string(code))
		} else {
			left++
		}
		return nil
	})
	for _, code := range expired {
		err = errors.Join(err, classes.DeleteBucket([]byte(code)))
	}
	return left, err
}

// transaction is a way to run a function on the file.
type transaction func(*bolt.DB, func(*bolt.Tx) error) error

var (
	reading transaction = (*bolt.DB).View
	writing transaction = (*bolt.DB).Update
	// batching lets many students share one write to the disk. It may run a function twice.
	batching transaction = (*bolt.DB).Batch
)

// with runs a function on a class. If that fails, nothing is changed.
func (s *Store) with(run transaction, code string, use func(stored) error) error {
	db, err := s.open(false)
	if err != nil {
		return err
	}
	return run(db, func(tx *bolt.Tx) error {
		c, err := load(tx, code, s.now())
		if err != nil {
			return err
		}
		return use(c)
	})
}
