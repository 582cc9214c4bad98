package calc

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// onBoundary reports whether a fitted chance is so near 0 or 1 that it is taken to be there.
func onBoundary(chance float64) bool {
	const margin = 1e-6
	return inside(chance, margin) != chance
}

// values gives each fitted chance its standard error, from the observed
// information, and an interval on the logit scale. A chance on a boundary has
// neither. One that the data do not pin down is unknown.
func (f logLikelihood) values(fitted []float64, level Confidence) []Value {
	// No chance can have a variance above ¼; far above, the likelihood is flat.
	const flatVariance = 25

	values := slices.Repeat([]Value{unknownValue}, len(fitted))
	var free []int // the indices of the chances that are off the boundary
	for i, chance := range fitted {
		if onBoundary(chance) {
			values[i].Estimate = Number(math.Round(chance))
		} else {
			free = append(free, i)
		}
	}
	variances := f.variances(fitted, free)
	for row, i := range free {
		if variances[row] < flatVariance {
			values[i] = level.logit(Number(fitted[i]), sqrt(Number(variances[row])))
		}
	}
	return values
}

// variances inverts the information on the free chances. Those that are
// confounded with others get infinite variance.
func (f logLikelihood) variances(fitted []float64, free []int) []float64 {
	// A chance is confounded if the others inflate its variance this many times.
	const confounded = 1e5

	if len(free) == 0 {
		return nil
	}
	variances := slices.Repeat([]float64{math.Inf(1)}, len(free))
	information := f.information(fitted, free)
	scale := standardiseInformation(information)
	var inverse mat.Dense
	if err := inverse.Inverse(information); err != nil {
		return variances
	}
	for i := range variances {
		inflation := inverse.At(i, i)
		if scale[i] > 0 && inflation > 0 && inflation < confounded {
			variances[i] = inflation * scale[i] * scale[i]
		}
	}
	return variances
}

// standardiseInformation scales the matrix in place to a diagonal of 1, so that
// the diagonal of its inverse is how far each variance is inflated by the other
// chances. It returns each row's scale, which is 0 where the data say nothing.
func standardiseInformation(information *mat.Dense) []float64 {
	const (
		noInformation = 1e-9 // anything less is rounding error
		ridge         = 1e-7 // keeps the matrix invertible where chances are confounded
	)
	rows, _ := information.Dims()
	scale := make([]float64, rows)
	for i := range scale {
		own := information.At(i, i)
		if own > noInformation {
			scale[i] = 1 / math.Sqrt(own)
		}
	}
	information.Apply(func(i, j int, value float64) float64 {
		if i == j {
			return 1 + ridge
		}
		return value * scale[i] * scale[j]
	}, information)
	return scale
}

// information returns the observed information on the free chances: minus the
// second derivatives, by central differences of the gradient.
func (f logLikelihood) information(fitted []float64, free []int) *mat.Dense {
	// A step is this share of the way to the nearer boundary, so it never crosses one.
	const relativeStep = 1e-4

	information := mat.NewDense(len(free), len(free), nil)
	moved := slices.Clone(fitted)
	slopesAbove := make([]float64, len(fitted))
	slopesBelow := make([]float64, len(fitted))
	for row, i := range free {
		step := relativeStep * min(fitted[i], 1-fitted[i])
		moved[i] = fitted[i] + step
		f(moved, slopesAbove)
		moved[i] = fitted[i] - step
		f(moved, slopesBelow)
		moved[i] = fitted[i]
		for column, j := range free {
			information.Set(row, column, (slopesBelow[j]-slopesAbove[j])/(2*step))
		}
	}
	return information
}
