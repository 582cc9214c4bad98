package calc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// DistinctSurvival returns the survival rates that the model estimates separately.
func (m *CJS) DistinctSurvival() []Value {
	return m.distinct(m.Survival, m.SurvivalVaries || m.PerUnit != nil)
}

// DistinctCapture returns the chances of capture that the model estimates separately.
func (m *CJS) DistinctCapture() []Value { return m.distinct(m.Capture, m.CaptureVaries) }

// distinct leaves out the last rate when both chances vary, since that is known
// only through LastProduct.
func (m *CJS) distinct(rates []Value, varies bool) []Value {
	switch {
	case !varies:
		return rates[:1]
	case m.LastProduct != nil:
		return rates[:len(rates)-1]
	}
	return rates
}

// powers returns, for each interval, the power of the survival parameter that
// is the chance of surviving it. A constant parameter is for an interval of
// the mean length, which keeps it away from 0 and 1 whatever the unit.
func (m cjsModel) powers(spacing Spacing, intervals int) []float64 {
	if m.survivalVaries || spacing.Lengths == nil {
		return slices.Repeat([]float64{1}, intervals)
	}
	mean := stat.Mean(spacing.Lengths, nil)
	powers := make([]float64, intervals)
	for i, length := range spacing.Lengths {
		powers[i] = length / mean
	}
	return powers
}

// Raised returns the chance of surviving a time that is longer by a factor.
func (v Value) Raised(factor float64) Value {
	if factor == 1 {
		return v
	}
	power := func(chance Number) Number { return Number(math.Pow(float64(chance), factor)) }
	return Value{
		Estimate:      power(v.Estimate),
		StandardError: v.StandardError * Number(factor) * power(v.Estimate) / v.Estimate,
		Interval:      Interval{power(v.Lower), power(v.Upper)},
	}
}
