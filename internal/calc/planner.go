package calc

import (
	"context"
	"math"
)

const (
	// equalSamples stands for M in a search that keeps M = C.
	equalSamples = 0
	// exactPlans is the largest population for which C is found to the animal.
	// Above it, the search takes short cuts, and C is within 1%.
	exactPlans = 100_000
)

// planner searches for the last C that misses the target. The chance of a
// miss is a sawtooth in C, so bisection alone would stop at any tooth.
type planner struct {
	Target
	marked     int          // M, or equalSamples
	recaptures distribution // working memory
}

// design returns the design with the given M from which every larger C meets the target.
func (p *planner) design(ctx context.Context, marked int) Design {
	p.marked = marked
	// Catching every animal never misses, even where a short cut says so.
	return p.at(min(p.lastMiss(ctx, 1, p.Population)+1, p.Population))
}

// at returns the design that the present search tries for a C.
func (p *planner) at(caught int) Design {
	if p.marked == equalSamples {
		return Design{Marked: caught, Caught: caught}
	}
	return Design{Marked: p.marked, Caught: caught}
}

// allowedMiss returns α, the chance with which a design may miss the precision.
func (t Target) allowedMiss() float64 {
	const slack = 1e-12 // lets a chance of exactly α pass in spite of rounding
	return 2*t.Confidence.tail() + slack
}

// window returns the recaptures for which Chapman's estimate is within the
// precision of n. It solves the estimate for R at each limit:
// R = (M+1)(C+1)/(limit+1) − 1.
func (t Target) window(n int, d Design) (least, most int) {
	const slack = 1e-13 // keeps an estimate that is exactly on a limit inside it
	product := float64(d.Marked+1) * float64(d.Caught+1)
	upperLimit := float64(n) * (1 + t.Precision)
	lowerLimit := float64(n) * (1 - t.Precision)
	least = int(math.Ceil(product/(upperLimit+1)*(1-slack))) - 1
	most = int(math.Floor(product/(lowerLimit+1)*(1+slack))) - 1
	return least, most
}

// lastMiss returns the greatest C from low to high that misses the target, or
// 0. It halves the range, and passes over any part that is clear as a whole.
func (p *planner) lastMiss(ctx context.Context, low, high int) int {
	if ctx.Err() != nil || p.allMeetTarget(low, high) {
		return 0
	}
	if low == high {
		return low
	}

	// Over a short stretch the teeth repeat, so the first two stand for all.
	// A tooth is N/M wide: the catch that brings one more recapture.
	twoTeeth := 2*p.Population/p.at(low).Marked + 1
	if p.isShortStretch(low, high) && low+twoTeeth < high {
		if p.lastMiss(ctx, low, low+twoTeeth) > 0 {
			return high
		}
		return 0
	}

	middle := (low + high) / 2
	miss := p.lastMiss(ctx, middle+1, high)
	if miss > 0 {
		return miss
	}
	return p.lastMiss(ctx, low, middle)
}

// isShortStretch reports whether any C from low to high is near enough to
// stand for the rest, which is never so in an exact plan.
func (p *planner) isShortStretch(low, high int) bool {
	const parts = 250 // one part in 250 is well within the 1% that is promised
	return p.Population > exactPlans && high-low <= low/parts
}

// allMeetTarget reports whether every C from low to high is sure to meet the target.
// R and its window both rise with C, so no C has more chance of too few than
// low has against high's window, or of too many than high has against low's.
// For low = high the bound is the exact chance.
func (p *planner) allMeetTarget(low, high int) bool {
	n := float64(p.Population)
	allowed := p.allowedMiss()
	first, last := p.at(low), p.at(high)
	least, most := p.window(p.Population, first)
	leastAtEnd, _ := p.window(p.Population, last)

	p.recaptures.hypergeometric(n, first.Marked, first.Caught)
	if p.meetsWithMargin(least, most) {
		return true
	}
	tooFew := p.recaptures.atMost(leastAtEnd - 1)
	if tooFew > allowed {
		return false
	}
	if low != high {
		p.recaptures.hypergeometric(n, last.Marked, last.Caught)
	}
	tooMany := p.recaptures.atLeast(most + 1)
	return tooFew+tooMany <= allowed
}

// meetsWithMargin reports whether the recaptures just filled in fit their
// window so well that every larger C must too. Once R spreads over many values,
// the chance only improves with C, but for teeth one count high: a margin of
// two counts clears all that follows. An exact plan does not rely on that.
func (p *planner) meetsWithMargin(least, most int) bool {
	const (
		manyValues = 200
		margin     = 2
	)
	if p.Population <= exactPlans || len(p.recaptures.chances) <= manyValues {
		return false
	}
	miss := 1 - p.recaptures.between(least+margin, most-margin)
	return miss <= p.allowedMiss()
}
