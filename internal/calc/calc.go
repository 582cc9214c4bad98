// Package calc holds the statistics of Recapture: typed values in, typed
// results and warnings out.
//
// It prefers an exact method to a large-sample one, and no answer to a wrong
// one: what the data cannot give is [Unknown], with a [Warning] that says why.
// Callers validate their input; each function states the domain it expects.
package calc

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/mathext"
)

// Number is a result that may be undefined (NaN) or unbounded (±Inf).
// Both are null in JSON.
type Number float64

// Unknown is a value that the data cannot give.
var Unknown = Number(math.NaN())

// Known reports whether n is defined and finite.
func (n Number) Known() bool {
	return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0)
}

// MarshalJSON writes n unrounded, or null.
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.Known() {
		return []byte("null"), nil
	}
	return strconv.AppendFloat(nil, float64(n), 'f', -1, 64), nil
}

func sqrt(n Number) Number { return Number(math.Sqrt(float64(n))) }

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// one returns 1 if the condition holds, and 0 if not.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// Interval is a pair of confidence limits.
type Interval struct {
	Lower Number `json:"lower"`
	Upper Number `json:"upper"`
}

// Holds reports whether x lies in the interval, limits included.
func (i Interval) Holds(x Number) bool { return i.Lower <= x && x <= i.Upper }

// Value is an estimate with what is known of its error.
type Value struct {
	Estimate      Number `json:"estimate"`
	StandardError Number `json:"standard_error"`
	Interval
}

var unknownValue = Value{Unknown, Unknown, Interval{Unknown, Unknown}}

// Confidence is a confidence level in percent, from 50 to 99.9.
type Confidence float64

// tail returns α/2, the chance left outside each limit.
func (c Confidence) tail() float64 { return (100 - float64(c)) / 200 }

// Z returns the standard normal quantile at 1 − α/2.
func (c Confidence) Z() Number { return Number(-mathext.NormalQuantile(c.tail())) }

// normal returns estimate ± z·se.
func (c Confidence) normal(estimate, se Number) Interval {
	margin := c.Z() * se
	return Interval{estimate - margin, estimate + margin}
}

// Warning is advice that travels with a result, so that the page, the JSON
// and the downloads all give the same.
type Warning struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

type warnings []Warning

func (w *warnings) add(applies bool, code, message string) {
	if applies {
		*w = append(*w, Warning{code, message})
	}
}
