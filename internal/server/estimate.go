package server

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var estimateTool = tool[calc.Estimate]{
	Tool: views.Calculator,
	compute: func(_ context.Context, f *input.Form) (*calc.Estimate, error) {
		survey, options := f.Survey(), f.Options()
		if !f.OK() {
			return nil, errInvalid
		}
		return new(survey.Estimate(options)), nil
	},
	// The work grows with the once-marked animals in the catch.
	quick: func(f *input.Form) bool {
		return float64(f.Count(input.Recaptured)+1) <= 1000*(100-f.Decimal(input.MarkLoss))
	},
	show: views.Estimate,
}
