package server

import (
	"context"
	"fmt"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var surveysTool = tool[views.SurveysResult]{
	Tool: views.Surveys,
	compute: func(ctx context.Context, f *input.Form) (*views.SurveysResult, error) {
		rows, level, truth := f.Surveys(), f.Confidence(), f.Count(input.TrueSize)
		if !f.OK() {
			return nil, errInvalid
		}
		result := &views.SurveysResult{
			Rows: make([]views.SurveyResult, len(rows)), Repeats: f.Text("combine") == "spread", Truth: truth,
			Confidence: level, Reading: f.Reading, Warnings: noted(f, []calc.Warning{}),
		}
		var good []calc.Survey
		for i, row := range rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if result.Rows[i] = (views.SurveyResult{Label: row.Label, Error: row.Error}); row.Error == nil {
				result.Rows[i].Estimate, good = new(row.Survey.Estimate(calc.Options{Confidence: level})), append(good, row.Survey)
			} else if len(good) == i {
				result.Warnings = append(result.Warnings, calc.Warning{Code: "bad_rows", Message: row.Error.Message})
			}
		}
		if bad := len(rows) - len(good); bad == 0 {
			result.Total = calc.Sum(good, level)
		} else if bad > 1 {
			result.Warnings[len(result.Warnings)-1].Message += fmt.Sprintf(" In all, %s rows need mending; the table names each.", input.Digits(bad))
		}
		if len(good) > 0 {
			result.Spread = calc.Compare(good)
		}
		result.Warnings = append(result.Warnings, calc.ThinSurveys(good)...)
		return result, nil
	},
	report: views.SurveysReport,
}
