package calc

import (
	"context"
	"math"
	"slices"
)

// Target is the aim of a study: P(|Chapman − N| ≤ Precision·N) ≥ Confidence.
type Target struct {
	Population int
	Precision  float64 // a share of the population, above 0 and at most 1
	Confidence Confidence
}

// Design is a pair of sample sizes.
type Design struct {
	Marked int `json:"marked"`
	Caught int `json:"caught"`
}

// Prospect is how a design fares in a population of a given size.
type Prospect struct {
	Population int `json:"population"`
	Design
	Achieved           Number `json:"achieved"` // the chance of meeting the precision
	ExpectedRecaptures Number `json:"expected_recaptures"`
	// Reach is the precision, as a share, that is met with the wanted confidence.
	Reach Number `json:"reach"`
}

// Plan is the least effort that meets a target.
type Plan struct {
	Target Target `json:"-"`
	Prospect
	TradeOff []Design   `json:"trade_off"`
	IfWrong  []Prospect `json:"if_wrong"` // at half and double the guess
	Warnings []Warning  `json:"warnings"`
}

// Plan finds the least C from which every larger C meets the target, for the
// given M ≤ N, or for M = C if marked is 0.
func (t Target) Plan(ctx context.Context, marked int) (*Plan, error) {
	p := &planner{Target: t}
	equal := p.design(ctx, 0)
	chosen := equal
	if marked > 0 {
		chosen = p.design(ctx, marked)
	}
	plan := &Plan{Target: t, Prospect: p.prospect(t.Population, chosen), TradeOff: []Design{chosen}}
	for _, factor := range []float64{0.35, 0.5, 0.7, 1, 1.4, 2, 2.8} {
		m := min(max(int(factor*float64(equal.Marked)), 1), t.Population)
		if !slices.ContainsFunc(plan.TradeOff, func(d Design) bool { return d.Marked == m }) {
			plan.TradeOff = append(plan.TradeOff, p.design(ctx, m))
		}
	}
	slices.SortFunc(plan.TradeOff, func(a, b Design) int { return a.Marked - b.Marked })
	plan.IfWrong = []Prospect{p.prospect((t.Population+1)/2, chosen), p.prospect(2*t.Population, chosen)}

	w := warnings{}
	w.add(plan.ExpectedRecaptures < EnoughRecaptures, "few_recaptures",
		"This plan expects fewer than 7 recaptures, so its interval will be wide. Ask for a finer precision.")
	w.add(2*max(chosen.Marked, chosen.Caught) > t.Population, "near_census",
		"One sample must take over half of the population. If that is out of reach, accept a coarser precision.")
	plan.Warnings = w
	return plan, ctx.Err()
}

// exactPlans is the largest population for which C is found to the animal.
// Above it, C is within 1%.
const exactPlans = 100_000

// planner searches for the last C that misses the target. The chance of a
// miss is a sawtooth in C, so bisection alone would stop at any tooth.
type planner struct {
	Target
	marked int // 0 for M = C
	d      distribution
}

func (p *planner) design(ctx context.Context, marked int) Design {
	p.marked = marked
	return p.at(p.lastMiss(ctx, 1, p.Population) + 1)
}

func (p *planner) at(caught int) Design {
	if p.marked == 0 {
		return Design{caught, caught}
	}
	return Design{p.marked, caught}
}

// window returns the recaptures for which Chapman's estimate is within the
// precision of n.
func (p *planner) window(n int, d Design) (least, most int) {
	product := float64(d.Marked+1) * float64(d.Caught+1)
	least = int(math.Ceil(product/(float64(n)*(1+p.Precision)+1)*(1-1e-13))) - 1
	most = int(math.Floor(product/(float64(n)*(1-p.Precision)+1)*(1+1e-13))) - 1
	return least, most
}

// lastMiss returns the greatest C from low to high that misses the target, or
// 0. It halves the range, and passes over any part that is clear as a whole.
func (p *planner) lastMiss(ctx context.Context, low, high int) int {
	if ctx.Err() != nil || p.clear(low, high) {
		return 0
	}
	if low == high {
		return low
	}
	// Over a short stretch the teeth repeat, so the first two stand for all.
	teeth := 2*p.Population/p.at(low).Marked + 1
	if p.Population > exactPlans && high-low <= low/250 && low+teeth < high {
		return high * one(p.lastMiss(ctx, low, low+teeth) > 0)
	}
	middle := (low + high) / 2
	if miss := p.lastMiss(ctx, middle+1, high); miss > 0 {
		return miss
	}
	return p.lastMiss(ctx, low, middle)
}

// clear reports whether every C from low to high is sure to meet the target.
// R and its window both rise with C, so no C has more chance of too few than
// low has against high's window, or of too many than high has against low's.
// For low = high the bound is the exact chance.
func (p *planner) clear(low, high int) bool {
	n, allowed := float64(p.Population), 2*p.Confidence.tail()+1e-12
	first, last := p.at(low), p.at(high)
	least, most := p.window(p.Population, first)
	leastAtEnd, _ := p.window(p.Population, last)
	p.d.hypergeometric(n, first.Marked, first.Caught)
	// Once R spreads over many values, the chance only improves with C, but
	// for teeth one count high: a margin of two counts clears all that follows.
	if p.Population > exactPlans && len(p.d.chances) > 200 && 1-p.d.between(least+2, most-2) <= allowed {
		return true
	}
	tooFew := p.d.atMost(leastAtEnd - 1)
	if tooFew > allowed {
		return false
	}
	if low != high {
		p.d.hypergeometric(n, last.Marked, last.Caught)
	}
	return tooFew+p.d.atLeast(most+1) <= allowed
}

// prospect works out a design in a population of n. A sample larger than that
// takes every animal.
func (p *planner) prospect(n int, d Design) Prospect {
	d = Design{min(d.Marked, n), min(d.Caught, n)}
	p.d.hypergeometric(float64(n), d.Marked, d.Caught)
	miss := func(r int) float64 {
		return math.Abs(float64(Survey{d.Marked, d.Caught, r}.Chapman())/float64(n) - 1)
	}
	// Give up the worst outcomes while their chance is within what is allowed.
	low, high, spare := p.d.first, p.d.last(), 2*p.Confidence.tail()+1e-12
	for {
		worst := high
		if miss(low) >= miss(high) {
			worst = low
		}
		if spare -= p.d.at(worst); spare < 0 {
			achieved := min(p.d.between(p.window(n, d)), 1)
			return Prospect{n, d, Number(achieved), Number(d.Marked) * Number(d.Caught) / Number(n), Number(miss(worst))}
		}
		low, high = low+one(worst == low), high-one(worst == high)
	}
}
