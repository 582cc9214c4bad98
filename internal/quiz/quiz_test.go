package quiz

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// everyProblem tries the first three problems of each level in 2,000 sets.
func everyProblem(t *testing.T, fault func(Problem) string) {
	t.Helper()
	for set := range 2000 {
		for level := 1; level <= len(Levels); level++ {
			for number := 1; number <= 3; number++ {
				p := New(set, level, number)
				if found := fault(p); found != "" {
					t.Fatalf("set %d, level %d, problem %d: %s\n%+v", set, level, number, found, p)
				}
			}
		}
	}
}

func TestEveryStoryGivesTheNumbersThatItsAnswerNeeds(t *testing.T) {
	everyProblem(t, func(p Problem) string {
		needed := map[string]int{"M": p.Marked, "C": p.Caught, "R": p.Recaptured}
		switch p.Kind {
		case FromUnmarked:
			needed["C"] = p.Caught - p.Recaptured
		case MissingCount:
			needed[p.Missing] = p.Marked * p.Caught / p.Recaptured
		case PercentError:
			needed["N"] = p.TrueSize
		}
		for symbol, count := range needed {
			if !strings.Contains(p.Story, " "+format.Whole(count)) {
				return "the story lacks " + symbol
			}
		}
		if p.Recaptured < 7 || p.Recaptured >= min(p.Marked, p.Caught) {
			return "the counts are not those of a sound study"
		}
		return ""
	})
}

func TestEveryKeyAgreesWithTheCalculatorAndIsAccepted(t *testing.T) {
	everyProblem(t, func(p Problem) string {
		e := p.Estimate(calc.Options{Confidence: 95})
		want := map[Kind]calc.Number{
			Estimate:      e.LincolnPetersen,
			FromUnmarked:  e.LincolnPetersen,
			InSymbols:     e.LincolnPetersen,
			MissingCount:  calc.Number(map[string]int{"M": p.Marked, "C": p.Caught, "R": p.Recaptured}[p.Missing]),
			PercentError:  calc.PercentError(e.LincolnPetersen, p.TrueSize),
			Chapman:       e.Chapman,
			StandardError: e.StandardError,
		}[p.Kind]
		if math.Abs(float64(want)-p.Answer) > 1e-9 {
			return fmt.Sprint("the calculator gives ", want)
		}
		if !p.Judge(p.Key()).Right {
			return "its own key is refused"
		}
		return ""
	})
}

func TestNoSlipPassesAndEachIsNamed(t *testing.T) {
	everyProblem(t, func(p Problem) string {
		for _, slip := range p.Slips {
			if p.Judge(format.Whole(slip.Answer)).Right {
				return "rounded, this slip passes: " + slip.Name
			}
			verdict := p.Judge(fmt.Sprintf("%.6f", slip.Answer))
			named := slices.ContainsFunc(p.Slips, func(s Slip) bool {
				return s.Name == verdict.Remark && math.Abs(s.Answer-slip.Answer) < 1e-5
			})
			if verdict.Right || !named {
				return fmt.Sprintf("%q gets %+v", slip.Name, verdict)
			}
		}
		return ""
	})
}

func TestAnswersAsStudentsTypeThem(t *testing.T) {
	p := chapman(study{Survey: calc.Survey{Marked: 196, Caught: 90, Recaptured: 9}}) // 1,791.7
	p.Kind = Chapman
	for _, right := range []string{"1791.7", "1,791.70", "1791,7", "1792", "1,791", "1790", "1800", "N = 1 792 snails"} {
		if verdict := p.Judge(right); !verdict.Right {
			t.Errorf("%q gets %+v", right, verdict)
		}
	}
	for wrong, remark := range map[string]string{
		"1792.7": "forgot the −1",
		"1960":   "Lincoln–Petersen",
		"1780":   "close",
		"2500":   "Check which",
		"-1792":  "one number",
		"lots":   "one number",
	} {
		if verdict := p.Judge(wrong); verdict.Right || !strings.Contains(verdict.Remark, remark) {
			t.Errorf("%q gets %+v, want %q", wrong, verdict, remark)
		}
	}
}

// Instructors hand out links and print keys, so a set must never change.
func TestASetStaysTheSame(t *testing.T) {
	var got []string
	for level := 1; level <= len(Levels); level++ {
		for number := 1; number <= 3; number++ {
			got = append(got, New(2026, level, number).Key())
		}
	}
	if keys := strings.Join(got, "; "); keys != "214; 302; 539; 52; 13.6%; 89; 341; 100.0; Too high" {
		t.Errorf("the keys are %s", keys)
	}
}
