package calc

import (
	"context"
	"math"
	"slices"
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
	constant  = cjsModel{"constant", false, false}
	bothVary  = cjsModel{"both_vary", true, true}
	cjsModels = []cjsModel{constant, {"survival_varies", true, false}, {"capture_varies", false, true}, bothVary}
)

// layout returns where each interval's survival and capture stand among the
// parameters. Where both vary, the last capture is fixed at 1, and stands
// nowhere, so that the last survival is their product.
func (m cjsModel) layout(intervals int) (survival, capture []int, count int) {
	survivals := 1 + (intervals-1)*one(m.survivalVaries)
	for i := range intervals {
		survival, capture = append(survival, i*one(m.survivalVaries)), append(capture, survivals+i*one(m.captureVaries))
	}
	count = capture[intervals-1] + 1
	if m == bothVary {
		capture[intervals-1], count = -1, count-1
	}
	return survival, capture, count
}

// likelihood costs one pass over the occasions each way, whatever the number
// of animals. χ is the chance of never being seen again.
func (m cjsModel) likelihood(occasions []OpenOccasion) logLikelihood {
	intervals := len(occasions) - 1
	survival, capture, _ := m.layout(intervals)
	chi, p := make([]float64, intervals+1), slices.Repeat([]float64{1}, intervals)
	return func(chances, gradient []float64) (sum float64) {
		clear(gradient)
		chi[intervals] = 1
		for i := intervals - 1; i >= 0; i-- {
			if capture[i] >= 0 {
				p[i] = chances[capture[i]]
			}
			phi := chances[survival[i]]
			chi[i] = 1 - phi + phi*(1-p[i])*chi[i+1]
		}
		pull := 0.0 // of χᵢ on the sum, directly and through the χ before it
		for i, now := range occasions[:intervals] {
			phi, lost := chances[survival[i]], float64(now.Released-now.CaughtLater)
			caught, missed := float64(occasions[i+1].Recaptured), float64(occasions[i+1].Missed)
			sum += (caught+missed)*math.Log(phi) + lost*math.Log(chi[i])
			pull += lost / chi[i]
			gradient[survival[i]] += (caught+missed)/phi + pull*((1-p[i])*chi[i+1]-1)
			if capture[i] >= 0 {
				sum += caught*math.Log(p[i]) + missed*math.Log1p(-p[i])
				gradient[capture[i]] += caught/p[i] - missed/(1-p[i]) - pull*phi*chi[i+1]
			}
			pull *= phi * (1 - p[i])
		}
		return sum
	}
}

// fit expects at least one recapture.
func (m cjsModel) fit(ctx context.Context, occasions []OpenOccasion, level Confidence) *CJS {
	intervals := len(occasions) - 1
	survival, capture, count := m.layout(intervals)
	var releases, caught, missed float64
	for i, o := range occasions[1:] {
		releases, caught, missed = releases+float64(occasions[i].Released), caught+float64(o.Recaptured), missed+float64(o.Missed)
	}
	start := func(phi, p float64) []float64 {
		chances := slices.Repeat([]float64{p}, count)
		for _, at := range survival {
			chances[at] = phi
		}
		return chances
	}
	f := m.likelihood(occasions)
	best := f.maximise(ctx, releases, start(0.7, 0.4), start((caught+missed)/(releases+missed), inside(caught/(caught+missed), 0.1)))
	values, k := f.values(best.chances, level), Number(count)
	fit := &CJS{
		Name: m.name, SurvivalVaries: m.survivalVaries, CaptureVaries: m.captureVaries,
		Deviance: Number(-2 * best.value), Parameters: count, AICc: Unknown, Weight: Unknown, Converged: best.converged,
	}
	if spare := Number(releases) - k - 1; spare > 0 {
		fit.AICc = fit.Deviance + 2*k + 2*k*(k+1)/spare
	}
	fit.Warnings = caveats(best.converged, values)
	for i := range intervals {
		if capture[i] < 0 {
			fit.LastProduct, fit.Survival, fit.Capture = &values[survival[i]], append(fit.Survival, unknownValue), append(fit.Capture, unknownValue)
		} else {
			fit.Survival, fit.Capture = append(fit.Survival, values[survival[i]]), append(fit.Capture, values[capture[i]])
		}
	}
	return fit
}
