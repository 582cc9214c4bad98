package calc

import (
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Total is the sum of separate populations.
type Total struct {
	Chapman       Number `json:"chapman"`
	StandardError Number `json:"standard_error"`
	// Interval is approximate: log-normal on the animals not seen.
	Interval Interval `json:"interval"`
}

// Sum adds up Chapman's estimates and their variances.
func Sum(surveys []Survey, level Confidence) *Total {
	var size, seen, variance Number
	unbounded := false
	for _, s := range surveys {
		size, seen, variance = size+s.Chapman(), seen+Number(s.Seen()), variance+s.StandardError()*s.StandardError()
		unbounded = unbounded || s.Recaptured == 0
	}
	total := &Total{size, sqrt(variance), level.logNormal(seen, max(size-seen, 0), variance).Interval}
	if unbounded {
		total.Interval.Upper = Unknown
	}
	return total
}

// Spread is how repeated surveys of one population differ.
type Spread struct {
	Mean              Number `json:"mean"`
	Median            Number `json:"median"`
	StandardDeviation Number `json:"standard_deviation"`
	Least             Number `json:"least"`
	Most              Number `json:"most"`
}

// Compare describes Chapman's estimates from one survey or more.
func Compare(surveys []Survey) *Spread {
	sizes := make([]float64, len(surveys))
	for i, s := range surveys {
		sizes[i] = float64(s.Chapman())
	}
	slices.Sort(sizes)
	n := len(sizes)
	mean, deviation := stat.MeanStdDev(sizes, nil)
	return &Spread{Number(mean), Number(sizes[(n-1)/2]+sizes[n/2]) / 2, Number(deviation), Number(sizes[0]), Number(sizes[n-1])}
}

// ThinSurveys warns if any of the surveys has few recaptures.
func ThinSurveys(surveys []Survey) []Warning {
	if !slices.ContainsFunc(surveys, func(s Survey) bool { return s.Recaptured < EnoughRecaptures }) {
		return nil
	}
	return []Warning{{"few_recaptures", "Some surveys have fewer than 7 recaptures, so their estimates are rough and may run low."}}
}
