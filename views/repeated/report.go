package repeated

import (
	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
)

// newReport sets the estimators side by side, and says which to trust.
func newReport(r *analysis.RepeatedResult) *views.Report {
	methods := []chart.Row{
		{Name: "Schnabel", Value: r.Schnabel.Value, Stressed: r.Recommended == calc.BySchnabel},
		{Name: "Schumacher–Eschmeyer", Value: r.SchumacherEschmeyer},
		{Name: "Maximum likelihood", Value: r.Likelihood, Stressed: r.Recommended == calc.ByLikelihood},
	}
	note := "Schnabel’s estimate adjusted for few recaptures, ΣCM/(ΣR+1), is " + format.TwoPlaces(r.Schnabel.Adjusted) +
		". Different animals seen: " + format.Whole(r.Distinct) + "."
	if r.Chao != nil {
		methods = append(methods, chart.Row{Name: "Chao", Value: *r.Chao, Stressed: r.Recommended == calc.ByChao})
	} else {
		note += " Chao’s estimate needs capture histories."
	}
	forest := chart.Forest{
		Name:           "estimates",
		Title:          "The estimates with their " + format.Level(r.Confidence) + " intervals",
		Rows:           methods,
		Reference:      float64(r.Truth),
		ReferenceLabel: "True size " + format.Whole(r.Truth),
	}
	list := views.ValueTable{Title: "The estimates", Note: note, Of: "Method", Confidence: r.Confidence, Decimals: 2, Rows: methods}
	shown := &views.Report{
		Sentence:  sentence(r),
		Warnings:  r.Warnings,
		Histories: r.Histories,
		Figures:   []*chart.Figure{forest.Figure()},
		Tables:    []report.Table{list.Table(), visitTable(r)},
		Method: "Schnabel is ΣCM/ΣR with exact Poisson limits. Schumacher–Eschmeyer fits R/C = M/N by regression. Maximum likelihood is Darroch’s model Mt. " +
			"Those three take all animals to be equally easy to catch on a visit. Chao’s lower bound, from the animals caught once and twice, does not. " +
			"The intervals of the last two are log-normal on the animals not seen.",
	}
	ids := []string{"schnabel", "schumacher-eschmeyer", "likelihood", "chao"}
	for i, m := range methods {
		readout := views.Readout{ID: ids[i], Label: m.Name, Value: format.TwoPlaces(m.Estimate), Lead: m.Stressed}
		if m.Stressed {
			readout.Tag = "recommended"
		}
		shown.Readouts = append(shown.Readouts, readout)
	}
	if r.Frequencies != nil {
		shown.Figures = append(shown.Figures, frequencyFigure(r.Frequencies))
	}
	if r.Recaptures > 0 {
		shown.Figures = append(shown.Figures, settlingFigure(r), markedShareFigure(r))
	}
	return shown
}

func sentence(r *analysis.RepeatedResult) string {
	best := r.Best()
	if !best.Estimate.Known() {
		return "Too few marks came back to say how many; " + format.Confident(r.Confidence, best.Interval)
	}
	text := "About " + format.Animals(best.Estimate) + "; " + format.Confident(r.Confidence, best.Interval)
	switch {
	case r.Recommended == calc.ByChao:
		return text + " Trust Chao: the same bold animals kept coming back, which makes marks look common and pulls the other three down."
	case r.Recommended == calc.BySchnabel:
		return text + " Trust Schnabel, which allows for the animals not put back."
	case r.Chao == nil:
		return text + " Trust maximum likelihood, if all were equally easy to catch."
	case r.Uneven():
		return text + " Trust maximum likelihood: Chao adds nothing here."
	}
	return text + " Trust maximum likelihood: nothing shows that some were easier to catch."
}

func visitTable(r *analysis.RepeatedResult) report.Table {
	columns := []string{"Visit", "Caught (C)", "Recaptured (R)", "Released", "Marked before (M)", "R/C", "Schnabel so far"}
	row := func(i int) []report.Cell {
		o := r.Occasions[i]
		limits := o.SoFar.Interval
		if o.Marked == 0 {
			limits = calc.Interval{Lower: calc.Unknown, Upper: calc.Unknown}
		}
		cells := []report.Cell{
			report.Words(r.Labels[o.Index]),
			report.Count(o.Caught),
			report.Count(o.Recaptured),
			report.Count(o.Released),
			report.Count(o.Marked),
			report.Number(markedShare(o), 2),
			report.Number(o.SoFar.Estimate, 0),
		}
		return append(cells, views.LimitCells(limits, 0)...)
	}
	return report.Table{
		Title:   "Visit by visit",
		Columns: append(columns, views.LimitColumns(r.Confidence)...),
		Length:  len(r.Occasions),
		Row:     row,
	}
}
