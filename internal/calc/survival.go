package calc

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Survival is what three or more occasions tell of an open population.
type Survival struct {
	Confidence Confidence   `json:"confidence"`
	JollySeber []JollySeber `json:"jolly_seber"`
	// CJS holds the four models by name, and Ranked the same from the least
	// AICc up. Both are empty without a recapture.
	CJS      map[string]*CJS `json:"cjs"`
	Ranked   []*CJS          `json:"-"`
	Warnings []Warning       `json:"warnings"`
}

const negativeRecruits = "A number of recruits is below 0. It is the difference of two rough sizes, so chance can push it under. Read it as “few or none arrived”."

func recaptures(occasions []OpenOccasion) (sum int) {
	for _, o := range occasions {
		sum += o.Recaptured
	}
	return sum
}

// Survival stops early only if ctx is cancelled.
func (h Histories) Survival(ctx context.Context, level Confidence) (*Survival, error) {
	occasions := h.open()
	s := &Survival{Confidence: level, JollySeber: jollySeber(occasions, level), CJS: map[string]*CJS{}}
	if recaptures(occasions) == 0 {
		for i := range s.JollySeber {
			s.JollySeber[i].Survival = Unknown
		}
		s.Warnings = []Warning{{"no_recaptures", "No animal was caught twice, so death cannot be told from being missed, and nothing can be estimated."}}
		return s, nil
	}
	for _, model := range cjsModels {
		s.CJS[model.name] = model.fit(ctx, occasions, level)
		s.Ranked = append(s.Ranked, s.CJS[model.name])
	}
	s.rank()
	s.Warnings = s.warnings(occasions)
	return s, ctx.Err()
}

// rank sorts the models and gives them their Akaike weights.
func (s *Survival) rank() {
	slices.SortStableFunc(s.Ranked, func(a, b *CJS) int { return cmp.Compare(-b.AICc, -a.AICc) }) // NaN compares least, so it comes last
	var sum Number
	for _, fit := range s.Ranked {
		if fit.AICc.Known() {
			fit.Weight = Number(math.Exp(float64(s.Ranked[0].AICc-fit.AICc) / 2))
			sum += fit.Weight
		}
	}
	for _, fit := range s.Ranked {
		fit.Weight /= sum
	}
}

func (s *Survival) warnings(occasions []OpenOccasion) []Warning {
	w := warnings{}
	some := func(test func(JollySeber) bool) bool { return slices.ContainsFunc(s.JollySeber, test) }
	w.add(recaptures(occasions) < 2*len(occasions)+EnoughRecaptures, "few_recaptures", "With so few recaptures for this many occasions, every estimate is rough.")
	w.add(some(func(o JollySeber) bool { return o.Caught == 0 }), "empty_occasion", "An occasion has no catch, so Jolly–Seber gives nothing for it or the intervals beside it.")
	w = append(w, s.Ranked[0].Warnings...)
	w.add(some(func(o JollySeber) bool { return o.Survival > 1 && o.Survival.Known() }), "survival_above_one",
		"A Jolly–Seber survival is above 1. It divides one rough count of marked animals by another, so chance can push it over. Read it as “nearly all survived”.")
	w.add(some(func(o JollySeber) bool { return o.Recruits < 0 }), "negative_recruits", negativeRecruits)
	w.add(some(func(o JollySeber) bool { return o.Population < Number(o.Caught) }), "size_below_catch",
		"A Jolly–Seber size is below that occasion’s catch, because no marked animal is known to have been missed. The population was at least the catch.")
	return w
}
