package views

import (
	"math"
	"net/url"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Simulator is the classroom page.
var Simulator = Tool{
	Topic: Topic{Name: "simulate", Title: "Watch it work", Lead: "A made-up population of known size."},
	Examples: []Example{
		{"A fair study", "Every assumption holds", experiment()},
		{"Trap-happy foxes", "They come back for the bait", story("trap_response", "3")},
		{"Trap-shy mice", "Once caught, they keep away", story("trap_response", "0.4")},
		{"Brightly painted frogs", "Predators see the paint", story("marked_deaths", "40")},
		{"Fading salamander marks", "The dye wears off", story("mark_loss", "30")},
		{"Burrowing beetles", "Half of them seldom come up", story("heterogeneity", "5")},
		{"A migration stopover", "Birds leave and others land", story("deaths", "30", "arrivals", "30")},
		{"Poor mixing", "The marked stay near the traps", story("trap_response", "2")},
	},
	inputs: simulateInputs,
	script: "js/pond.js",
}

// experiment returns the fields of the opening example, and any more.
func experiment(more ...string) url.Values {
	return fields(append([]string{"population", "200", "marked", "50", "caught", "40"}, more...)...)
}

func story(breaks ...string) url.Values { return experiment(append(breaks, "view", "break")...) }

// simulate returns the link that opens the opening example with assumptions broken.
func simulate(breaks ...string) string { return Simulator.link(story(breaks...)) }

// Classroom is a simulation with what its page adds.
type Classroom struct {
	*calc.Simulation
	// Ghost is the same study with nothing broken, or nil if nothing is.
	Ghost *calc.Simulation `json:"-"`
	Step  int              `json:"-"`
}

// assumption is a slider, and what moving it does to the estimate.
type assumption struct {
	input.Field
	label, hint string
	// The slider runs from least to most; a multiplier's has a log scale.
	least, most float64
	value       func(calc.Breaks) float64
}

func (a assumption) multiplies() bool { return a.Default == 1 }

var sliders = []assumption{
	{input.MarkLoss, "Marks lost (%)", "", 0, 90, func(b calc.Breaks) float64 { return 100 * b.MarkLoss }},
	{input.MarkedDeaths, "Deaths of marked (%)", "", 0, 90, func(b calc.Breaks) float64 { return 100 * b.MarkedDeaths }},
	{input.Deaths, "Deaths of all (%)", "", 0, 90, func(b calc.Breaks) float64 { return 100 * b.Deaths }},
	{input.Arrivals, "Arrivals (%)", "", 0, 100, func(b calc.Breaks) float64 { return 100 * b.Arrivals }},
	{input.TrapResponse, "Trap response (×)", "shy to happy", 0.1, 10, func(b calc.Breaks) float64 { return b.TrapResponse }},
	{input.Heterogeneity, "Unequal catchability (×)", "", 1, 10, func(b calc.Breaks) float64 { return b.Heterogeneity }},
}

// position returns where the slider stands for the text in its field.
func (a assumption) position(f *input.Form) float64 {
	value := (&input.Form{Values: f.Values}).Decimal(a.Field)
	return a.scaled(min(max(value, a.least), a.most))
}

func (a assumption) scaled(value float64) float64 {
	return either(a.multiplies(), math.Round(100*math.Log10(value))/100, value)
}

// simulateView returns the chosen tab: pond, runs or break.
func simulateView(f *input.Form) string {
	if view := f.Text("view"); view == "pond" || view == "runs" || view == "break" {
		return view
	}
	for _, a := range sliders {
		if anyGiven(f, a.Name) {
			return "break"
		}
	}
	return either(anyGiven(f, "runs"), "runs", "pond")
}

// brokenText lists the assumptions that are broken.
func brokenText(b calc.Breaks) string {
	var parts []string
	for _, a := range sliders {
		if value := a.value(b); value != a.Default {
			name, _, _ := strings.Cut(strings.ToLower(a.label), " (")
			parts = append(parts, name+" "+either(a.multiplies(), "×"+exact(value), exact(value)+"%"))
		}
	}
	return strings.Join(parts, ", ")
}

// causes returns what makes marks too rare in the catch, and what too common.
func causes(b calc.Breaks) (rare, common []string) {
	add := func(list *[]string, applies bool, cause string) {
		if applies {
			*list = append(*list, cause)
		}
	}
	add(&rare, b.MarkLoss > 0, "marks are lost")
	add(&rare, b.MarkedDeaths > 0, "marked animals die sooner")
	add(&rare, b.Arrivals > 0, "unmarked newcomers arrive")
	add(&rare, b.TrapResponse < 1, "animals caught once avoid the trap")
	add(&common, b.TrapResponse > 1, "animals caught once are easier to catch again")
	add(&common, b.Heterogeneity != 1, "the same bold animals turn up in both samples")
	return rare, common
}

// shift says which way the broken assumptions moved the mean of Chapman's
// estimate. A move within the noise of the simulation counts as none.
func (c *Classroom) shift() string {
	moved := c.Chapman.Mean - c.Ghost.Chapman.Mean
	noise := calc.Number(3 * math.Hypot(float64(c.Chapman.MeanError), float64(c.Ghost.Chapman.MeanError)))
	rare, common := causes(c.Experiment.Breaks)
	if len(rare)+len(common) == 0 || max(moved, -moved) <= noise {
		return "No clear shift"
	}
	return either(moved > 0, "Pushed up", "Pulled down")
}

// why explains the direction of the bias.
func why(e calc.Experiment) string {
	rare, common := causes(e.Breaks)
	var text string
	switch {
	case len(rare) > 0 && len(common) > 0:
		text = "marks are made rarer because " + listed(rare) + ", and commoner because " + listed(common) + "."
	case len(rare) > 0:
		text = listed(rare) + ", so marks are too rare in the catch."
	case len(common) > 0:
		text = listed(common) + ", so marks are too common in the catch."
	default:
		return "Marked and unmarked die alike, so the marked share holds and the estimate is right for the time of marking."
	}
	if e.Breaks == (calc.Breaks{Arrivals: e.Arrivals, TrapResponse: 1, Heterogeneity: 1}) {
		text += " It is right for the " + whole(e.Population+e.Arrived()) + " there at recapture."
	}
	return capital(text)
}

func runsSentence(c *Classroom) string {
	text := "Chapman averaged " + strong(fixed(c.Chapman.Mean, 1))
	if c.LincolnPetersen.Mean.Known() {
		text += " and Lincoln–Petersen " + strong(fixed(c.LincolnPetersen.Mean, 1))
	}
	return text + " for a true N of " + whole(c.Experiment.Population) + either(c.Ghost != nil, ", with "+brokenText(c.Experiment.Breaks), "") + "."
}

func breakSentence(c *Classroom) string {
	average := " Chapman averages " + strong(whole(c.Chapman.Mean)) + " for a true N of " + whole(c.Experiment.Population) + ". "
	if c.Ghost == nil {
		return "Nothing is broken:" + average + "Move a slider, or pick a story."
	}
	return strong(c.shift()+":") + average + why(c.Experiment)
}

func performanceTable(s *calc.Simulation) report.Table {
	columns := []string{"Estimator", "Mean", "Median", "Bias", "Typical error (RMSE)"}
	row := func(name string, p calc.Performance) []report.Cell {
		return []report.Cell{report.Words(name), report.Number(p.Mean, 1), report.Number(p.Median, 1), report.Number(p.Bias, 1), report.Number(p.RMSE, 1)}
	}
	first, second := row("Lincoln–Petersen", s.LincolnPetersen), row("Chapman", s.Chapman)
	note := "Bias is the mean minus the true N. A run averaged " + fixed(s.MeanRecaptured, 1) + " recaptures; " +
		whole(s.NoRecaptureRuns) + " of " + counted(s.Runs, "run") + " had none" +
		either(s.NoRecaptureRuns > 0, ", and Lincoln–Petersen leaves those out.", ".")
	if s.Exact != nil {
		columns = append(columns, "True mean")
		first, second = append(first, report.Number(s.Exact.LincolnPetersenMean, 1)), append(second, report.Number(s.Exact.ChapmanMean, 1))
		note += " The true mean is worked out exactly: it is what endless runs would give."
	}
	return report.Fixed("How the estimators did", note, columns, first, second)
}
