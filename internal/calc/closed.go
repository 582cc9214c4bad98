package calc

import (
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Schnabel is ΣCM/ΣR, with ΣCM over the exact Poisson limits of ΣR.
type Schnabel struct {
	Value
	Adjusted Number `json:"adjusted"` // ΣCM/(ΣR+1)
}

func schnabel(sumCM, sumR Number, level Confidence) Schnabel {
	r, fewest := float64(sumR), 0.0
	if r > 0 {
		fewest = mathext.GammaIncRegInv(r, level.tail())
	}
	most := mathext.GammaIncRegCompInv(r+1, level.tail())
	return Schnabel{Value{sumCM / sumR, Unknown, Interval{sumCM / Number(most), sumCM / Number(fewest)}}, sumCM / (sumR + 1)}
}

// schumacherEschmeyer fits R/C = M/N through the origin, weighted by C, to
// three occasions or more.
func schumacherEschmeyer(occasions []Occasion, level Confidence) Value {
	var sumRM, sumCMM, residual Number
	for _, o := range occasions {
		m, c, r := o.counts()
		sumRM, sumCMM = sumRM+r*m, sumCMM+c*m*m
	}
	slope, df := sumRM/sumCMM, float64(len(occasions)-2)
	if !(slope > 0) {
		return unknownValue
	}
	for _, o := range occasions { // ΣR²/C − bΣRM, summed so that nothing cancels
		m, c, r := o.counts()
		residual += (r - slope*c*m) * (r - slope*c*m) / c
	}
	margin := Number(distuv.StudentsT{Sigma: 1, Nu: df}.Quantile(1-level.tail())) * sqrt(residual/(Number(df)*sumCMM))
	return Value{1 / slope, Unknown, Interval{1 / (slope + margin), 1 / max(slope-margin, 0)}}
}

// darroch returns the maximum-likelihood size under model Mt, the N for which
// 1 − D/N = Π(1 − Cₜ/N). It is unknown without a recapture.
func darroch(catches []int, distinct int, level Confidence) Value {
	d := float64(distinct)
	if sum(catches) <= distinct {
		return unknownValue
	}
	tooSmall := func(unseen float64) bool {
		logMissed := 0.0
		for _, c := range catches {
			logMissed += math.Log1p(-float64(c) / (d + unseen))
		}
		return logMissed > math.Log1p(-d/(d+unseen))
	}
	low, high := 1e-9*d, d*d*float64(len(catches))
	if !tooSmall(low) {
		return Value{Number(d), 0, Interval{Number(d), Number(d)}}
	}
	for range 100 {
		if middle := math.Sqrt(low * high); tooSmall(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	n := d + low
	information := d / low // N/Var, arranged so that the terms in 1/N cancel exactly
	for _, c := range catches {
		information -= float64(c) / (n - float64(c))
	}
	return level.logNormal(Number(d), Number(low), Number(n/information))
}

// chao returns D + f₁²/(2f₂), a lower bound that allows for unequal catchability.
func chao(distinct, once, twice Number, level Confidence) Value {
	if twice == 0 {
		unseen := once * (once - 1) / 2
		variance := unseen + once*(2*once-1)*(2*once-1)/4 - once*once*once*once/(4*(distinct+unseen))
		return level.logNormal(distinct, unseen, variance)
	}
	q := once / twice
	return level.logNormal(distinct, once*q/2, twice*q*q*(q*q/4+q+0.5))
}

// Frequency is how many animals were caught a given number of times.
type Frequency struct {
	Times    int    `json:"times"`
	Observed int    `json:"observed"`
	Expected Number `json:"expected"` // if all were equally catchable
}

// unevenness compares how often animals were caught with what model Mt of size
// n expects. It returns the one-sided p-value of the sum of squared counts,
// given their sum: bold and shy animals spread the counts out.
func unevenness(observed []int, catches []int, n float64) ([]Frequency, Number) {
	chances := make([]float64, len(catches)+1)
	chances[0] = 1
	for _, c := range catches {
		p := float64(c) / n
		for times := len(catches); times > 0; times-- {
			chances[times] = chances[times]*(1-p) + chances[times-1]*p
		}
		chances[0] *= 1 - p
	}
	var all []Frequency
	var moment [5]float64
	var seen, squares float64
	for times := 1; times < len(chances); times++ {
		all = append(all, Frequency{times, observed[times], Number(n * chances[times])})
		seen, squares = seen+float64(observed[times]), squares+float64(observed[times])*float64(times*times)
		for power := range moment {
			moment[power] += chances[times] / (1 - chances[0]) * math.Pow(float64(times), float64(power))
		}
	}
	covariance := moment[3] - moment[1]*moment[2]
	variance := seen * (moment[4] - moment[2]*moment[2] - covariance*covariance/(moment[2]-moment[1]*moment[1]))
	if !(variance > 1e-9) {
		return all, Unknown
	}
	// The sum moves in steps of 2, so 1 corrects for continuity.
	return all, Number(distuv.UnitNormal.Survival((squares - 1 - seen*moment[2]) / math.Sqrt(variance)))
}
