package removal

import (
	"fmt"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
)

func newReport(result *analysis.RemovalResult) *views.Report {
	r := result.Removal
	size := calc.Value{Estimate: r.Estimate, StandardError: calc.Unknown, Interval: r.Interval}
	estimate := views.ValueTable{
		Title:      "The estimate",
		Of:         "Method",
		Confidence: r.Confidence,
		Rows:       []chart.Row{{Name: "Carle–Strub", Value: size}},
	}
	return &views.Report{
		Readouts: []views.Readout{
			{ID: "size", Label: "Animals at the start", Value: format.Whole(r.Estimate), Lead: true},
			{ID: "capture", Label: "Chance of capture on a pass", Value: format.WholePercent(r.CaptureChance)},
		},
		Sentence: sentence(r),
		Headline: views.SizeHeadline(r.Estimate, r.Interval),
		Warnings: r.Warnings,
		Checks:   checks(r),
		Figures:  []*chart.Figure{depletionFigure(r)},
		Tables:   []report.Table{estimate.Table(), passTable(r)},
		Method: "The estimate is Carle and Strub’s. The interval holds the sizes whose likelihood is close enough to the best " +
			"(a profile interval). Both take every animal to have the same chance of capture on every pass.",
	}
}

func sentence(r *calc.Removal) string {
	switch {
	case !r.Estimate.Known():
		return "The catches do not fall, so there is no telling how many. There were at least the " +
			format.Strong(format.Whole(r.Caught)) + " that you caught."
	case r.Checks.EqualPasses.Failed():
		return "The catches do not fall steadily, so this may be too low: about " + format.Animals(r.Estimate) + "."
	}
	return fmt.Sprintf("About %s were there, of which you caught %s; %s",
		format.Animals(r.Estimate), format.Whole(r.Caught), format.Confident(r.Confidence, r.Interval))
}

func checks(r *calc.Removal) []views.Checked {
	return []views.Checked{
		{
			Assumption: "Every pass had the same chance of capture",
			Check:      r.Checks.EqualPasses,
			Warning:    "unequal_passes",
			Clear:      "The catches fall by a steady share.",
			Untested:   "This check needs three passes or more, with catches that fall.",
		},
		{
			Assumption: "No animals came or went",
			Check:      calc.Untestable,
			Untested:   "Catches alone cannot show it. Close off the area, with stop nets for example.",
		},
	}
}

// depletionFigure draws each catch against the catch so far. The line through
// them reaches 0 where every animal would have been caught.
func depletionFigure(r *calc.Removal) *chart.Figure {
	width := float64(r.Caught)
	height := 0.0
	for _, p := range r.Passes {
		height = max(height, float64(p.Caught))
	}
	if r.Estimate.Known() {
		width = float64(r.Estimate)
		height = max(height, float64(r.Passes[0].Expected))
	}
	f := &chart.Figure{
		Name:   "depletion",
		Title:  "Each catch against the catch so far",
		Alt:    "The catch of each pass against the animals taken before it. The table of passes gives the numbers.",
		X:      chart.NumberAxis("Caught before the pass", chart.Scale{Max: 1.08 * width}, 1),
		Y:      chart.NumberAxis("Caught on the pass", chart.Scale{Max: 1.1 * height}, 1),
		Height: chart.UsualHeight,
	}
	if r.Estimate.Known() {
		const aboveRing = -0.9
		f.Note = "The line reaches zero where every animal would have been caught."
		f.Draw(chart.Soft, chart.Dashed, chart.Segment(0, float64(r.Passes[0].Expected), width, 0))
		f.Mark(chart.Black, chart.Ring, width, 0)
		f.Write(chart.Black, width, 0, format.Whole(r.Estimate), chart.Middle, aboveRing)
	}
	for _, p := range r.Passes {
		f.Mark(chart.Accent, chart.Disc, float64(p.CaughtBefore), float64(p.Caught))
	}
	return f
}

func passTable(r *calc.Removal) report.Table {
	return report.Table{
		Title:   "Pass by pass",
		Columns: []string{"Pass", "Caught", "Caught before", "Expected catch"},
		Length:  len(r.Passes),
		Row: func(i int) []report.Cell {
			p := r.Passes[i]
			return []report.Cell{report.Count(i + 1), report.Count(p.Caught), report.Count(p.CaughtBefore), report.Animals(p.Expected)}
		},
	}
}
