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
	equal := p.design(ctx, equalSamples)
	chosen := equal
	if marked > 0 {
		chosen = p.design(ctx, marked)
	}

	// The population is only a guess, so show what a wrong one would cost.
	half := (t.Population + 1) / 2
	double := 2 * t.Population
	plan := &Plan{
		Target:   t,
		Prospect: p.prospect(t.Population, chosen),
		TradeOff: p.tradeOff(ctx, chosen, equal),
		IfWrong:  []Prospect{p.prospect(half, chosen), p.prospect(double, chosen)},
	}
	plan.Warnings = plan.warnings()
	return plan, ctx.Err()
}

// warnings points out a plan that meets its target but is of little use.
func (p *Plan) warnings() []Warning {
	largerSample := max(p.Marked, p.Caught)
	w := warnings{}
	w.add(p.ExpectedRecaptures < EnoughRecaptures, "few_recaptures",
		"This plan expects fewer than 7 recaptures, so its interval will be wide. Ask for a finer precision.")
	w.add(2*largerSample > p.Population, "near_census",
		"One sample must take over half of the population. If that is out of reach, accept a coarser precision.")
	return w
}

// tradeOffFactors multiply the M of the design with equal samples. Each is
// about √2 times the one before, so they lie evenly on a logarithmic scale.
var tradeOffFactors = []float64{0.35, 0.5, 0.7, 1, 1.4, 2, 2.8}

// tradeOff returns the chosen design among others that meet the target, from
// the least M up, to show how more marking saves catching.
func (p *planner) tradeOff(ctx context.Context, chosen, equal Design) []Design {
	designs := []Design{chosen}
	for _, factor := range tradeOffFactors {
		marked := int(factor * float64(equal.Marked))
		marked = min(max(marked, 1), p.Population)
		listed := slices.ContainsFunc(designs, func(d Design) bool { return d.Marked == marked })
		if !listed {
			designs = append(designs, p.design(ctx, marked))
		}
	}
	slices.SortFunc(designs, func(a, b Design) int { return a.Marked - b.Marked })
	return designs
}

// prospect works out a design in a population of n. A sample larger than that
// takes every animal.
func (p *planner) prospect(n int, d Design) Prospect {
	d.Marked = min(d.Marked, n)
	d.Caught = min(d.Caught, n)
	p.recaptures.hypergeometric(float64(n), d.Marked, d.Caught)
	least, most := p.window(n, d)
	achieved := min(p.recaptures.between(least, most), 1) // rounding can take the sum above 1
	return Prospect{
		Population:         n,
		Design:             d,
		Achieved:           Number(achieved),
		ExpectedRecaptures: Number(d.Marked) * Number(d.Caught) / Number(n),
		Reach:              Number(d.reach(n, &p.recaptures, p.allowedMiss())),
	}
}

// reach returns the finest precision that the design misses with no more than
// the allowed chance, given the distribution of its recaptures in a population
// of n. It gives up the worst outcomes, which lie at the two ends, until the
// next would take it over the allowance.
func (d Design) reach(n int, recaptures *distribution, allowed float64) float64 {
	low, high := recaptures.first, recaptures.last()
	for {
		worst := high
		if d.relativeError(n, low) >= d.relativeError(n, high) {
			worst = low
		}
		allowed -= recaptures.at(worst)
		if allowed < 0 {
			return d.relativeError(n, worst)
		}
		if worst == low {
			low++
		} else {
			high--
		}
	}
}

// relativeError returns |Chapman/n − 1| for a number of recaptures.
func (d Design) relativeError(n, recaptured int) float64 {
	estimate := Survey{d.Marked, d.Caught, recaptured}.Chapman()
	return math.Abs(float64(estimate)/float64(n) - 1)
}
