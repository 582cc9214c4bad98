package calc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// CJS is one Cormack–Jolly–Seber model, fitted by maximum likelihood.
type CJS struct {
	Name       string    `json:"name"`
	Deviance   Number    `json:"minus_2_log_likelihood"`
	Parameters int       `json:"parameters"`
	AICc       Number    `json:"aicc"`
	Weight     Number    `json:"weight"`
	Converged  bool      `json:"converged"`
	Warnings   []Warning `json:"warnings"`
	// Survival is by interval, and Capture by occasion from the second.
	Survival []Value `json:"survival"`
	Capture  []Value `json:"capture"`
	// LastProduct stands for the last of both, where both vary.
	LastProduct *Value `json:"last_product"`
	// PerUnit is a constant survival per unit of time, if the intervals have lengths.
	PerUnit *Rate `json:"survival_per_unit"`
	// SurvivalVaries and CaptureVaries say which chances differ between intervals.
	SurvivalVaries bool `json:"-"`
	CaptureVaries  bool `json:"-"`
}

// cjsModel says which chances differ from one interval to the next.
type cjsModel struct {
	name                          string
	survivalVaries, captureVaries bool
}

var (
	constant  = cjsModel{name: "constant"}
	bothVary  = cjsModel{name: "both_vary", survivalVaries: true, captureVaries: true}
	cjsModels = []cjsModel{
		constant,
		{name: "survival_varies", survivalVaries: true},
		{name: "capture_varies", captureVaries: true},
		bothVary,
	}
)

// cjsLayout says where each interval's chances stand among the parameters:
// the survivals come first, then the captures. Intervals that share a chance
// have the same index.
type cjsLayout struct {
	survival, capture []int
	parameters        int
}

// fixedCapture is the index of a capture that is fixed at 1, and so is no parameter.
const fixedCapture = -1

// layout numbers the model's parameters. Where both chances vary, the data give
// only the product of the last two, so the last capture is fixed and the last
// survival stands for that product.
func (m cjsModel) layout(intervals int) cjsLayout {
	last := intervals - 1
	survival := parameterIndices(0, intervals, m.survivalVaries)
	capture := parameterIndices(survival[last]+1, intervals, m.captureVaries)
	parameters := capture[last] + 1
	if m == bothVary {
		capture[last] = fixedCapture
		parameters--
	}
	return cjsLayout{survival: survival, capture: capture, parameters: parameters}
}

// parameterIndices gives each interval an index from first up: its own if the
// chance varies, and otherwise the same for all.
func parameterIndices(first, intervals int, varies bool) []int {
	indices := make([]int, intervals)
	for i := range indices {
		indices[i] = first
		if varies {
			indices[i] += i
		}
	}
	return indices
}

// point returns the parameters with every survival at phi and every capture at p.
func (l cjsLayout) point(phi, p float64) []float64 {
	chances := slices.Repeat([]float64{p}, l.parameters)
	for _, index := range l.survival {
		chances[index] = phi
	}
	return chances
}

// leastSurvival keeps the logarithm finite when a low survival is Raised to a high power.
const leastSurvival = 1e-300

// likelihood costs one pass over the occasions each way, whatever the number
// of animals. φ is survival, p capture, and χ the chance of never being seen again.
func (m cjsModel) likelihood(occasions []OpenOccasion, spacing Spacing) logLikelihood {
	intervals := len(occasions) - 1
	layout := m.layout(intervals)
	survival, capture := layout.survival, layout.capture
	powers := m.powers(spacing, intervals)
	phis := make([]float64, intervals)
	chi := make([]float64, intervals+1)
	p := slices.Repeat([]float64{1}, intervals) // a fixed capture stays at 1

	return func(chances, gradient []float64) float64 {
		// Backward: an animal is never seen again if it dies, or if it lives,
		// is missed, and is never seen after that.
		chi[intervals] = 1
		for i := intervals - 1; i >= 0; i-- {
			if capture[i] != fixedCapture {
				p[i] = chances[capture[i]]
			}
			phis[i] = max(math.Pow(chances[survival[i]], powers[i]), leastSurvival)
			chi[i] = 1 - phis[i] + phis[i]*(1-p[i])*chi[i+1]
		}

		// Forward: add each interval's terms, and their slopes by the chain rule.
		clear(gradient)
		total := 0.0
		chiSlope := 0.0 // of the total in χᵢ, directly and through the χ before it
		for i, now := range occasions[:intervals] {
			phi := phis[i]
			neverSeen := float64(now.Released - now.CaughtLater)
			caught := float64(occasions[i+1].Recaptured)
			missed := float64(occasions[i+1].Missed)
			survived := caught + missed

			total += survived*math.Log(phi) + neverSeen*math.Log(chi[i])
			chiSlope += neverSeen / chi[i]
			phiSlope := survived/phi + chiSlope*((1-p[i])*chi[i+1]-1)
			gradient[survival[i]] += phiSlope * (powers[i] * phi / chances[survival[i]])
			if capture[i] != fixedCapture {
				total += caught*math.Log(p[i]) + missed*math.Log1p(-p[i])
				gradient[capture[i]] += caught/p[i] - missed/(1-p[i]) - chiSlope*phi*chi[i+1]
			}
			chiSlope *= phi * (1 - p[i])
		}
		return total
	}
}

// fit finds the chances that make the occasions likeliest. It expects at least one recapture.
func (m cjsModel) fit(ctx context.Context, occasions []OpenOccasion, spacing Spacing, level Confidence) *CJS {
	layout := m.layout(len(occasions) - 1)
	totals := sumIntervals(occasions)
	likelihood := m.likelihood(occasions, spacing)
	best := likelihood.maximise(ctx, totals.releases, layout.starts(totals)...)
	values := likelihood.values(best.chances, level)

	deviance := Number(-2 * best.value)
	fit := &CJS{
		Name:           m.name,
		Deviance:       deviance,
		Parameters:     layout.parameters,
		AICc:           correctedAIC(deviance, Number(layout.parameters), Number(totals.releases)),
		Weight:         Unknown, // until the models are ranked
		Converged:      best.converged,
		Warnings:       caveats(best.converged, values),
		SurvivalVaries: m.survivalVaries,
		CaptureVaries:  m.captureVaries,
	}
	fit.setChances(layout, values, m.powers(spacing, len(occasions)-1))
	if !m.survivalVaries && spacing.Lengths != nil {
		perMeanInterval := values[layout.survival[0]]
		fit.PerUnit = &Rate{perMeanInterval.Raised(1 / stat.Mean(spacing.Lengths, nil)), spacing.Unit}
	}
	return fit
}

// intervalTotals are counts summed over every interval of a study.
type intervalTotals struct {
	releases       float64 // at the start of an interval
	caught, missed float64 // of the marked animals known to be alive at its end
}

func sumIntervals(occasions []OpenOccasion) intervalTotals {
	var totals intervalTotals
	for i, end := range occasions[1:] {
		totals.releases += float64(occasions[i].Released)
		totals.caught += float64(end.Recaptured)
		totals.missed += float64(end.Missed)
	}
	return totals
}

// starts returns two points to search from, in case one leads to a lesser
// optimum: middling chances, and rough ones from the counts.
func (l cjsLayout) starts(totals intervalTotals) [][]float64 {
	const (
		usualSurvival = 0.7
		usualCapture  = 0.4
		captureMargin = 0.1 // the rough capture is 1 if no animal is known to have been missed
	)
	survived := totals.caught + totals.missed
	roughSurvival := survived / (totals.releases + totals.missed)
	roughCapture := inside(totals.caught/survived, captureMargin)
	return [][]float64{l.point(usualSurvival, usualCapture), l.point(roughSurvival, roughCapture)}
}

// correctedAIC returns AICc = deviance + 2k + 2k(k+1)/(n−k−1) for k parameters
// and n observations. It is unknown unless n > k + 1.
func correctedAIC(deviance, k, n Number) Number {
	spare := n - k - 1
	if spare <= 0 {
		return Unknown
	}
	return deviance + 2*k + 2*k*(k+1)/spare
}

// setChances lays the fitted parameters out by interval.
func (c *CJS) setChances(layout cjsLayout, values []Value, powers []float64) {
	for i := range layout.survival {
		survival, capture := unknownValue, unknownValue
		if layout.capture[i] == fixedCapture {
			c.LastProduct = &values[layout.survival[i]]
		} else {
			survival = values[layout.survival[i]].Raised(powers[i])
			capture = values[layout.capture[i]]
		}
		c.Survival = append(c.Survival, survival)
		c.Capture = append(c.Capture, capture)
	}
}
