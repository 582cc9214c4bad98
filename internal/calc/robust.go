package calc

import (
	"context"
	"slices"
)

// Session is the estimates for one closed session. Survival and recruits are
// for the interval that follows it.
type Session struct {
	Occasions          int      `json:"occasions"`
	Distinct           int      `json:"distinct"`
	Population         Number   `json:"population"`
	PopulationSE       Number   `json:"population_se"`
	PopulationInterval Interval `json:"population_interval"`
	Survival           Number   `json:"survival"`
	SurvivalSE         Number   `json:"survival_se"`
	SurvivalInterval   Interval `json:"survival_interval"`
	Emigration         Number   `json:"temporary_emigration"`
	EmigrationInterval Interval `json:"temporary_emigration_interval"`
	Recruits           Number   `json:"recruits"`
	RecruitsSE         Number   `json:"recruits_se"`
	RecruitsInterval   Interval `json:"recruits_interval"`
}

// Robust is Pollock's robust design worked out.
type Robust struct {
	Confidence Confidence `json:"confidence"`
	Sessions   []Session  `json:"sessions"`
	Warnings   []Warning  `json:"warnings"`
}

// bySession reduces the histories to caught or not in each session.
func (h Histories) bySession(lengths []int) Histories {
	var sessionOf []int
	for session, length := range lengths {
		sessionOf = append(sessionOf, slices.Repeat([]int{session}, length)...)
	}
	pooled := Histories{len(lengths), make([]Animals, len(h.Animals))}
	for i, a := range h.Animals {
		pooled.Animals[i] = Animals{History{Removed: a.Removed}, a.Count}
		for t := range a.captures() {
			pooled.Animals[i].Set(sessionOf[t])
		}
	}
	return pooled
}

// Robust takes two or more sessions whose lengths add up to the occasions.
// It stops early only if ctx is cancelled.
func (h Histories) Robust(ctx context.Context, lengths []int, level Confidence) (*Robust, error) {
	open, visits, w := h.bySession(lengths).open(), h.Visits(), warnings{}
	survival := slices.Repeat([]Value{unknownValue}, len(lengths))
	capture := slices.Clone(survival)
	if len(lengths) >= 3 && recaptures(open) > 0 {
		fit := bothVary.fit(ctx, open, level)
		copy(survival, fit.Survival)
		copy(capture[1:], fit.Capture)
		w = append(w, fit.Warnings...)
	} else {
		w.add(true, "no_survival", "Survival and temporary emigration need three sessions or more, and animals caught in more than one.")
	}
	r, thin := &Robust{Confidence: level}, false
	for i, length := range lengths {
		catches := make([]int, length)
		for t := range catches {
			catches[t] = visits[t].Caught
		}
		visits, thin = visits[length:], thin || sum(catches)-open[i].Caught < EnoughRecaptures
		size := darroch(catches, open[i].Caught, level)
		away := func(p Number) Number { return max(0, 1-p*size.Estimate/Number(open[i].Caught)) }
		r.Sessions = append(r.Sessions, Session{
			Occasions: length, Distinct: open[i].Caught,
			Population: size.Estimate, PopulationSE: size.StandardError, PopulationInterval: size.Interval,
			Survival: survival[i].Estimate, SurvivalSE: survival[i].StandardError, SurvivalInterval: survival[i].Interval,
			Emigration: away(capture[i].Estimate), EmigrationInterval: Interval{away(capture[i].Upper), away(capture[i].Lower)},
		})
	}
	for i := range r.Sessions {
		s, next := &r.Sessions[i], r.Sessions[min(i+1, len(lengths)-1)] // the last survival is unknown
		kept, spread := s.Survival*s.PopulationSE, s.Population*s.SurvivalSE
		s.Recruits, s.RecruitsSE = next.Population-s.Survival*s.Population, sqrt(next.PopulationSE*next.PopulationSE+kept*kept+spread*spread)
		s.RecruitsInterval = level.normal(s.Recruits, s.RecruitsSE)
	}
	some := func(test func(Session) bool) bool { return slices.ContainsFunc(r.Sessions, test) }
	unsized := some(func(s Session) bool { return !s.Population.Known() })
	w.add(unsized, "no_recaptures", "A session in which no animal was caught twice gives no size, and so no recruits or emigration.")
	w.add(thin && !unsized, "few_recaptures", "A session has fewer than 7 recaptures within it, so its size is rough.")
	w.add(some(func(s Session) bool { return s.Recruits < 0 }), "negative_recruits", negativeRecruits)
	r.Warnings = w
	return r, ctx.Err()
}
