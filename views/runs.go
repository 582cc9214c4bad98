package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/chart"
)

// estimator is one of the two histograms.
type estimator struct {
	name     string
	ink      ink
	glyph    glyph
	estimate func(calc.Survey) calc.Number
	// cell returns the estimates at R + ½ and R − ½.
	cell func(calc.Survey) calc.Interval
	did  func(*calc.Simulation) calc.Performance
}

var estimators = []estimator{
	{"Chapman", accent, disc, calc.Survey.Chapman, calc.Survey.ChapmanCell,
		func(s *calc.Simulation) calc.Performance { return s.Chapman }},
	{"Lincoln–Petersen", marked, diamond, calc.Survey.LincolnPetersen, calc.Survey.LincolnPetersenCell,
		func(s *calc.Simulation) calc.Performance { return s.LincolnPetersen }},
}

// histogramRange covers the true size and all but the far tail of the estimates.
func histogramRange(all []*calc.Simulation) (low, high float64) {
	n := float64(all[0].Experiment.Population)
	low, high = n-1, n+1
	for _, s := range all {
		for _, e := range estimators {
			if outcomes, runs := s.Estimates(e.estimate); runs > 0 {
				low = min(low, float64(e.cell(outcomes[0].Survey).Lower))
				tail, median := e.cell(calc.Ranked(outcomes, runs*99/100)).Upper, e.estimate(calc.Ranked(outcomes, runs/2))
				high = max(high, float64(min(tail, 2.5*median)))
			}
		}
	}
	return either(low < (high-low)/2, 0, low), high
}

func (e estimator) bins(s *calc.Simulation, low, high float64) chart.Bins {
	bins := chart.NewBins(low, high, 56)
	outcomes, runs := s.Estimates(e.estimate)
	for _, o := range outcomes {
		cell := e.cell(o.Survey)
		bins.Spread(float64(cell.Lower), float64(cell.Upper), float64(o.Runs)/float64(runs))
	}
	return bins
}

// histogramFigure stacks the two estimators over one axis, each in front of
// its ghost if there is one.
func histogramFigure(s, ghost *calc.Simulation) *Figure {
	const band = 1.18 // the height of a histogram and the gap above it
	all := []*calc.Simulation{s}
	if ghost != nil {
		all = append(all, ghost)
	}
	low, high := histogramRange(all)
	bins, tallest := make([][]chart.Bins, len(estimators)), 0.0
	for i, e := range estimators {
		for _, one := range all {
			b := e.bins(one, low, high)
			bins[i], tallest = append(bins[i], b), max(tallest, slices.Max(b.Shares))
		}
	}
	n, scale := float64(s.Experiment.Population), bins[0][0].Scale
	f := &Figure{
		title: "The estimates from " + counted(s.Runs, "run"),
		alt: "Two histograms. Lincoln–Petersen averages " + whole(s.LincolnPetersen.Mean) + " and Chapman " +
			whole(s.Chapman.Mean) + "; the true size is " + whole(n) + ".",
		x:      numberAxis("Estimated population size", scale, 1),
		y:      axis{Scale: chart.Scale{Max: band + 1.05}},
		height: 19,
	}
	for i, e := range estimators {
		base, own := band*float64(i), bins[i][0]
		if ghost != nil {
			outline := skyline(bins[i][1], base, tallest)
			f.draw(faint, solid, outline)
			f.draw(soft, dashed, outline)
		}
		f.draw(e.ink, solid, bars(own, base, tallest)...)
		f.draw(soft, hair, segment(scale.Min, base, scale.Max, base))
		f.mark(black, ring, float64(e.did(s).Mean), base)
		f.write(e.ink, scale.Max, base+1, e.name, "end", 0.9)
		f.write(soft, scale.Max, base+1, "mean "+fixed(e.did(s).Mean, 1), "end", 2.2)
		if own.Beyond >= 0.0005 {
			f.write(soft, scale.Max, base+1, percent(own.Beyond)+" lie beyond →", "end", 3.5)
		}
	}
	f.draw(black, line, segment(n, 0, n, f.y.Max))
	f.write(black, n, f.y.Max, "True N = "+whole(n), inward(scale.At(n)), -0.4)
	f.explainGlyph(black, ring, "Mean")
	if ghost != nil {
		f.explainStyle(soft, dashed, "With nothing broken")
	}
	return f
}

func bars(b chart.Bins, base, tallest float64) (boxes [][]chart.Point) {
	gap := (b.Edge(1) - b.Edge(0)) * 0.06
	for bin, share := range b.Shares {
		if share > 0 {
			boxes = append(boxes, box(b.Edge(bin)+gap, base, b.Edge(bin+1)-gap, base+share/tallest))
		}
	}
	return boxes
}

func skyline(b chart.Bins, base, tallest float64) []chart.Point {
	outline := []chart.Point{{X: b.Min, Y: base}}
	for bin, share := range b.Shares {
		outline = append(outline, segment(b.Edge(bin), base+share/tallest, b.Edge(bin+1), base+share/tallest)...)
	}
	return append(outline, chart.Point{X: b.Max, Y: base})
}

// coverageFigures draw the first runs' exact and textbook intervals to one scale.
func coverageFigures(s *calc.Simulation) []*Figure {
	n := calc.Number(s.Experiment.Population)
	var exacts, textbooks []calc.Interval
	var lowers, uppers []calc.Number
	for _, survey := range s.First {
		exact, textbook := survey.Interval(s.Confidence), survey.Textbook(s.Confidence).Interval
		exacts, textbooks = append(exacts, exact), append(textbooks, textbook)
		lowers, uppers = append(lowers, exact.Lower), append(uppers, min(exact.Upper, 3*max(n, exact.Lower)))
	}
	slices.Sort(uppers)
	low, high := float64(min(n, slices.Min(lowers))), float64(max(n+1, uppers[len(uppers)*9/10]))
	scale := chart.Scale{Min: either(low < high/2, 0, low-(high-low)/10), Max: high + (high-low)/10}
	return []*Figure{
		coverageFigure("Exact", exacts, n, s.Coverage, scale),
		coverageFigure("Textbook", textbooks, n, s.TextbookCoverage, scale),
	}
}

func coverageFigure(kind string, intervals []calc.Interval, n, coverage calc.Number, scale chart.Scale) *Figure {
	f := &Figure{
		title:  kind + " intervals held N in " + percent(coverage) + " of runs",
		x:      axis{Scale: chart.Scale{Max: float64(len(intervals) + 1)}},
		y:      sparseAxis("", scale, 3, 1),
		height: 7,
	}
	var held, missed [][]chart.Point
	for i, interval := range intervals {
		x := float64(i + 1)
		stroke := segment(x, float64(interval.Lower), x, float64(interval.Upper))
		if interval.Holds(n) {
			held = append(held, stroke)
		} else {
			missed = append(missed, stroke)
			f.mark(marked, diamond, x, float64(either(interval.Lower.Known(), min(max(n, interval.Lower), interval.Upper), 0)))
		}
	}
	f.draw(accent, line, held...)
	f.draw(marked, line, missed...)
	f.draw(black, hair, segment(0, float64(n), f.x.Max, float64(n)))
	f.alt = "The first " + counted(len(intervals), "interval") + ", of which " + whole(len(missed)) + " missed the true size."
	f.explainStyle(black, hair, "True N")
	f.explainGlyph(marked, diamond, "Missed: "+whole(len(missed))+" of the first "+whole(len(intervals)))
	return f
}
