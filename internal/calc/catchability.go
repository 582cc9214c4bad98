package calc

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Frequency is how many animals were caught a given number of times.
type Frequency struct {
	Times    int    `json:"times"`
	Observed int    `json:"observed"`
	Expected Number `json:"expected"` // if all were equally catchable
}

// unevenness compares how often animals were caught with what model Mt of size
// n expects. It returns both, and the p-value of equal catchability.
func unevenness(observed []int, catches []int, n float64) ([]Frequency, Number) {
	chances := timesCaughtChances(catches, n)
	var frequencies []Frequency
	for times := 1; times < len(chances); times++ {
		frequencies = append(frequencies, Frequency{
			Times:    times,
			Observed: observed[times],
			Expected: Number(n * chances[times]),
		})
	}
	return frequencies, overdispersionP(frequencies, momentsIfSeen(chances))
}

// timesCaughtChances returns the chances that one of n equally catchable animals
// is caught 0, 1, 2, … times. It takes in one occasion at a time.
func timesCaughtChances(catches []int, n float64) []float64 {
	chances := make([]float64, len(catches)+1)
	chances[0] = 1
	for _, c := range catches {
		p := float64(c) / n
		// Downward, so that each step reads a chance from before this occasion.
		for times := len(catches); times > 0; times-- {
			chances[times] = chances[times]*(1-p) + chances[times-1]*p
		}
		chances[0] *= 1 - p
	}
	return chances
}

// rawMoments holds E[Xᵏ] at index k, up to the fourth, which the variance of X² needs.
type rawMoments [5]float64

// momentsIfSeen returns the moments of the times caught, among animals caught at all.
func momentsIfSeen(chances []float64) rawMoments {
	var moment rawMoments
	for times := 1; times < len(chances); times++ {
		chanceIfSeen := chances[times] / (1 - chances[0])
		for power := range moment {
			moment[power] += chanceIfSeen * math.Pow(float64(times), float64(power))
		}
	}
	return moment
}

// overdispersionP returns the one-sided p-value of the sum of the squared times
// caught, given their sum: bold and shy animals spread the counts out. It is
// unknown if the sum leaves the squares no room to vary.
func overdispersionP(frequencies []Frequency, moment rawMoments) Number {
	const (
		noVariance = 1e-9 // anything less is rounding error
		continuity = 1    // half a step, as the sum of squares moves in steps of 2
	)
	var seen, squares float64
	for _, f := range frequencies {
		seen += float64(f.Observed)
		squares += float64(f.Observed) * float64(f.Times*f.Times)
	}

	// Fixing the sum takes away the part of the squares' variance that it explains.
	timesVariance := moment[2] - moment[1]*moment[1]
	squareVariance := moment[4] - moment[2]*moment[2]
	covariance := moment[3] - moment[1]*moment[2]
	variance := seen * (squareVariance - covariance*covariance/timesVariance)
	if !(variance > noVariance) { // also true of NaN
		return Unknown
	}
	z := (squares - continuity - seen*moment[2]) / math.Sqrt(variance)
	return Number(distuv.UnitNormal.Survival(z))
}
