package calc

import (
	"math"
	"math/rand/v2"
)

// Breaks are the ways in which a simulated study departs from the assumptions.
type Breaks struct {
	MarkLoss      float64 // chance that a mark is lost or missed
	MarkedDeaths  float64 // further chance that a marked animal dies or leaves
	Deaths        float64 // chance that any animal dies or leaves
	Arrivals      float64 // newcomers, as a share of the population
	TrapResponse  float64 // multiplies the catchability of an animal caught before
	Heterogeneity float64 // multiplies the catchability of the bold half
}

// Unbroken is a study in which every assumption holds.
var Unbroken = Breaks{TrapResponse: 1, Heterogeneity: 1}

// Experiment is a study of a population whose size is known.
// It expects 1 ≤ Marked, Caught ≤ Population.
type Experiment struct {
	Population, Marked, Caught int
	Breaks
	Seed int
}

// Run is what happened in one study.
type Run struct {
	Survey
	// MarkedAlive and UnmarkedAlive are present at the second sample. The first
	// includes animals that lost their mark, the second the newcomers.
	MarkedAlive, UnmarkedAlive int
	// CaughtBefore is those in the catch that were once marked.
	CaughtBefore int
}

// Arrived returns the number of newcomers.
func (e Experiment) Arrived() int { return int(math.Round(float64(e.Population) * e.Arrivals)) }

func (e Experiment) weighted() bool { return e.TrapResponse != 1 || e.Heterogeneity != 1 }

// workPerRun returns the cost of a run in the units of [Survey.Work].
func (e Experiment) workPerRun() float64 {
	work := 10.0
	if e.Breaks != Unbroken {
		work += 60
	}
	switch {
	case e.weighted():
		work += 2 * float64(e.Caught+e.Marked*one(e.Heterogeneity != 1 && e.Marked > tabledMarks))
	case e.Deaths > 0 || e.MarkedDeaths > 0:
		work += tableWork(float64(e.Marked) * float64(e.Caught) / float64(e.Population))
	}
	return work
}

// runner plays an experiment's runs in turn. It counts animals by class, so
// the size of the population costs nothing.
type runner struct {
	Experiment
	source                              *rand.PCG
	arrived                             int
	markedSurvival, survival, retention thinner
	boldMarked, catch                   cumulative
	catchOf                             [2]int // the living, marked and unmarked, that catch was filled for
}

// tabledMarks is the largest first sample that is drawn from a table, not one
// animal at a time.
const tabledMarks = 1000

func (e Experiment) runner() *runner {
	r := &runner{
		Experiment:     e,
		source:         rand.NewPCG(uint64(e.Seed), 1930),
		arrived:        e.Arrived(),
		markedSurvival: thinner{loss: 1 - (1-e.Deaths)*(1-e.MarkedDeaths)},
		survival:       thinner{loss: e.Deaths},
		retention:      thinner{loss: e.MarkLoss},
		catchOf:        [2]int{-1, -1},
	}
	if e.Heterogeneity != 1 && e.Marked <= tabledMarks {
		r.boldMarked.wallenius(e.Population/2, e.Population-e.Population/2, e.Marked, e.Heterogeneity)
		r.boldMarked.accumulate()
	}
	return r
}

func (r *runner) next() Run {
	var run Run
	if r.weighted() {
		run = r.unequalCatch()
	} else {
		run = r.equalCatch()
	}
	// A lost mark changes nothing until the animal is in hand.
	run.Marked, run.Recaptured = r.Marked, r.retention.left(run.CaughtBefore, r.source)
	return run
}

func (r *runner) equalCatch() (run Run) {
	run.MarkedAlive = r.markedSurvival.left(r.Marked, r.source)
	run.UnmarkedAlive = r.survival.left(r.Population-r.Marked, r.source) + r.arrived
	alive := run.MarkedAlive + run.UnmarkedAlive
	run.Caught = min(r.Caught, alive)
	if living := [2]int{run.MarkedAlive, run.UnmarkedAlive}; living != r.catchOf {
		r.catch.hypergeometric(float64(alive), run.MarkedAlive, run.Caught)
		r.catch.accumulate()
		r.catchOf = living
	}
	run.CaughtBefore = r.catch.draw(r.source)
	return run
}

func (r *runner) unequalCatch() (run Run) {
	// The classes are bold and shy unmarked, then bold and shy marked.
	weights := [4]float64{r.Heterogeneity, 1, r.Heterogeneity * r.TrapResponse, r.TrapResponse}
	var classes [4]int
	switch bold, shy := r.Population/2, r.Population-r.Population/2; {
	case r.Heterogeneity == 1:
		classes = [4]int{0, r.Population - r.Marked, 0, r.Marked}
	case r.Marked <= tabledMarks:
		x := r.boldMarked.draw(r.source)
		classes = [4]int{bold - x, shy - r.Marked + x, x, r.Marked - x}
	default:
		classes = drawWeighted([4]int{bold, shy}, &weights, r.Marked, r.source)
		classes[2], classes[3] = bold-classes[0], shy-classes[1]
	}
	classes = [4]int{
		r.survival.left(classes[0], r.source) + r.arrived/2,
		r.survival.left(classes[1], r.source) + r.arrived - r.arrived/2,
		r.markedSurvival.left(classes[2], r.source),
		r.markedSurvival.left(classes[3], r.source),
	}
	run.UnmarkedAlive, run.MarkedAlive = classes[0]+classes[1], classes[2]+classes[3]
	run.Caught = min(r.Caught, run.MarkedAlive+run.UnmarkedAlive)
	free := drawWeighted(classes, &weights, run.Caught, r.source)
	run.CaughtBefore = run.MarkedAlive - free[2] - free[3]
	return run
}

// Replay returns the run with the given index, and how many of the marked
// animals that it left uncaught still had their mark.
func (e Experiment) Replay(index int) (run Run, marksAtLarge int) {
	r := e.runner()
	for range index + 1 {
		run = r.next()
	}
	return run, r.retention.left(run.MarkedAlive-run.CaughtBefore, r.source)
}
