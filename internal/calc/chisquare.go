package calc

import "gonum.org/v1/gonum/stat/distuv"

// ChiSquare is the result of a test.
type ChiSquare struct {
	Statistic Number `json:"statistic"`
	Degrees   int    `json:"degrees_of_freedom"`
	P         Number `json:"p"`
}

// chiSquare gives a statistic its p-value. Without a degree of freedom there
// is nothing to test, and both are unknown.
func chiSquare(statistic float64, degrees int) ChiSquare {
	if degrees < 1 || !Number(statistic).Known() {
		return ChiSquare{Statistic: Unknown, Degrees: degrees, P: Unknown}
	}
	statistic = max(statistic, 0) // rounding can take a perfect fit below 0
	p := distuv.ChiSquared{K: float64(degrees)}.Survival(statistic)
	return ChiSquare{Statistic: Number(statistic), Degrees: degrees, P: Number(p)}
}

// Fails reports whether the test rejects what it tests. An unknown result does not.
func (c ChiSquare) Fails() bool { return c.P < significant }

// equalShares is Pearson's test that each part is the same share of its whole.
func equalShares(parts, wholes []int) ChiSquare {
	share := float64(sum(parts)) / float64(sum(wholes))
	statistic := 0.0
	for i, whole := range wholes {
		expected := share * float64(whole)
		excess := float64(parts[i]) - expected
		statistic += excess * excess / (expected * (1 - share))
	}
	return chiSquare(statistic, len(wholes)-1)
}

// Check returns the test as the check of an assumption.
func (c ChiSquare) Check(weak bool) Check { return judge(Unknown, c.P, weak) }
