package input

import (
	"fmt"

	"recapture/internal/calc"
)

// The fields of the simulation and the planner.
var (
	Population    = Field{Name: "population", Noun: "The population (N)", Min: 1, Max: MaxCount}
	Runs          = Field{Name: "runs", Noun: "The number of runs", Min: 1, Max: 1_000_000, Default: 1000, Optional: true}
	Seed          = Field{Name: "seed", Noun: "The seed", Max: MaxCount, Default: 1, Optional: true}
	Step          = Field{Name: "step", Noun: "The step of the pond", Max: 1e6, Optional: true}
	MarkedDeaths  = Field{Name: "marked_deaths", Noun: "Deaths of marked animals", Max: 100, Optional: true}
	Deaths        = Field{Name: "deaths", Noun: "Deaths of all", Max: 100, Optional: true}
	Arrivals      = Field{Name: "arrivals", Noun: "Arrivals", Max: 1000, Optional: true}
	TrapResponse  = Field{Name: "trap_response", Noun: "Trap response", Min: 0.001, Max: 1000, Default: 1, Optional: true}
	Heterogeneity = Field{Name: "heterogeneity", Noun: "Unequal catchability", Min: 0.001, Max: 1000, Default: 1, Optional: true}
	Precision     = Field{Name: "precision", Noun: "The precision", Min: 0.1, Max: 100}
	PlannedMarks  = Field{Name: Marked.Name, Noun: Marked.Noun, Min: 1, Max: MaxCount, Optional: true}
)

// sample reads a count that a population of n must be able to supply.
func (f *Form) sample(field Field, n int) int {
	count := f.Count(field)
	if n > 0 && count > n {
		f.Fail(field.Name, fmt.Sprintf("%s cannot be more than the population of %s: lower it or raise N.", field.Noun, Digits(n)))
	}
	return count
}

// Experiment reads a simulated study and how often to run it.
func (f *Form) Experiment() (e calc.Experiment, runs int) {
	n := f.Count(Population)
	e = calc.Experiment{
		Population: n, Marked: f.sample(Marked, n), Caught: f.sample(Caught, n), Seed: f.Count(Seed),
		Breaks: calc.Breaks{
			MarkLoss:      f.Decimal(MarkLoss) / 100,
			MarkedDeaths:  f.Decimal(MarkedDeaths) / 100,
			Deaths:        f.Decimal(Deaths) / 100,
			Arrivals:      f.Decimal(Arrivals) / 100,
			TrapResponse:  f.Decimal(TrapResponse),
			Heterogeneity: f.Decimal(Heterogeneity),
		},
	}
	runs = f.Count(Runs)
	if f.OK() && runs > e.MostRuns() {
		f.Fail(Runs.Name, fmt.Sprintf("Samples this large with these assumptions broken allow at most %s runs. Lower the runs, or M and C.",
			Digits(e.MostRuns())))
	}
	return e, runs
}

// Target reads the aim of a planned study, and M if that is fixed, or else 0.
func (f *Form) Target() (t calc.Target, marked int) {
	t = calc.Target{Population: f.Count(Population), Precision: f.Decimal(Precision) / 100, Confidence: f.Confidence()}
	return t, f.sample(PlannedMarks, t.Population)
}
