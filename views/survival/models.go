package survival

import (
	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
)

var modelNames = map[string]string{
	"constant":        "Both constant",
	"survival_varies": "Survival varies",
	"capture_varies":  "Capture varies",
	"both_vary":       "Both vary",
}

var remarks = views.Remarks{
	"not_converged": "Did not settle",
	"boundary":      "A chance is 0 or 1",
	"not_estimable": "Not all chances are known",
}

func addModels(r *views.Report, s *analysis.SurvivalResult) {
	best := s.Ranked[0]
	r.Readouts = []views.Readout{
		{ID: "survival", Label: "Survival per interval", Value: views.RangeOf(best.Survival, format.TwoPlaces), Lead: true},
		{ID: "capture", Label: "Chance of capture", Value: views.RangeOf(best.Capture, format.TwoPlaces)},
	}
	r.Sentence = sentence(best, s.Confidence)
	if best.Weight.Known() {
		r.Sentence += " Of four models, “" + modelNames[best.Name] + "” fits best, with " + format.WholePercent(best.Weight) + " of the weight."
	}
	series := chart.Series{
		Name:      "survival",
		Title:     "Survival under the best model",
		Across:    "Occasion",
		Occasions: len(s.Labels),
		Values:    best.Survival,
		Scale:     chart.Scale{Max: 1},
		Between:   true,
	}
	r.Figures = []*chart.Figure{series.Figure()}
	r.Tables = []report.Table{rankingTable(s.Ranked), modelTable(s, best)}
	for _, fit := range s.Ranked[1:] {
		r.Folded = append(r.Folded, modelTable(s, fit))
	}
}

func sentence(fit *calc.CJS, level calc.Confidence) string {
	first := fit.Survival[0]
	survival := views.RangeOf(fit.Survival, format.WholePercent)
	switch {
	case survival == format.Dash:
		return "These data cannot tell death from being missed."
	case fit.SurvivalVaries:
		return "Survival changed between intervals, from about " + format.Strong(survival) + "."
	case first.Lower.Known():
		return "About " + format.Strong(survival) + " survive each interval; " + format.Level(level) + " confident of " +
			format.Strong(format.Span(first.Interval, format.WholePercent)) + "."
	}
	return "The best fit has " + format.Strong(survival) + " survive each interval, but gives no interval."
}

func rankingTable(ranked []*calc.CJS) report.Table {
	return report.Table{
		Title: "The four models",
		Note: "AICc rewards fit and penalises parameters; lower is better, and a difference under 2 means little. " +
			"The weight is each model’s share of the support.",
		Columns: []string{"Model", "Parameters", "−2 log L", "AICc", "ΔAICc", "Weight", "Remarks"},
		Length:  len(ranked),
		Row: func(i int) []report.Cell {
			fit := ranked[i]
			return []report.Cell{
				report.Words(modelNames[fit.Name]),
				report.Count(fit.Parameters),
				report.Number(fit.Deviance, 2),
				report.Number(fit.AICc, 2),
				report.Number(fit.AICc-ranked[0].AICc, 2),
				report.Number(fit.Weight, 3),
				remarks.Cell(fit.Warnings),
			}
		},
	}
}

func modelTable(s *analysis.SurvivalResult, fit *calc.CJS) report.Table {
	list := views.ValueTable{Title: "Model “" + modelNames[fit.Name] + "”", Of: "Chance", Confidence: s.Confidence, Decimals: 4}
	for i, value := range fit.DistinctSurvival() {
		name := "Survival"
		if fit.SurvivalVaries {
			name += ", " + onward(s.Labels, i)
		}
		list.Rows = append(list.Rows, chart.Row{Name: name, Value: value})
	}
	for i, value := range fit.DistinctCapture() {
		name := "Capture"
		if fit.CaptureVaries {
			name += ", " + s.Labels[i+1]
		}
		list.Rows = append(list.Rows, chart.Row{Name: name, Value: value})
	}
	if fit.LastProduct != nil {
		list.Rows = append(list.Rows, chart.Row{Name: "Last survival × last capture", Value: *fit.LastProduct})
		list.Note = "With no later occasion, the last survival and the last capture cannot be told apart. " +
			"Only their product is known."
	}
	return list.Table()
}
