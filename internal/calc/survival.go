package calc

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Spacing is the lengths of the intervals between occasions. The zero Spacing
// is intervals of equal length.
type Spacing struct {
	Lengths []float64
	Unit    string
}

// Rate is the chance of surviving one unit of time.
type Rate struct {
	Value
	Unit string `json:"unit"`
}

// Survival is what three or more occasions tell of an open population.
type Survival struct {
	Confidence Confidence   `json:"confidence"`
	JollySeber []JollySeber `json:"jolly_seber"`
	// CJS holds the four models by name, and Ranked the same from the least
	// AICc up. Both are empty without a recapture.
	CJS    map[string]*CJS `json:"cjs"`
	Ranked []*CJS          `json:"-"`
	// PerUnit is that of the constant model, if the intervals have lengths.
	PerUnit *Rate `json:"survival_per_unit"`
	// Residents is the constant model without each animal's first capture. It
	// is fitted only if there are transients.
	Residents *CJS `json:"residents"`
	Checks    struct {
		Transients     Check `json:"transients"`
		TrapDependence Check `json:"trap_dependence"`
	} `json:"checks"`
	Warnings []Warning `json:"warnings"`
}

const negativeRecruits = "A number of recruits is below 0. It is the difference of two rough sizes, " +
	"so chance can push it under. Read it as “few or none arrived”."

func recaptures(occasions []OpenOccasion) int {
	total := 0
	for _, o := range occasions {
		total += o.Recaptured
	}
	return total
}

// Survival stops early only if ctx is cancelled.
func (h Histories) Survival(ctx context.Context, spacing Spacing, level Confidence) (*Survival, error) {
	occasions := h.open()
	s := &Survival{Confidence: level, JollySeber: jollySeber(occasions, level), CJS: map[string]*CJS{}}
	s.Checks.Transients = h.checkTransients(recaptures(occasions))
	s.Checks.TrapDependence = h.checkTrapDependence()
	if recaptures(occasions) == 0 {
		for i := range s.JollySeber {
			s.JollySeber[i].Survival = Unknown
		}
		s.Warnings = []Warning{{"no_recaptures",
			"No animal was caught twice, so death cannot be told from being missed, and nothing can be estimated."}}
		return s, nil
	}

	for _, model := range cjsModels {
		s.CJS[model.name] = model.fit(ctx, occasions, spacing, level)
		s.Ranked = append(s.Ranked, s.CJS[model.name])
	}
	s.rank()
	s.PerUnit = s.CJS[constant.name].PerUnit
	if s.Checks.Transients.Failed() {
		residents := h.residents().open()
		if recaptures(residents) > 0 {
			s.Residents = constant.fit(ctx, residents, spacing, level)
		}
	}
	s.Warnings = s.warnings(occasions)
	return s, ctx.Err()
}

// Leading returns the fit to report: that of the residents, or else the best. It
// is nil without a recapture.
func (s *Survival) Leading() *CJS {
	if s.Residents != nil || len(s.Ranked) == 0 {
		return s.Residents
	}
	return s.Ranked[0]
}

// rank sorts the models and gives them their Akaike weights.
func (s *Survival) rank() {
	// An unknown AICc compares as least, so the signs are turned to put it last.
	slices.SortStableFunc(s.Ranked, func(a, b *CJS) int { return cmp.Compare(-b.AICc, -a.AICc) })
	var total Number
	for _, fit := range s.Ranked {
		if fit.AICc.Known() {
			fit.Weight = Number(math.Exp(float64(s.Ranked[0].AICc-fit.AICc) / 2))
			total += fit.Weight
		}
	}
	for _, fit := range s.Ranked {
		fit.Weight /= total
	}
}

func (s *Survival) warnings(occasions []OpenOccasion) []Warning {
	some := func(test func(JollySeber) bool) bool { return slices.ContainsFunc(s.JollySeber, test) }
	enough := EnoughRecaptures + 2*len(occasions) // two more for each occasion's two chances

	w := warnings{}
	w.add(s.Checks.Transients.Failed(), "transients", transientsMessage+" Report the residents’ survival.")
	w.add(s.Checks.TrapDependence.Failed(), "trap_dependence", trapDependenceMessage(s.Checks.TrapDependence))
	w.add(recaptures(occasions) < enough, "few_recaptures",
		"With so few recaptures for this many occasions, every estimate is rough.")
	w.add(some(func(o JollySeber) bool { return o.Caught == 0 }), "empty_occasion",
		"An occasion has no catch, so Jolly–Seber gives nothing for it or the intervals beside it.")
	w = append(w, s.Leading().Warnings...)
	w.add(some(func(o JollySeber) bool { return o.Survival > 1 && o.Survival.Known() }), "survival_above_one",
		"A Jolly–Seber survival is above 1. It divides one rough count of marked animals by another, "+
			"so chance can push it over. Read it as “nearly all survived”.")
	w.add(some(func(o JollySeber) bool { return o.Recruits < 0 }), "negative_recruits", negativeRecruits)
	w.add(some(func(o JollySeber) bool { return o.Population < Number(o.Caught) }), "size_below_catch",
		"A Jolly–Seber size is below that occasion’s catch, because no marked animal is known to have been missed. "+
			"The population was at least the catch.")
	return w
}

func trapDependenceMessage(c Check) string {
	const mend = " Program MARK can fit a model that allows for it; download the histories as .inp."
	if c.Z > 0 {
		return "An animal that was just caught was more likely to be caught next time. " +
			"That makes survival and sizes look too low." + mend
	}
	return "An animal that was just caught was less likely to be caught next time. " +
		"That makes survival and sizes look too high." + mend
}
