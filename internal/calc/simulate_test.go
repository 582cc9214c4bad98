package calc

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"
)

var allBroken = Breaks{MarkLoss: 0.2, MarkedDeaths: 0.2, Deaths: 0.2, Arrivals: 0.2, TrapResponse: 2, Heterogeneity: 3}

func simulate(t testing.TB, e Experiment, runs int) *Simulation {
	t.Helper()
	s, err := e.Simulate(t.Context(), runs, 95)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestDirectionOfEveryBias(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*Breaks)
		want   int // the sign of the bias
	}{
		"nothing":             {func(*Breaks) {}, 0},
		"equal deaths":        {func(b *Breaks) { b.Deaths = 0.4 }, 0},
		"mark loss":           {func(b *Breaks) { b.MarkLoss = 0.1 }, 1},
		"marked deaths":       {func(b *Breaks) { b.MarkedDeaths = 0.1 }, 1},
		"arrivals":            {func(b *Breaks) { b.Arrivals = 0.1 }, 1},
		"deaths and arrivals": {func(b *Breaks) { b.Deaths, b.Arrivals = 0.2, 0.2 }, 1},
		"trap-shy":            {func(b *Breaks) { b.TrapResponse = 0.8 }, 1},
		"trap-happy":          {func(b *Breaks) { b.TrapResponse = 1.25 }, -1},
		"bold half":           {func(b *Breaks) { b.Heterogeneity = 2 }, -1},
		"shy half":            {func(b *Breaks) { b.Heterogeneity = 0.5 }, -1},
	} {
		// The larger design draws its deaths by a different method.
		for _, e := range []Experiment{{200, 50, 40, Unbroken, 1}, {9000, 1500, 300, Unbroken, 1}} {
			c.change(&e.Breaks)
			chapman := simulate(t, e, 10_000).Chapman
			if got := one(chapman.Bias > 4*chapman.MeanError) - one(chapman.Bias < -4*chapman.MeanError); got != c.want {
				t.Errorf("%s at N=%d: bias %v ± %v, want sign %d", name, e.Population, chapman.Bias, chapman.MeanError, c.want)
			}
		}
	}
}

func TestArrivalsAloneGiveTheSizeAtRecapture(t *testing.T) {
	e := Experiment{200, 50, 40, Unbroken, 1}
	e.Arrivals = 0.25
	near(t, "mean", simulate(t, e, 100_000).Chapman.Mean, 250, 1)
}

func TestCoverageAgreesWithTheIntervals(t *testing.T) {
	e := Experiment{60, 20, 45, allBroken, 3}
	e.Deaths = 0.5 // so that catches differ in size
	s, held := simulate(t, e, 2000), 0
	for _, o := range s.Outcomes {
		held += o.Runs * one(o.Interval(95).Holds(60))
	}
	near(t, "coverage", s.Coverage, float64(held)/2000, 0)
}

func TestRunsRepeat(t *testing.T) {
	e := Experiment{200, 50, 40, allBroken, 7}
	s := simulate(t, e, 100)
	if !reflect.DeepEqual(s.Outcomes, simulate(t, e, 100).Outcomes) {
		t.Error("the same seed gave other runs")
	}
	if run, _ := e.Replay(9); run.Survey != s.First[9] {
		t.Errorf("the replay is %v, the run was %v", run.Survey, s.First[9])
	}
	if e.Seed++; reflect.DeepEqual(s.First, simulate(t, e, 100).First) {
		t.Error("another seed gave the same runs")
	}
}

func TestSimulationStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Experiment{200, 50, 40, allBroken, 1}).Simulate(ctx, 1e12, 95); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSimulate100000(b *testing.B) {
	for name, breaks := range map[string]Breaks{"unbroken": Unbroken, "all_broken": allBroken} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				simulate(b, Experiment{200, 50, 40, breaks, 1}, 100_000)
			}
		})
	}
}

func TestTabledAndDrawnFirstSamplesAgree(t *testing.T) {
	const bold, shy, count, weight, runs = 12, 9, 15, 4, 200_000
	var table distribution
	table.wallenius(bold, shy, count, weight)
	source, seen := rand.NewPCG(1, 2), map[int]float64{}
	for range runs {
		seen[bold-drawWeighted([4]int{bold, shy}, &[4]float64{weight, 1}, count, source)[0]]++
	}
	for x := range count + 1 {
		near(t, "chance", table.at(x), seen[x]/runs, 0.004)
	}
}
