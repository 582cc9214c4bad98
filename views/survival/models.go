package survival

import (
	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
)

var modelNames = map[string]string{
	"constant":        "Nothing changes over time",
	"survival_varies": "Survival changes",
	"capture_varies":  "Capture changes",
	"both_vary":       "Both change",
}

var remarks = views.Remarks{
	"not_converged": "Did not settle",
	"boundary":      "A chance is 0 or 1",
	"not_estimable": "Not all chances are known",
}

func addModels(r *views.Report, s *analysis.SurvivalResult) {
	series := chart.Series{
		Name:      "survival",
		Title:     "Survival over each interval",
		Across:    "Occasion",
		Occasions: len(s.Labels),
		Values:    s.Leading().Survival,
		Scale:     chart.Scale{Max: 1},
		Between:   true,
	}
	r.Readouts = readouts(s)
	r.Sentence = sentence(s)
	r.Checks = checks(s)
	r.Figures = []*chart.Figure{series.Figure()}
	r.Tables = []report.Table{modelTable(s, s.Leading())}
	r.Folded = []report.Table{rankingTable(s.Ranked)}
	for _, fit := range s.Ranked {
		if fit != s.Leading() {
			r.Folded = append(r.Folded, modelTable(s, fit))
		}
	}
}

func rankingTable(ranked []*calc.CJS) report.Table {
	return report.Table{
		Title: "The four models",
		Note: "AICc rewards fit and penalises parameters; lower is better, and a difference under 2 means little. " +
			"The weight says how strongly the data favour each model over the other three.",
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
	list := views.ValueTable{Title: "Model: " + modelNames[fit.Name], Of: "Chance", Confidence: s.Confidence, Decimals: 3}
	if fit == s.Residents {
		list.Title = "The residents"
		list.Note = "Each animal’s first capture is left out, so animals that only passed through do not count."
	}
	if fit.PerUnit != nil {
		list.Rows = append(list.Rows, chart.Row{Name: "Survival per " + fit.PerUnit.Unit, Value: fit.PerUnit.Value})
	}
	for i, value := range fit.DistinctSurvival() {
		name := "Survival"
		if len(fit.DistinctSurvival()) > 1 || fit.SurvivalVaries {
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
