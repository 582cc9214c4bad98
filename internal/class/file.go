package class

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// FileName is that of the one file in the data folder.
const FileName = "classes.db"

// formatVersion names the layout of the file, which docs/formats.md describes.
const formatVersion = "1"

var (
	metaBucket    = []byte("meta")
	versionKey    = []byte("version")
	classesBucket = []byte("classes")
	// Each class is a bucket under its code. It holds these two.
	recordKey     = []byte("class")
	entriesBucket = []byte("entries")
)

// Unavailable says why classes cannot be kept. Reason is fit for anyone to
// read; the cause, which names paths, is for the log.
type Unavailable struct {
	Reason string
	cause  error
}

func (e *Unavailable) Error() string { return fmt.Sprintf("%s (%v)", e.Reason, e.cause) }

var errOtherFormat = errors.New("the file is not in format " + formatVersion)

func unavailable(cause error) *Unavailable {
	_, aboutPath := errors.AsType[*fs.PathError](cause)
	reason := "The file of classes in the data folder is damaged. Move it away, or choose another folder with -data."
	switch {
	case errors.Is(cause, bolterrors.ErrTimeout):
		reason = "Another copy of Recapture is using the file of classes. Stop that copy, or give this one its own folder with -data."
	case errors.Is(cause, errOtherFormat):
		reason = "The file of classes was written by a newer Recapture. Run that version, or choose another folder with -data."
	case aboutPath:
		reason = "The server cannot write to its data folder. Start it with -data and a folder that it may write to."
	}
	return &Unavailable{Reason: reason, cause: cause}
}

// openFile opens the file of classes, and makes it if need be.
func openFile(folder string) (db *bolt.DB, err error) {
	const lockWait = 100 * time.Millisecond
	defer surviveDamage(&err, debug.SetPanicOnFault(true))
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, err
	}
	db, err = bolt.Open(filepath.Join(folder, FileName), 0o600, &bolt.Options{Timeout: lockWait})
	if err != nil {
		return nil, err
	}
	if err := db.Update(prepare); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

// surviveDamage is deferred. bbolt panics on some damaged files, and the
// calculator must outlive that.
func surviveDamage(err *error, panickedOnFault bool) {
	debug.SetPanicOnFault(panickedOnFault)
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("reading the file of classes: %v", cause)
	}
}

// prepare lays out a new file, and checks the version of an old one.
func prepare(tx *bolt.Tx) error {
	if meta := tx.Bucket(metaBucket); meta != nil {
		if string(meta.Get(versionKey)) != formatVersion {
			return errOtherFormat
		}
		return nil
	}
	meta, err := tx.CreateBucket(metaBucket)
	if err != nil {
		return err
	}
	if _, err := tx.CreateBucket(classesBucket); err != nil {
		return err
	}
	return meta.Put(versionKey, []byte(formatVersion))
}

// checkWritable finds out whether a folder could be made and written to, and leaves nothing behind.
func checkWritable(folder string) error {
	_, err := os.Stat(folder)
	if parent := filepath.Dir(folder); errors.Is(err, fs.ErrNotExist) && parent != folder {
		return checkWritable(parent)
	}
	probe, err := os.CreateTemp(folder, ".recapture-")
	if err != nil {
		return err
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

// stored is one class inside a transaction.
type stored struct {
	*record
	bucket *bolt.Bucket
}

// load finds a class that has not expired.
func load(tx *bolt.Tx, code string, now time.Time) (stored, error) {
	c := stored{record: new(record), bucket: tx.Bucket(classesBucket).Bucket([]byte(code))}
	if c.bucket == nil {
		return c, ErrUnknown
	}
	if err := json.Unmarshal(c.bucket.Get(recordKey), c.record); err != nil {
		return c, err
	}
	if !now.Before(c.Expires) {
		return c, ErrUnknown
	}
	return c, nil
}

// save writes the record as a new revision.
func (c stored) save() error {
	c.Revision++
	return put(c.bucket, recordKey, c.record)
}

func put[T *record | Entry](bucket *bolt.Bucket, key []byte, value T) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return bucket.Put(key, text)
}

func (c stored) entries() *bolt.Bucket { return c.bucket.Bucket(entriesBucket) }

func entryKey(round int, token string) []byte { return fmt.Appendf(nil, "%d %s", round, hashOf(token)) }

// entry returns what a token has handed in for a round, or nil.
func (c stored) entry(round int, token string) (entry *Entry, err error) {
	if text := c.entries().Get(entryKey(round, token)); text != nil {
		err = json.Unmarshal(text, &entry)
	}
	return entry, err
}

// eachEntry visits the entries in no useful order.
func (c stored) eachEntry(visit func(key []byte, entry Entry)) error {
	return c.entries().ForEach(func(key, text []byte) error {
		var entry Entry
		if err := json.Unmarshal(text, &entry); err != nil {
			return err
		}
		visit(key, entry)
		return nil
	})
}
