package calc

import "testing"

// For a table of 2 by 2, the statistic is n(ad − bc)² over the four margins.
func TestEqualSharesIsPearsonsTest(t *testing.T) {
	near(t, "χ²", equalShares([]int{60, 30}, []int{300, 250}).Statistic, 550.0*6000*6000/(300*250*90*460), 1e-9)
}
