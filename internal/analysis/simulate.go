package analysis

import (
	"context"
	"fmt"
	"net/url"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// Simulate plays a study of a population whose size is known.
var Simulate = Tool[SimulateResult]{compute: simulate, quick: simulateIsQuick}

// The fields of a simulation.
var (
	Population = input.Field{Name: "population", Noun: "The population (N)", Min: 1, Max: input.MaxCount}

	Runs = input.Field{Name: "runs", Noun: "The number of runs", Min: 1, Max: 1e6, Default: 1000, Optional: true}
	Seed = input.Field{Name: "seed", Noun: "The seed", Max: input.MaxCount, Default: 1, Optional: true}
	Step = input.Field{Name: "step", Noun: "The step of the pond", Max: 1e6, Optional: true}

	MarkedDeaths  = input.Field{Name: "marked_deaths", Noun: "Deaths of marked animals", Max: 100, Optional: true}
	Deaths        = input.Field{Name: "deaths", Noun: "Deaths of all", Max: 100, Optional: true}
	Arrivals      = input.Field{Name: "arrivals", Noun: "Arrivals", Max: 1000, Optional: true}
	TrapResponse  = multiplier("trap_response", "Trap response")
	Heterogeneity = multiplier("heterogeneity", "Unequal catchability")
)

// GoToStep is the field that the pond's buttons send without JavaScript. It
// takes the place of [Step].
const GoToStep = "go"

func multiplier(name, noun string) input.Field {
	return input.Field{Name: name, Noun: noun, Min: 0.001, Max: 1000, Default: 1, Optional: true}
}

// SimulateResult is many runs of a study.
type SimulateResult struct {
	*calc.Simulation
	// Ghost is the same study with nothing broken, or nil if nothing is.
	Ghost *calc.Simulation `json:"-"`
	// Step is how far the pond has been stepped.
	Step int `json:"-"`
}

func simulate(ctx context.Context, r *request) (*SimulateResult, error) {
	if r.Has(GoToStep) {
		r.account.Fields = url.Values{Step.Name: {r.Text(GoToStep)}}
		r.Reader = r.With(r.account.Fields).Reader()
	}
	experiment, runs := readExperiment(r.Reader)
	level := r.Confidence()
	result := &SimulateResult{Step: r.Count(Step)}
	if !r.OK() {
		return nil, errInvalid
	}

	var err error
	result.Simulation, err = experiment.Simulate(ctx, runs, level)
	if err != nil || experiment.Breaks == calc.Unbroken {
		return result, err
	}
	experiment.Breaks = calc.Unbroken
	result.Ghost, err = experiment.Simulate(ctx, runs, level)
	return result, err
}

// simulateIsQuick lets through what takes a few milliseconds, as a dragged slider does.
func simulateIsQuick(r *input.Reader) bool {
	const (
		mostExampleRuns = 10_000
		shareOfLimit    = 1.0 / 500
		largestSample   = 1000
	)
	experiment, runs := readExperiment(r)
	if experiment.Population == 0 { // as in a link that leaves the opening example to fill itself in
		return runs <= mostExampleRuns
	}
	if !r.OK() {
		return true
	}
	fewRuns := float64(runs) <= shareOfLimit*float64(experiment.MostRuns())
	return fewRuns && min(experiment.Marked, experiment.Caught) <= largestSample
}

// readExperiment reads a simulated study and how often to run it.
func readExperiment(r *input.Reader) (e calc.Experiment, runs int) {
	population := r.Count(Population)
	e = calc.Experiment{
		Population: population,
		Marked:     readSample(r, input.Marked, population),
		Caught:     readSample(r, input.Caught, population),
		Seed:       r.Count(Seed),
		Breaks:     readBreaks(r),
	}
	runs = r.Count(Runs)
	if r.OK() && runs > e.MostRuns() {
		r.Fail(Runs.Name, fmt.Sprintf("Samples this large with these assumptions broken allow at most %s runs. "+
			"Lower the runs, or M and C.", format.Whole(e.MostRuns())))
	}
	return e, runs
}

func readBreaks(r *input.Reader) calc.Breaks {
	return calc.Breaks{
		MarkLoss:      r.Share(MarkLoss),
		MarkedDeaths:  r.Share(MarkedDeaths),
		Deaths:        r.Share(Deaths),
		Arrivals:      r.Share(Arrivals),
		TrapResponse:  r.Decimal(TrapResponse),
		Heterogeneity: r.Decimal(Heterogeneity),
	}
}

// readSample reads a count that the population must be able to supply. The
// population is 0 if it could not be read.
func readSample(r *input.Reader, field input.Field, population int) int {
	count := r.Count(field)
	if population > 0 && count > population {
		r.Fail(field.Name, fmt.Sprintf("%s cannot be more than the population of %s: lower it or raise N.",
			field.Noun, format.Whole(population)))
	}
	return count
}
