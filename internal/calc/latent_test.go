package calc

import (
	"math/rand/v2"
	"testing"
)

// screen judges n candidates, the first trueCases of them true. The last list
// copies the first with the given chance.
func screen(random *rand.Rand, lists, n, trueCases int, sensitivity, specificity, copies float64) Screening {
	counts := make([]int, 1<<lists)
	for candidate := range n {
		chance := 1 - specificity
		if candidate < trueCases {
			chance = sensitivity
		}
		flags := 0
		for list := range lists {
			flag := one(random.Float64() < chance)
			if list == lists-1 && random.Float64() < copies {
				flag = flags & 1
			}
			flags |= flag << list
		}
		counts[flags]++
	}
	s := Screening{Lists: make([]string, lists)}
	for flags, count := range counts {
		if count > 0 {
			s.Patterns = append(s.Patterns, Pattern{uint(flags), count})
		}
	}
	return s
}

func fitLatent(t testing.TB, s Screening) *Latent {
	t.Helper()
	l, err := s.Latent(t.Context(), 95)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestLatentRecoversKnownCases(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var count, sensitivity, specificity record
	const studies = 400
	alarms := 0.0
	for range studies {
		l := fitLatent(t, screen(random, 4, 3000, 600, 0.8, 0.9, 0))
		q := l.Lists[1]
		count.add(Value{l.TrueCount, l.StandardError, l.Interval}, 600)
		sensitivity.add(Value{q.Sensitivity, Unknown, q.SensitivityInterval}, 0.8)
		specificity.add(Value{q.Specificity, Unknown, q.SpecificityInterval}, 0.9)
		if l.Fit.Fails() {
			alarms++
		}
	}
	count.want(t, "true count", 0.01)
	sensitivity.want(t, "sensitivity", 0.01)
	specificity.want(t, "specificity", 0.01)
	near(t, "false alarms of dependence", alarms/studies, 0.05, 0.03)
}

func TestLatentSaysWhatItCannotTell(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	copied := fitLatent(t, screen(random, 4, 3000, 600, 0.8, 0.9, 0.6))
	if !hasWarning(copied.Warnings, "dependent_lists") {
		t.Errorf("a list that copies another gives %v", copied.Warnings)
	}

	threeLists := make([]string, 3)
	for name, s := range map[string]Screening{
		"lists that flag at random":    screen(random, 4, 3000, 0, 0.8, 0.7, 0),
		"a list that flags everything": {threeLists, []Pattern{{0b111, 200}, {0b101, 60}, {0b110, 70}, {0b100, 900}}},
		"no flags at all":              {threeLists, []Pattern{{0, 50}}},
	} {
		l := fitLatent(t, s)
		if l.TrueCount.Known() || !hasWarning(l.Warnings, "not_estimable") {
			t.Errorf("%s: %v true cases, with %v", name, l.TrueCount, l.Warnings)
		}
	}
}

func BenchmarkLatent(b *testing.B) {
	for name, lists := range map[string]int{"7_lists": 7, "12_lists": 12} {
		s := screen(rand.New(rand.NewPCG(1, 1)), lists, 200_000, 60_000, 0.75, 0.75, 0)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				fitLatent(b, s)
			}
		})
	}
}
