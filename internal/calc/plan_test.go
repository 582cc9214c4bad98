package calc

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"
)

// scan tries every C downward from start, judging each R by its estimate.
func scan(t Target, marked, start int) int {
	var d distribution
	n := float64(t.Population)
	for c := start; c > 0; c-- {
		design := (&planner{marked: marked}).at(c)
		d.hypergeometric(n, design.Marked, c)
		chance := 0.0
		for i, p := range d.chances {
			estimate := Survey{design.Marked, c, d.first + i}.Chapman()
			if math.Abs(float64(estimate)-n) <= t.Precision*n+1e-9 {
				chance += p
			}
		}
		if chance < float64(t.Confidence)/100-1e-12 {
			return c + 1
		}
	}
	return 1
}

func TestPlanMatchesAFullScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		target := Target{
			Population: rapid.IntRange(1, 3000).Draw(t, "N"),
			Precision:  float64(rapid.IntRange(1, 100).Draw(t, "precision")) / 100,
			Confidence: Confidence(rapid.IntRange(50, 99).Draw(t, "level")),
		}
		marked := rapid.IntRange(0, target.Population).Draw(t, "M")
		plan, err := target.Plan(t.Context(), marked)
		want := scan(target, marked, target.Population)
		if err != nil || plan.Caught != want {
			t.Fatalf("got %+v, %v; want C = %d", plan, err, want)
		}
		if plan.Reach > Number(target.Precision)+1e-9 {
			t.Errorf("the plan reaches only ±%v", plan.Reach)
		}
	})
}

func TestLargePlansAreWithinOnePercent(t *testing.T) {
	for _, c := range []struct {
		Target
		marked int
	}{
		{Target{1_000_000, 0.1, 95}, 0},
		{Target{1_000_000, 0.5, 90}, 0},
		{Target{1_000_000, 0.25, 95}, 2000},
		{Target{200_000, 0.02, 50}, 0},
		{Target{300_000, 0.02, 99}, 150_000},
		{Target{150_000, 0.3, 80}, 40},
	} {
		plan, err := c.Plan(t.Context(), c.marked)
		if err != nil {
			t.Fatal(err)
		}
		want := float64(scan(c.Target, c.marked, min(c.Population, 2*plan.Caught)))
		near(t, fmt.Sprint("C for ", c), float64(plan.Caught), want, want/100)
		if plan.Achieved < Number(c.Confidence/100) {
			t.Errorf("%v achieves %v", c, plan.Achieved)
		}
	}
}

func TestPlanStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Target{1000, 0.1, 95}).Plan(ctx, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkPlan(b *testing.B) {
	targets := []Target{
		{1e6, 0.25, 95}, {1e6, 0.1, 95}, {1e6, 0.01, 95}, {1e6, 0.001, 95},
		{1e5, 0.01, 95}, {1e5, 0.001, 50},
		{1e8, 0.01, 95}, {1e8, 0.001, 99.9},
	}
	for _, target := range targets {
		b.Run(fmt.Sprintf("%d_within_%v", target.Population, target.Precision), func(b *testing.B) {
			for b.Loop() {
				if _, err := target.Plan(b.Context(), 0); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestNoPlanCatchesMoreThanThereAre(t *testing.T) {
	plan, _ := Target{200_000, 0.001, 95}.Plan(t.Context(), 1000)
	for _, d := range plan.TradeOff {
		if d.Caught > 200_000 {
			t.Errorf("the plan offers %+v", d)
		}
	}
}
