package calc

import "math"

// firstTrue returns the least whole n ≥ least that passes a test which stays
// true once it is true. It brackets outward from guess in doubling strides,
// then bisects. Above 2⁵³ it stops at 1e-12 relative.
func firstTrue(least, guess, stride float64, passes func(n float64) bool) float64 {
	low, high := bracketFirstTrue(least, max(guess, least), max(stride, 1), passes)
	for bracketIsWide(low, high) {
		middle := low + math.Floor((high-low)/2)
		if passes(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// bracketFirstTrue returns a high that passes, and a low that fails or is
// just below least.
func bracketFirstTrue(least, start, stride float64, passes func(n float64) bool) (low, high float64) {
	if passes(start) {
		high = start
		low = start - stride
		for low >= least && passes(low) {
			high = low
			stride *= 2
			low -= stride
		}
		return max(low, least-1), high
	}

	low = start
	high = start + stride
	for !passes(high) {
		low = high
		stride *= 2
		high += stride
	}
	return low, high
}

// bracketIsWide reports whether to bisect again. Very large floats skip
// whole numbers, so there a bracket could never narrow to 1.
func bracketIsWide(low, high float64) bool {
	const (
		largestExactWhole = 1 << 53
		relativeWidth     = 1e-12
	)
	width := high - low
	if high > largestExactWhole {
		return width > relativeWidth*high
	}
	return width > 1
}
