package calc

import "math/rand/v2"

// runner plays an experiment's runs in turn. It counts animals by class, so
// the size of the population costs nothing.
type runner struct {
	Experiment
	source  *rand.PCG
	arrived int

	markedSurvival   thinner
	unmarkedSurvival thinner
	retention        thinner // of marks

	boldSample cumulative  // the bold animals in the first sample
	catch      cumulative  // the once-marked animals in an equal catch
	catchFor   livingCount // what catch was last filled for
}

// livingCount is the animals present at the second sample.
type livingCount struct{ marked, unmarked int }

// tabledMarks is the largest first sample that is drawn from a table, not one
// animal at a time. Building the table takes M² steps.
const tabledMarks = 1000

// runner starts from the experiment's seed, so its runs are always the same.
func (e Experiment) runner() *runner {
	// The generator takes two words. Any second one would do, but another
	// would change the runs of every seed.
	const secondSeed = 1930
	r := &runner{
		Experiment:       e,
		source:           rand.NewPCG(uint64(e.Seed), secondSeed),
		arrived:          e.Arrived(),
		markedSurvival:   thinner{loss: 1 - (1-e.Deaths)*(1-e.MarkedDeaths)},
		unmarkedSurvival: thinner{loss: e.Deaths},
		retention:        thinner{loss: e.MarkLoss},
		catchFor:         livingCount{marked: -1, unmarked: -1}, // matches no run
	}
	if e.Heterogeneity != 1 && e.Marked <= tabledMarks {
		bold, shy := e.halves()
		r.boldSample.wallenius(bold, shy, e.Marked, e.Heterogeneity)
		r.boldSample.accumulate()
	}
	return r
}

// next plays one run.
func (r *runner) next() Run {
	var run Run
	if r.weighted() {
		run = r.unequalCatch()
	} else {
		run = r.equalCatch()
	}
	run.Marked = r.Marked
	// A lost mark changes nothing until the animal is in hand.
	run.Recaptured = r.retention.left(run.CaughtBefore, r.source)
	return run
}

// equalCatch plays a run in which all animals are as easy to catch, so that one
// hypergeometric draw gives the catch. Without deaths, one table serves every run.
func (r *runner) equalCatch() (run Run) {
	run.MarkedAlive = r.markedSurvival.left(r.Marked, r.source)
	run.UnmarkedAlive = r.unmarkedSurvival.left(r.Population-r.Marked, r.source) + r.arrived
	alive := run.MarkedAlive + run.UnmarkedAlive
	run.Caught = min(r.Caught, alive)

	living := livingCount{marked: run.MarkedAlive, unmarked: run.UnmarkedAlive}
	if living != r.catchFor {
		r.catch.hypergeometric(float64(alive), run.MarkedAlive, run.Caught)
		r.catch.accumulate()
		r.catchFor = living
	}
	run.CaughtBefore = r.catch.draw(r.source)
	return run
}

// The classes of animal that may differ in catchability, as indices of an array.
const (
	boldUnmarked = iota
	shyUnmarked
	boldMarked
	shyMarked
	animalClasses // how many there are
)

// unequalCatch plays a run in which catchability differs by class.
func (r *runner) unequalCatch() (run Run) {
	weights := [animalClasses]float64{
		boldUnmarked: r.Heterogeneity,
		shyUnmarked:  1,
		boldMarked:   r.Heterogeneity * r.TrapResponse,
		shyMarked:    r.TrapResponse,
	}
	classes := r.mark(&weights)
	r.dieAndArrive(&classes)
	run.UnmarkedAlive = classes[boldUnmarked] + classes[shyUnmarked]
	run.MarkedAlive = classes[boldMarked] + classes[shyMarked]
	run.Caught = min(r.Caught, run.MarkedAlive+run.UnmarkedAlive)

	uncaught := drawWeighted(classes, &weights, run.Caught, r.source)
	run.CaughtBefore = run.MarkedAlive - uncaught[boldMarked] - uncaught[shyMarked]
	return run
}

// mark draws the first sample, and returns the classes that it leaves.
func (r *runner) mark(weights *[animalClasses]float64) [animalClasses]int {
	if r.Heterogeneity == 1 {
		// Bold and shy are alike, so all count as shy and nothing need be drawn.
		return [animalClasses]int{shyUnmarked: r.Population - r.Marked, shyMarked: r.Marked}
	}

	bold, shy := r.halves()
	var boldCaught int
	if r.Marked <= tabledMarks {
		boldCaught = r.boldSample.draw(r.source)
	} else {
		everyone := [animalClasses]int{boldUnmarked: bold, shyUnmarked: shy}
		uncaught := drawWeighted(everyone, weights, r.Marked, r.source)
		boldCaught = bold - uncaught[boldUnmarked]
	}
	shyCaught := r.Marked - boldCaught
	return [animalClasses]int{
		boldUnmarked: bold - boldCaught,
		shyUnmarked:  shy - shyCaught,
		boldMarked:   boldCaught,
		shyMarked:    shyCaught,
	}
}

// dieAndArrive plays the time between the samples. Half of the newcomers are bold.
func (r *runner) dieAndArrive(classes *[animalClasses]int) {
	boldArrived := r.arrived / 2
	shyArrived := r.arrived - boldArrived
	classes[boldUnmarked] = r.unmarkedSurvival.left(classes[boldUnmarked], r.source) + boldArrived
	classes[shyUnmarked] = r.unmarkedSurvival.left(classes[shyUnmarked], r.source) + shyArrived
	classes[boldMarked] = r.markedSurvival.left(classes[boldMarked], r.source)
	classes[shyMarked] = r.markedSurvival.left(classes[shyMarked], r.source)
}
