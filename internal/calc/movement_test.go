package calc

import (
	"math/rand/v2"
	"testing"
)

// movingStudy plays a study at sites of the given sizes, marks and chances of
// capture. Of ten animals, eight stay and one moves to each of the next two sites.
func movingStudy(random *rand.Rand, sizes, marks []int, capture []float64) []Site {
	steps := []int{0, 0, 0, 0, 0, 0, 0, 0, 1, 2}
	sites := make([]Site, len(sizes))
	for from := range sites {
		sites[from].Marked = marks[from]
		sites[from].Recaptured = make([]int, len(sites))
		for animal := range sizes[from] {
			step := steps[random.IntN(len(steps))]
			to := (from + step) % len(sites)
			if random.Float64() >= capture[to] {
				continue
			}
			sites[to].Caught++
			if animal < marks[from] {
				sites[from].Recaptured[to]++
			}
		}
	}
	return sites
}

func TestMovementRecoversKnownSizes(t *testing.T) {
	const studies = 400
	random := rand.New(rand.NewPCG(1, 1))
	sizes := []int{2000, 1500, 1000}
	marks := []int{500, 250, 300}
	capture := []float64{0.3, 0.15, 0.4}

	var total record
	var stayed, firstSize Number
	for range studies {
		m := EstimateMovement(movingStudy(random, sizes, marks, capture), 95)
		total.add(*m.Total, 4500)
		stayed += m.Chances[0][0]
		firstSize += m.Sites[0].AtMarking
	}
	total.want(t, "total", 0.02)
	near(t, "chance of staying", stayed/studies, 0.8, 0.02)
	near(t, "size at marking", firstSize/studies, 2000, 40)
}

func TestMergingEverySiteGivesLincolnPetersen(t *testing.T) {
	sites := []Site{
		{Name: "A", Marked: 20, Caught: 15, Recaptured: []int{2, 2}},
		{Name: "B", Marked: 30, Caught: 25, Recaptured: []int{3, 3}},
	}
	apart := EstimateMovement(sites, 95)
	if apart.Total != nil {
		t.Errorf("a singular table gives %v", apart.Total)
	}
	merged := EstimateMovement(MergeSites(sites, []int{0, 0}), 95)
	near(t, "total", merged.Total.Estimate, 200, 1e-9)
}

func TestPoolingNeedsOneOfTheTwoEqualities(t *testing.T) {
	for caught, safe := range map[int]bool{100: true, 400: false} { // at 100, a fifth of each catch is marked
		sites := []Site{
			{Name: "A", Marked: 200, Caught: 400, Recaptured: []int{75, 5}},
			{Name: "B", Marked: 200, Caught: caught, Recaptured: []int{5, 15}},
		}
		m := EstimateMovement(sites, 95)
		if m.Checks.Pooling.Failed() == safe {
			t.Errorf("with %d caught, the tests are %v and %v", caught, m.EqualRecapture, m.EqualMarked)
		}
	}
}
