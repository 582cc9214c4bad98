package repeated

import (
	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
)

// estimator is one of the methods that the page sets side by side.
type estimator struct {
	id string
	chart.Row
}

// estimators returns those that hold for the data. None is stressed while a
// response to the trap leaves it open which is right.
func estimators(r *analysis.RepeatedResult) []estimator {
	var all []estimator
	add := func(id, name string, value calc.Value, method calc.Method) {
		stressed := method != calc.NoMethod && method == r.Recommended && !r.Checks.TrapResponse.Failed()
		all = append(all, estimator{id, chart.Row{Name: name, Value: value, Stressed: stressed}})
	}
	add("schnabel", "Schnabel", r.Schnabel.Value, calc.BySchnabel)
	add("schumacher-eschmeyer", "Schumacher–Eschmeyer", r.SchumacherEschmeyer, calc.NoMethod)
	if !r.MarkedAsGiven {
		add("likelihood", "Maximum likelihood", r.Likelihood, calc.ByLikelihood)
	}
	if r.ChaoAdjusted != nil {
		add("chao", "Chao (at least)", *r.ChaoAdjusted, calc.ByChao)
	}
	if r.Checks.TrapResponse.Failed() {
		add("behavioural", "With trap response", r.Behavioural, calc.NoMethod)
	}
	return all
}

func newReport(r *analysis.RepeatedResult) *views.Report {
	shown := &views.Report{
		Sentence:  sentence(r),
		Headline:  views.SizeHeadline(r.Best().Estimate, r.Best().Interval),
		Warnings:  r.Warnings,
		Checks:    views.ClosedChecks(r.Checks, "not_closed", untested(r)),
		Onward:    onward(r),
		Histories: r.Histories,
		Method: "Schnabel is ΣCM/ΣR with exact Poisson limits. Schumacher–Eschmeyer fits R/C = M/N by regression. " +
			"Maximum likelihood is Darroch’s model Mt. Those three take all animals to be equally easy to catch on a visit. " +
			"Chao’s lower bound, adjusted for the number of visits, does not. " +
			"The estimate with trap response is model Mb, which uses only first captures.",
	}
	shown.Headline.Doubted = r.Long()
	if r.Open() {
		showOpen(shown, r)
	} else {
		showClosed(shown, r)
	}
	return shown
}

// showOpen gives no size. The estimates stay in a fold, for a reader who has
// other grounds to take the population as closed.
func showOpen(shown *views.Report, r *analysis.RepeatedResult) {
	shown.Readouts = []views.Readout{
		{ID: "distinct", Label: "Different animals seen", Value: format.Whole(r.Distinct)},
		{ID: "recaptures", Label: "Recaptures", Value: format.Whole(r.Recaptures)},
	}
	shown.Figures = []*chart.Figure{markedShareFigure(r)}
	shown.Folded = []report.Table{estimateTable(r, "What a closed population would give"), visitTable(r)}
}

func showClosed(shown *views.Report, r *analysis.RepeatedResult) {
	forest := chart.Forest{
		Name:           "estimates",
		Title:          "The estimates with their " + format.Level(r.Confidence) + " intervals",
		Reference:      float64(r.Truth),
		ReferenceLabel: "True size " + format.Whole(r.Truth),
	}
	for _, e := range estimators(r) {
		readout := views.Readout{ID: e.id, Label: e.Name, Value: format.Whole(e.Estimate), Lead: e.Stressed}
		if e.Stressed {
			readout.Tag = "recommended"
		}
		shown.Readouts = append(shown.Readouts, readout)
		forest.Rows = append(forest.Rows, e.Row)
	}
	shown.Figures = []*chart.Figure{forest.Figure()}
	if r.Frequencies != nil {
		shown.Figures = append(shown.Figures, frequencyFigure(r.Frequencies))
	}
	if r.Recaptures > 0 {
		shown.Figures = append(shown.Figures, settlingFigure(r), markedShareFigure(r))
	}
	shown.Tables = []report.Table{estimateTable(r, "The estimates")}
	shown.Folded = []report.Table{visitTable(r)}
}

func estimateTable(r *analysis.RepeatedResult, title string) report.Table {
	list := views.ValueTable{Title: title, Of: "Method", Confidence: r.Confidence}
	for _, e := range estimators(r) {
		list.Rows = append(list.Rows, e.Row)
	}
	if !r.MarkedAsGiven && !r.Checks.TrapResponse.Failed() {
		list.Rows = append(list.Rows, chart.Row{Name: "With trap response", Value: r.Behavioural})
	}
	list.Note = "Schnabel’s estimate adjusted for few recaptures, ΣCM/(ΣR+1), is " + format.Whole(r.Schnabel.Adjusted) + "."
	if r.Distinct.Known() {
		list.Note += " The visits saw " + format.Counted(r.Distinct, "different animal") + "."
	}
	return list.Table()
}

func visitTable(r *analysis.RepeatedResult) report.Table {
	columns := []string{"Visit", "Caught (C)", "Recaptured (R)", "Released", "Marked before (M)", "R/C", "Schnabel so far"}
	row := func(i int) []report.Cell {
		o := r.Occasions[i]
		soFar := o.SoFar
		if o.Marked == 0 {
			soFar = calc.Bare(calc.Unknown)
		}
		cells := []report.Cell{
			report.Words(r.Labels[o.Index]),
			report.Count(o.Caught),
			report.Count(o.Recaptured),
			report.Count(o.Released),
			report.Count(o.Marked),
			report.Number(markedShare(o), 2),
			report.Animals(soFar.Estimate),
		}
		return append(cells, views.LimitCells(soFar.Interval, 0)...)
	}
	return report.Table{
		Title:   "Visit by visit",
		Columns: append(columns, views.LimitColumns(r.Confidence)...),
		Length:  len(r.Occasions),
		Row:     row,
	}
}
