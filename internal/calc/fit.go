package calc

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
)

// logLikelihood gives the log-likelihood of chances that lie strictly between
// 0 and 1, and fills in its gradient.
type logLikelihood func(chances, gradient []float64) float64

// optimum is the result of a search.
type optimum struct {
	chances   []float64
	value     float64
	converged bool
}

const (
	// edge keeps the logarithms finite.
	edge = 1e-13
	// boundary is how near 0 or 1 a fitted chance is taken to be on it.
	boundary = 1e-6
)

func inside(chance, margin float64) float64 { return min(max(chance, margin), 1-margin) }
func onBoundary(chance float64) bool        { return inside(chance, boundary) != chance }

// maximise returns the best of the optima that BFGS reaches from the starts.
// It searches over angles whose squared sines are the chances, so that 0 and 1
// are ordinary points and not infinitely far, as they are for logits. size is
// the number of observations, which scales the tolerance.
func (f logLikelihood) maximise(ctx context.Context, size float64, starts ...[]float64) optimum {
	n := len(starts[0])
	chances, slopes := make([]float64, n), make([]float64, n)
	at := func(angles []float64) float64 {
		for i, angle := range angles {
			chances[i] = inside(math.Pow(math.Sin(angle), 2), edge)
		}
		return f(chances, slopes)
	}
	problem := optimize.Problem{
		Func: func(angles []float64) float64 { return -at(angles) / size },
		Grad: func(gradient, angles []float64) {
			at(angles)
			for i, angle := range angles {
				gradient[i] = -slopes[i] * math.Sin(2*angle) / size
			}
		},
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	best := optimum{chances: slices.Clone(starts[0]), value: math.Inf(-1)}
	for _, start := range starts {
		angles := make([]float64, n)
		for i, chance := range start {
			angles[i] = math.Asin(math.Sqrt(inside(chance, 0.02)))
		}
		// A line search that fails at the limit of precision is an error to the
		// library, so the gradient decides whether this is an optimum.
		result, _ := optimize.Minimize(problem, angles, &optimize.Settings{
			MajorIterations: 1000, FuncEvaluations: 5000, Converger: &optimize.FunctionConverge{Absolute: 1e-15, Iterations: 5},
		}, &optimize.BFGS{GradStopThreshold: 1e-9})
		if result == nil {
			continue
		}
		if value := at(result.X); value > best.value+1e-9 {
			problem.Grad(angles, result.X)
			best = optimum{slices.Clone(chances), value, max(slices.Max(angles), -slices.Min(angles)) < 1e-5}
		}
	}
	return best
}

// values gives each fitted chance its standard error, from the observed
// information, and an interval on the logit scale. A chance on a boundary has
// neither. One that the data do not pin down is unknown.
func (f logLikelihood) values(fitted []float64, level Confidence) []Value {
	values := slices.Repeat([]Value{unknownValue}, len(fitted))
	var free []int
	for i, chance := range fitted {
		if onBoundary(chance) {
			values[i].Estimate = Number(math.Round(chance))
		} else {
			free = append(free, i)
		}
	}
	for i, variance := range f.variances(fitted, free) {
		// No chance can have a variance above ¼; far above, the likelihood is flat.
		if chance := Number(fitted[free[i]]); variance < 25 {
			values[free[i]] = level.logit(chance, sqrt(Number(variance)))
		}
	}
	return values
}

// variances inverts the information on the free chances. A small ridge keeps
// that possible where some are confounded, and those get infinite variance.
func (f logLikelihood) variances(fitted []float64, free []int) []float64 {
	const ridge, confounded = 1e-7, 1e5
	n := len(free)
	variances := slices.Repeat([]float64{math.Inf(1)}, n)
	if n == 0 {
		return nil
	}
	information, scale := f.information(fitted, free), make([]float64, n)
	for i := range n {
		if own := information.At(i, i); own > 1e-9 {
			scale[i] = 1 / math.Sqrt(own)
		}
	}
	information.Apply(func(i, j int, value float64) float64 {
		if i == j {
			return 1 + ridge
		}
		return value * scale[i] * scale[j]
	}, information)
	var inverse mat.Dense
	if inverse.Inverse(information) != nil {
		return variances
	}
	for i := range n {
		if inflation := inverse.At(i, i); scale[i] > 0 && inflation > 0 && inflation < confounded {
			variances[i] = inflation * scale[i] * scale[i]
		}
	}
	return variances
}

// information takes central differences of the gradient.
func (f logLikelihood) information(fitted []float64, free []int) *mat.Dense {
	information := mat.NewDense(len(free), len(free), nil)
	moved, above, below := slices.Clone(fitted), make([]float64, len(fitted)), make([]float64, len(fitted))
	for row, i := range free {
		step := 1e-4 * min(fitted[i], 1-fitted[i])
		moved[i] = fitted[i] + step
		f(moved, above)
		moved[i] = fitted[i] - step
		f(moved, below)
		moved[i] = fitted[i]
		for column, j := range free {
			information.Set(row, column, (below[j]-above[j])/(2*step))
		}
	}
	return information
}

// logit returns a chance with an interval that is symmetric in its log-odds.
func (c Confidence) logit(chance, se Number) Value {
	factor := Number(math.Exp(float64(c.Z() * se / (chance * (1 - chance)))))
	return Value{chance, se, Interval{chance / (chance + (1-chance)*factor), chance / (chance + (1-chance)/factor)}}
}

// caveats says what a reader must know of a fit.
func caveats(converged bool, values []Value) []Warning {
	w := warnings{}
	w.add(!converged, "not_converged", "The search for the best fit did not settle, so its numbers are not to be relied on. The data may be too thin for this model.")
	w.add(slices.ContainsFunc(values, func(v Value) bool { return v.Estimate == 0 || v.Estimate == 1 }), "boundary",
		"A chance came out as exactly 0 or 1, often because little data bears on it. It is not certain, it has no interval, and the other intervals may be too narrow.")
	w.add(slices.ContainsFunc(values, func(v Value) bool { return !v.Estimate.Known() }), "not_estimable",
		"Some chances are left blank, because quite different values fit the data equally well.")
	return w
}
