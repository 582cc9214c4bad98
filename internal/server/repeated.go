package server

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var repeatedTool = tool[views.RepeatedResult]{
	Tool: views.Repeated,
	compute: func(_ context.Context, f *input.Form) (*views.RepeatedResult, error) {
		series, level, truth := f.Series(), f.Confidence(), f.Count(input.TrueSize)
		if !f.OK() {
			return nil, errInvalid
		}
		result := &views.RepeatedResult{Reading: f.Reading, Labels: series.Labels, Truth: truth}
		if series.Captures != nil {
			result.Histories = &series.Captures.Histories
		}
		result.Repeated = calc.EstimateRepeated(series.Visits, result.Histories, level)
		result.Warnings = noted(f, result.Warnings)
		return result, nil
	},
	report: views.RepeatedReport,
}
