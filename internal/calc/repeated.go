package calc

import "slices"

// Occasion is a visit with a catch, and what was known by then.
type Occasion struct {
	Index int `json:"index"` // among all visits, from 0
	Visit
	Marked int `json:"marked"` // at large before it
	// SoFar is Schnabel's estimate from the visits up to this one.
	SoFar Value `json:"schnabel"`
}

func (o Occasion) counts() (m, c, r Number) { return Survey{o.Marked, o.Caught, o.Recaptured}.counts() }

// Method names an estimator of a closed population by its JSON key.
type Method string

// The methods that can be recommended.
const (
	BySchnabel   Method = "schnabel"
	ByLikelihood Method = "likelihood"
	ByChao       Method = "chao"
)

// Repeated is what three or more visits to a closed population tell.
type Repeated struct {
	Confidence          Confidence `json:"confidence"`
	Distinct            int        `json:"distinct"`
	Recaptures          int        `json:"recaptures"`
	Schnabel            Schnabel   `json:"schnabel"`
	SchumacherEschmeyer Value      `json:"schumacher_eschmeyer"`
	Likelihood          Value      `json:"likelihood"`
	// Chao, Frequencies and EqualCatchability, a p-value, need histories.
	Chao              *Value      `json:"chao"`
	Frequencies       []Frequency `json:"frequencies"`
	EqualCatchability Number      `json:"equal_catchability_p"`
	Recommended       Method      `json:"recommended"`
	Occasions         []Occasion  `json:"occasions"`
	Warnings          []Warning   `json:"warnings"`
}

const onlyALowerLimit = "No marked animal came back, so there is only a lower limit. Mark or catch more."

// significant is the p-value below which a test leads to a warning.
const significant = 0.05

// EstimateRepeated works out visits of which at least three have a catch.
// The histories behind them may be nil.
func EstimateRepeated(visits []Visit, histories *Histories, level Confidence) *Repeated {
	r := &Repeated{Confidence: level, EqualCatchability: Unknown, Recommended: ByLikelihood}
	var catches []int
	var sumCM Number
	marked, removed := 0, 0
	for i, v := range visits {
		if v.Caught == 0 {
			continue
		}
		sumCM += Number(v.Caught) * Number(marked)
		r.Recaptures, r.Distinct = r.Recaptures+v.Recaptured, r.Distinct+v.Caught-v.Recaptured
		r.Schnabel = schnabel(sumCM, Number(r.Recaptures), level)
		r.Occasions, catches = append(r.Occasions, Occasion{i, v, marked, r.Schnabel.Value}), append(catches, v.Caught)
		marked += v.Released - v.Recaptured
		removed += (v.Caught - v.Released) * one(i < len(visits)-1)
	}
	r.SchumacherEschmeyer, r.Likelihood = schumacherEschmeyer(r.Occasions, level), darroch(catches, r.Distinct, level)
	if removed > 0 || r.Recaptures == 0 {
		r.Recommended = BySchnabel
	}
	if histories != nil {
		f := histories.frequencies()
		r.Chao = new(chao(Number(r.Distinct), Number(f[1]), Number(f[2]), level))
		if r.Likelihood.Estimate.Known() {
			r.Frequencies, r.EqualCatchability = unevenness(f, catches, float64(r.Likelihood.Estimate))
		}
		if r.Uneven() && r.Chao.Estimate > r.Likelihood.Estimate {
			r.Recommended = ByChao
		}
	}
	r.Warnings = r.warnings(removed > 0)
	return r
}

// Uneven reports whether the histories show that some animals were easier to catch.
func (r *Repeated) Uneven() bool { return r.EqualCatchability < significant }

// Best returns the recommended estimate.
func (r *Repeated) Best() Value {
	switch r.Recommended {
	case ByChao:
		return *r.Chao
	case ByLikelihood:
		return r.Likelihood
	}
	return r.Schnabel.Value
}

func (r *Repeated) warnings(removals bool) []Warning {
	w := warnings{}
	w.add(r.Recaptures == 0, "no_recaptures", onlyALowerLimit)
	w.add(r.Recaptures > 0 && r.Recaptures < EnoughRecaptures, "few_recaptures", "With fewer than 7 recaptures in all, every estimate is rough. Report the interval, and make more visits if you can.")
	w.add(r.Uneven(), "unequal_catchability",
		"Some animals were caught again and again while many were caught once, more so than equal catchability allows. Methods that assume it run low.")
	w.add(removals, "removals", "Some animals were not put back with a mark. Maximum likelihood and Chao take no account of that.")
	w.add(slices.ContainsFunc([]Number{r.Schnabel.Lower, r.SchumacherEschmeyer.Lower}, func(lower Number) bool { return lower < Number(r.Distinct) }),
		"limit_below_seen", "A lower limit of Schnabel or Schumacher–Eschmeyer is below the number of animals seen. The population is at least that number.")
	w.add(r.Likelihood.StandardError == 0, "zero_standard_error", "By these counts every animal has been seen, so maximum likelihood shows no spread. Shy animals may still have been missed.")
	return w
}
