package surveys

import (
	"fmt"
	"slices"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/report"
	"recapture/views"
	"recapture/views/chart"
	"recapture/views/twosample"
)

var remarks = views.Remarks{
	"no_recaptures":       "No recaptures",
	"few_recaptures":      "Few recaptures",
	"zero_standard_error": "R equals M or C: use the interval",
}

// newReport gives the total of separate populations, or the spread of repeats.
func newReport(s *analysis.SurveysResult) *views.Report {
	level := format.Level(s.Confidence)
	forest := chart.Forest{Name: "forest", Title: "Chapman’s estimates with exact " + level + " intervals"}
	held := 0
	for _, row := range s.Rows {
		if row.Estimate == nil {
			continue
		}
		missed := s.Repeats && s.Truth > 0 && !row.Interval.Holds(calc.Number(s.Truth))
		if !missed {
			held++
		}
		value := calc.Value{Estimate: row.Chapman, Interval: row.Interval}
		forest.Rows = append(forest.Rows, chart.Row{Name: row.Label, Value: value, Stressed: missed})
	}
	count := len(forest.Rows)
	r := &views.Report{
		Readouts: []views.Readout{
			{ID: "survey-count", Label: "Surveys", Value: format.Whole(count)},
			{ID: "total", Label: "Total", Lead: true},
		},
		Warnings: s.Warnings,
		Tables:   []report.Table{surveyTable(s)},
		Method: "Each row has Chapman’s estimate and the exact " + level + " interval, as in the calculator. " +
			"The total adds the estimates and their variances; its interval is approximate, log-normal on the animals not seen. " +
			"A total makes sense only for separate populations.",
	}
	switch {
	case count == 0:
		r.Sentence = "No row can be worked out yet."
		return r
	case s.Repeats:
		r.Readouts[1] = views.Readout{ID: "mean", Label: "Mean estimate", Value: format.TwoPlaces(s.Spread.Mean), Lead: true}
		r.Sentence = fmt.Sprintf("The estimates average %s and run from %s.", format.Strong(format.Whole(s.Spread.Mean)),
			format.Strong(format.Whole(s.Spread.Least)+" to "+format.Whole(s.Spread.Most)))
		forest.Reference, forest.ReferenceLabel = float64(s.Spread.Mean), "Mean "+format.Whole(s.Spread.Mean)
		if s.Truth > 0 {
			r.Sentence += fmt.Sprintf(" Of %s, %s held the true size of %s.",
				format.Counted(count, "interval"), format.Whole(held), format.Whole(s.Truth))
			forest.Reference, forest.ReferenceLabel = float64(s.Truth), "True size "+format.Whole(s.Truth)
		}
		r.Tables = append(r.Tables, spreadTable(s.Spread))
	case s.Total == nil:
		r.Sentence = "There is no total until every row is mended."
	default:
		r.Readouts[1].Value = format.TwoPlaces(s.Total.Chapman)
		r.Sentence = "About " + format.Animals(s.Total.Chapman) + " in all; " + format.Confident(s.Confidence, s.Total.Interval)
		r.Tables = append(r.Tables, totalTable(s, count))
	}
	r.Figures = []*chart.Figure{forest.Figure()}
	if held < count {
		r.Figures[0].ExplainGlyph(chart.Marked, chart.Diamond, "Missed the true size")
	}
	return r
}

func spreadTable(s *calc.Spread) report.Table {
	columns := []string{"Mean", "Median", "Standard deviation", "Least", "Most"}
	return report.Fixed("Spread of the estimates", "", columns, []report.Cell{
		report.Number(s.Mean, 2),
		report.Number(s.Median, 2),
		report.Number(s.StandardDeviation, 2),
		report.Number(s.Least, 2),
		report.Number(s.Most, 2),
	})
}

func totalTable(s *analysis.SurveysResult, surveys int) report.Table {
	total := chart.Row{
		Name:  format.Counted(surveys, "survey"),
		Value: calc.Value{Estimate: s.Total.Chapman, StandardError: s.Total.StandardError, Interval: s.Total.Interval},
	}
	return views.ValueTable{Title: "Total", Of: "Of", Confidence: s.Confidence, Decimals: 2, Rows: []chart.Row{total}}.Table()
}

func surveyTable(s *analysis.SurveysResult) report.Table {
	columns := append(twosample.Columns("Survey", s.Confidence), "Remarks")
	row := func(i int) []report.Cell {
		row := s.Rows[i]
		if row.Error != nil {
			cells := slices.Repeat([]report.Cell{report.Number(calc.Unknown, 0)}, len(columns))
			cells[0] = report.Words(row.Label)
			cells[len(cells)-1] = report.Words(row.Error.Message)
			return cells
		}
		cells := twosample.Cells(row.Label, row.Survey, row.AsCounted(), row.StandardError)
		if i < views.ShownRows {
			cells[0].Link = calculatorLink(row.Estimate)
		}
		return append(cells, remarks.Cell(row.Warnings))
	}
	return report.Table{Title: "Each survey", Columns: columns, Length: len(s.Rows), Row: row}
}

func calculatorLink(e *calc.Estimate) string {
	if float64(e.Confidence) == input.Confidence.Default {
		return views.SurveyLink(e.Survey)
	}
	return views.SurveyLink(e.Survey, "confidence", format.AsGiven(e.Confidence))
}
