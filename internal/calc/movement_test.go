package calc

import (
	"math/rand/v2"
	"testing"
)

func TestMovementRecoversKnownSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	sizes, marks, capture := []int{2000, 1500, 1000}, []int{500, 250, 300}, []float64{0.3, 0.15, 0.4}
	var total record
	var stayed, first float64
	for range 400 {
		sites := make([]Site, 3)
		for i := range sites {
			sites[i].Marked, sites[i].Recaptured = marks[i], make([]int, 3)
			for animal := range sizes[i] {
				to := (i + max(0, random.IntN(10)-7)) % 3 // 8 in 10 stay
				if random.Float64() < capture[to] {
					sites[to].Caught++
					sites[i].Recaptured[to] += one(animal < marks[i])
				}
			}
		}
		m := EstimateMovement(sites, 95)
		total.add(*m.Total, 4500)
		stayed, first = stayed+float64(m.Chances[0][0])/400, first+float64(m.Sites[0].AtMarking)/400
	}
	total.want(t, "total", 0.02)
	near(t, "chance of staying", stayed, 0.8, 0.02)
	near(t, "size at marking", first, 2000, 40)
}

func TestMergingEverySiteGivesLincolnPetersen(t *testing.T) {
	sites := []Site{{"A", 20, 15, []int{2, 2}}, {"B", 30, 25, []int{3, 3}}}
	if m := EstimateMovement(sites, 95); m.Total != nil {
		t.Errorf("a singular table gives %v", m.Total)
	}
	near(t, "total", EstimateMovement(MergeSites(sites, []int{0, 0}), 95).Total.Estimate, 200, 1e-9)
}

func TestPoolingNeedsOneOfTheTwoEqualities(t *testing.T) {
	for caught, safe := range map[int]bool{100: true, 400: false} { // at 100, a fifth of each catch is marked
		if m := EstimateMovement([]Site{{"A", 200, 400, []int{75, 5}}, {"B", 200, caught, []int{5, 15}}}, 95); m.PoolingIsSafe() != safe {
			t.Errorf("with %d caught, the tests are %v and %v", caught, m.EqualRecapture, m.EqualMarked)
		}
	}
}

// For a table of 2 by 2, the statistic is n(ad − bc)² over the four margins.
func TestEqualSharesIsPearsonsTest(t *testing.T) {
	near(t, "χ²", equalShares([]int{60, 30}, []int{300, 250}).Statistic, 550.0*6000*6000/(300*250*90*460), 1e-9)
}
