package calc

import "math"

// tie is the relative slack that keeps a tail of exactly α/2 inside the
// interval in spite of rounding.
const tie = 1e-10

// model gives the chance of a survey's recaptures for any population size,
// when each mark is lost with the chance loss, 0 ≤ loss < 1.
type model struct {
	Survey
	loss        float64
	drawn, kept distribution // working memory
}

// smallest returns the least population that could have given the survey.
// When marks are lost, any unmarked animal may have been seen before.
func (m *model) smallest() float64 {
	if m.loss > 0 {
		return float64(max(m.Marked, m.Caught))
	}
	return float64(m.Seen())
}

// chances returns P(Y ≤ R) and P(Y = R) for the Y marks seen in a population of n.
func (m *model) chances(n float64) (atMost, exactly float64) {
	m.drawn.hypergeometric(n, m.Marked, m.Caught)
	if m.loss == 0 {
		return m.drawn.atMost(m.Recaptured), m.drawn.at(m.Recaptured)
	}
	return m.thinned()
}

// thinned sums, over the x once-marked animals in the catch, the binomial
// chances that at most R and exactly R of them kept the mark. Those are found
// once, at the x where the second is greatest, and carried outward by
// recurrence, so that nothing underflows before it matters.
func (m *model) thinned() (atMost, exactly float64) {
	drawn, r, keep := &m.drawn, float64(m.Recaptured), 1-m.loss
	start := int(min(max(math.Floor(r/keep), float64(drawn.first)), float64(drawn.last())))
	m.kept.binomial(start, m.loss)
	startMost, startExact := m.kept.atMost(m.Recaptured), m.kept.at(m.Recaptured)

	for x, most, exact := start, startMost, startExact; x <= drawn.last(); x++ {
		chance, next := drawn.chances[x-drawn.first], float64(x+1)
		atMost, exactly = atMost+chance*most, exactly+chance*exact
		most -= keep * exact
		exact *= next * m.loss / max(next-r, 1)
	}
	for x, most, exact := start-1, startMost, startExact; x >= drawn.first; x-- {
		chance, next := drawn.chances[x-drawn.first], float64(x+1)
		exact *= max(next-r, 0) / (next * m.loss)
		most += keep * exact
		atMost, exactly = atMost+chance*most, exactly+chance*exact
	}
	return atMost, exactly
}

// interval inverts both one-sided tests. It reports false if every population
// size fails one of them, which takes lost marks.
func (m *model) interval(level Confidence) (Interval, bool) {
	tail, smallest := level.tail()*(1-tie), m.smallest()
	marked, c, r := m.counts()
	guess := math.Floor(float64(chapman(marked*Number(1-m.loss), c, r)))
	stride := math.Ceil(guess / math.Sqrt(float64(r+1)))

	lower := firstTrue(smallest, guess, stride, func(n float64) bool {
		atMost, _ := m.chances(n)
		return atMost >= tail
	})
	if m.Recaptured == 0 {
		return Interval{Number(lower), Number(math.Inf(1))}, true
	}
	upper := firstTrue(smallest, guess, stride, func(n float64) bool {
		atMost, exactly := m.chances(n)
		return 1-atMost+exactly < tail
	}) - 1
	return Interval{Number(lower), Number(upper)}, lower <= upper
}

// firstTrue returns the least whole n ≥ least that passes a test which stays
// true once it is true. It brackets outward from guess in doubling strides,
// then bisects. Above 2⁵³ it stops at 1e-12 relative.
func firstTrue(least, guess, stride float64, passes func(n float64) bool) float64 {
	high, stride := max(guess, least), max(stride, 1)
	low := high
	if passes(high) {
		for low -= stride; low >= least && passes(low); low -= stride {
			high, stride = low, 2*stride
		}
		low = max(low, least-1)
	} else {
		for high += stride; !passes(high); high += stride {
			low, stride = high, 2*stride
		}
	}
	for high-low > 1 && (high <= 1<<53 || high-low > 1e-12*high) {
		if middle := low + math.Floor((high-low)/2); passes(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}
