package calc

import (
	"context"
	"math"
	"slices"
)

// Pattern is the candidates that the same lists flagged.
type Pattern struct {
	// Flags has bit i set if list i flagged them.
	Flags uint `json:"-"`
	Count int  `json:"count"`
}

// Flagged reports whether a list flagged the pattern.
func (p Pattern) Flagged(list int) bool { return p.Flags>>list&1 == 1 }

// Screening is candidates judged by three lists or more. Its patterns are
// distinct, have counts above 0, and include those that no list flagged.
type Screening struct {
	Lists    []string
	Patterns []Pattern
}

// Pair returns two lists as if they were the samples of a survey.
func (s Screening) Pair(a, b int) (survey Survey) {
	for _, p := range s.Patterns {
		survey.Marked += p.Count * one(p.Flagged(a))
		survey.Caught += p.Count * one(p.Flagged(b))
		survey.Recaptured += p.Count * one(p.Flagged(a) && p.Flagged(b))
	}
	return survey
}

// Total returns the number of candidates.
func (s Screening) Total() (n int) {
	for _, p := range s.Patterns {
		n += p.Count
	}
	return n
}

// ListQuality is how well one list tells true cases from false.
type ListQuality struct {
	Name                string   `json:"name"`
	Flagged             int      `json:"flagged"`
	Sensitivity         Number   `json:"sensitivity"`
	SensitivityInterval Interval `json:"sensitivity_interval"`
	Specificity         Number   `json:"specificity"`
	SpecificityInterval Interval `json:"specificity_interval"`
}

// Verdict is a pattern with the chance that a candidate who has it is a true case.
type Verdict struct {
	Text string `json:"pattern"` // a 1 or 0 for each list
	Pattern
	Expected Number `json:"expected"`
	Chance   Number `json:"chance_true"`
}

// Latent is a two-class model of a screening, with lists independent within a class.
type Latent struct {
	Confidence    Confidence    `json:"confidence"`
	Screened      int           `json:"screened"`
	LogLikelihood Number        `json:"log_likelihood"`
	TrueCount     Number        `json:"true_count"`
	StandardError Number        `json:"standard_error"`
	Interval      Interval      `json:"interval"`
	MissedByAll   Number        `json:"missed_by_all"`
	Lists         []ListQuality `json:"lists"`
	Patterns      []Verdict     `json:"patterns"`
	Fit           ChiSquare     `json:"fit"`
	// Naive is what Lincoln–Petersen on the first two lists would claim.
	Naive    Number    `json:"lincoln_petersen"`
	Warnings []Warning `json:"warnings"`
}

// The chances of the model are the share of true cases, then each list's
// chance of flagging a true case, then of flagging a false one.

// joint returns the chance of being true with a pattern, and false with it.
func (s Screening) joint(p Pattern, chances []float64) (isTrue, isFalse float64) {
	lists := len(s.Lists)
	isTrue, isFalse = chances[0], 1-chances[0]
	for list := range lists {
		if hit, alarm := chances[1+list], chances[1+lists+list]; p.Flagged(list) {
			isTrue, isFalse = isTrue*hit, isFalse*alarm
		} else {
			isTrue, isFalse = isTrue*(1-hit), isFalse*(1-alarm)
		}
	}
	return isTrue, isFalse
}

// expect is the E step. For each chance it fills in the expected number of
// times that the event did and did not happen. It returns the log-likelihood.
func (s Screening) expect(chances []float64, events [][2]float64) (sum float64) {
	clear(events)
	lists := len(s.Lists)
	for _, p := range s.Patterns {
		isTrue, isFalse := s.joint(p, chances)
		weight := float64(p.Count) / (isTrue + isFalse)
		sum += float64(p.Count) * math.Log(isTrue+isFalse)
		events[0][1], events[0][0] = events[0][1]+weight*isTrue, events[0][0]+weight*isFalse
		for list := range lists {
			events[1+list][p.Flags>>list&1] += weight * isTrue
			events[1+lists+list][p.Flags>>list&1] += weight * isFalse
		}
	}
	return sum
}

// starts returns where a few rounds of EM lead from fixed points: good lists
// with rare to common cases, and then each list in turn as the only good one.
func (s Screening) starts() (starts [][]float64) {
	const rounds = 25
	lists := len(s.Lists)
	point := func(share, hit, alarm float64) []float64 {
		return slices.Concat([]float64{share}, slices.Repeat([]float64{hit}, lists), slices.Repeat([]float64{alarm}, lists))
	}
	starts = append(starts, point(0.05, 0.8, 0.1), point(0.5, 0.8, 0.2), point(0.9, 0.7, 0.1))
	for list := range lists {
		starts = append(starts, point(0.3, 0.5, 0.4))
		starts[3+list][1+list], starts[3+list][1+lists+list] = 0.95, 0.05
	}
	events := make([][2]float64, 1+2*lists)
	for _, chances := range starts {
		for range rounds {
			s.expect(chances, events)
			for i, e := range events {
				chances[i] = inside(e[1]/(e[0]+e[1]), 1e-4)
			}
		}
	}
	return starts
}

// Latent fits the model. EM crawls near an optimum, so BFGS finishes each
// start. It stops early only if ctx is cancelled.
func (s Screening) Latent(ctx context.Context, level Confidence) (*Latent, error) {
	lists, n := len(s.Lists), s.Total()
	events := make([][2]float64, 1+2*lists)
	f := logLikelihood(func(chances, gradient []float64) float64 {
		sum := s.expect(chances, events)
		for i, e := range events {
			gradient[i] = e[1]/chances[i] - e[0]/(1-chances[i])
		}
		return sum
	})
	best := f.maximise(ctx, float64(n), s.starts()...)
	chances, lead := best.chances, 0.0
	for list := range lists {
		lead += chances[1+list] - chances[1+lists+list]
	}
	if lead < 0 { // the class flagged more often is the true one
		chances = slices.Concat([]float64{1 - chances[0]}, chances[1+lists:], chances[1:1+lists])
	}
	values := f.values(chances, level)
	separated := chiSquare(2*(best.value-s.oneClass()), lists+1).Fails() && values[0].StandardError.Known()
	if !separated {
		values = slices.Repeat([]Value{unknownValue}, len(values))
	}
	l := &Latent{Confidence: level, Screened: n, LogLikelihood: Number(best.value), Naive: s.Pair(0, 1).LincolnPetersen()}
	l.count(values[0])
	l.judge(s, chances)
	for list, name := range s.Lists {
		hit, alarm := values[1+list], values[1+lists+list]
		l.Lists = append(l.Lists, ListQuality{name, s.Pair(list, list).Marked, hit.Estimate, hit.Interval, 1 - alarm.Estimate, Interval{1 - alarm.Upper, 1 - alarm.Lower}})
	}

	w := warnings{}
	w.add(!separated, "not_estimable", "The lists agree too little, or too few of them do, to tell true cases from false. That takes three that agree more than by chance.")
	w.add(slices.ContainsFunc(l.Lists, func(q ListQuality) bool { return q.Flagged == 0 || q.Flagged == n }), "constant_list", "A list flags every candidate or none, so it tells nothing.")
	if separated {
		w = append(w, caveats(best.converged, values)...)
		w.add(lists == 3, "independence_untested", "With three lists the model always fits, so it cannot be checked that they err independently. A fourth would allow that.")
		w.add(l.Fit.Fails(), "dependent_lists", "The model fits badly, which suggests that some lists make the same mistakes. They then look better than they are, and the count may be off.")
	}
	l.Warnings = w
	return l, ctx.Err()
}

// oneClass returns the log-likelihood if the lists flagged at random.
func (s Screening) oneClass() (sum float64) {
	n := s.Total()
	for list := range s.Lists {
		flagged := s.Pair(list, list).Marked
		sum += shareLog(flagged, n) + shareLog(n-flagged, n)
	}
	return sum
}

// shareLog returns x·log(x/n).
func shareLog(x, n int) float64 { return float64(x) * math.Log(float64(max(x, 1))/float64(n)) }

// count turns the share of true cases into their number among these
// candidates. That leaves out the binomial part of the share's variance.
func (l *Latent) count(share Value) {
	n, p := Number(l.Screened), share.Estimate
	own := l.Confidence.logit(p, sqrt(max(share.StandardError*share.StandardError-p*(1-p)/n, 0)))
	l.TrueCount, l.StandardError, l.Interval = n*p, n*own.StandardError, Interval{n * own.Lower, n * own.Upper}
}

// judge gives each pattern its verdict, and tests the fit by G².
func (l *Latent) judge(s Screening, chances []float64) {
	saturated := 0.0
	if !l.TrueCount.Known() {
		l.MissedByAll = Unknown
	}
	for _, p := range s.Patterns {
		isTrue, isFalse := s.joint(p, chances)
		text := make([]byte, len(s.Lists))
		for list := range text {
			text[list] = "01"[p.Flags>>list&1]
		}
		v := Verdict{string(text), p, Number(float64(l.Screened) * (isTrue + isFalse)), Unknown}
		if l.TrueCount.Known() {
			v.Chance = Number(isTrue / (isTrue + isFalse))
		}
		l.Patterns, saturated = append(l.Patterns, v), saturated+shareLog(p.Count, l.Screened)
		l.MissedByAll += v.Chance * Number(p.Count*one(p.Flags == 0))
	}
	l.Fit = chiSquare(2*(saturated-float64(l.LogLikelihood)), 1<<len(s.Lists)-2*len(s.Lists)-2)
}
