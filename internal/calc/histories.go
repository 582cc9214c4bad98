package calc

import (
	"iter"
	"math/bits"
)

// History is the occasions, counted from 0 and below 128, on which an animal was caught.
type History struct {
	caught [2]uint64
	// Removed marks an animal that was not released after its last capture.
	Removed bool
}

// Set records a capture.
func (h *History) Set(occasion int) { h.caught[occasion/64] |= 1 << (occasion % 64) }

// Has reports whether the animal was caught on an occasion.
func (h History) Has(occasion int) bool { return h.caught[occasion/64]>>(occasion%64)&1 == 1 }

// captures yields the occasions in order.
func (h History) captures() iter.Seq[int] {
	return func(yield func(int) bool) {
		for word, left := range h.caught {
			for ; left != 0; left &= left - 1 {
				if !yield(64*word + bits.TrailingZeros64(left)) {
					return
				}
			}
		}
	}
}

// Animals are those that share a history.
type Animals struct {
	History
	Count int
}

// Histories are the records of a study. Each has at least one capture.
type Histories struct {
	Occasions int
	Animals   []Animals
}

// Visit is the catch of one occasion.
type Visit struct {
	Caught     int `json:"caught"`
	Recaptured int `json:"recaptured"`
	// Released is the marked animals put back, newly marked or not.
	Released int `json:"released"`
}

// Visits sums the histories by occasion.
func (h Histories) Visits() []Visit {
	visits := make([]Visit, h.Occasions)
	for _, a := range h.Animals {
		last := -1
		for t := range a.captures() {
			visits[t].Caught += a.Count
			visits[t].Released += a.Count
			visits[t].Recaptured += a.Count * one(last >= 0)
			last = t
		}
		visits[last].Released -= a.Count * one(a.Removed)
	}
	return visits
}

// frequencies returns the animals by the number of times that they were caught.
func (h Histories) frequencies() []int {
	f := make([]int, h.Occasions+1)
	for _, a := range h.Animals {
		f[bits.OnesCount64(a.caught[0])+bits.OnesCount64(a.caught[1])] += a.Count
	}
	return f
}
