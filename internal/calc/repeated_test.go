package calc

import (
	"math"
	"math/rand/v2"
	"testing"
)

// closedStudy catches each animal with its own chance on every occasion.
func closedStudy(random *rand.Rand, n, occasions int, chance func(animal int) float64) *Histories {
	study := &Histories{Occasions: occasions}
	for animal := range n {
		var h History
		for t := range occasions {
			if random.Float64() < chance(animal) {
				h.Set(t)
			}
		}
		if h != (History{}) {
			study.Animals = append(study.Animals, Animals{h, 1})
		}
	}
	return study
}

// record follows an estimator over simulated studies.
type record struct{ runs, sum, held float64 }

func (r *record) add(v Value, truth float64) {
	r.runs, r.sum, r.held = r.runs+1, r.sum+float64(v.Estimate)/truth, r.held+float64(one(v.Holds(Number(truth))))
}

// want checks that the estimates average the truth within a share, and that
// 95% intervals held it about that often.
func (r *record) want(t *testing.T, name string, within float64) {
	t.Helper()
	near(t, name+" over the truth", r.sum/r.runs, 1, within)
	near(t, name+" coverage", r.held/r.runs, 0.95, 0.04)
}

func TestRepeatedRecoversAKnownSize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var schnabel, schumacher, likelihood, chao record
	alarms := 0.0
	for range 1000 {
		study := closedStudy(random, 400, 6, func(int) float64 { return 0.12 })
		r := EstimateRepeated(study.Visits(), study, 95)
		schnabel.add(r.Schnabel.Value, 400)
		schumacher.add(r.SchumacherEschmeyer, 400)
		likelihood.add(r.Likelihood, 400)
		chao.add(*r.Chao, 400)
		alarms += float64(one(r.Recommended == ByChao))
	}
	near(t, "Schnabel over the truth", schnabel.sum/schnabel.runs, 1, 0.02)
	near(t, "Schnabel coverage", schnabel.held/schnabel.runs, 0.975, 0.025) // Poisson limits err on the wide side
	schumacher.want(t, "Schumacher–Eschmeyer", 0.02)
	likelihood.want(t, "maximum likelihood", 0.02)
	// Chao's formula is for many occasions. With k it overstates the unseen by k/(k−1).
	near(t, "Chao over the truth", chao.sum/chao.runs, 1+math.Pow(0.88, 6)/5, 0.025)
	near(t, "false alarms of unequal catchability", alarms/1000, 0.04, 0.025)
}

func TestUnequalCatchabilityLeadsToChao(t *testing.T) {
	study := closedStudy(rand.New(rand.NewPCG(1, 1)), 500, 10, func(animal int) float64 { return 0.08 + 0.4*float64(one(animal < 100)) })
	r := EstimateRepeated(study.Visits(), study, 95)
	if r.Recommended != ByChao || r.Likelihood.Upper > 450 || r.Chao.Estimate < 400 {
		t.Errorf("%s is recommended; maximum likelihood is %v and Chao %v", r.Recommended, r.Likelihood, r.Chao)
	}
}
