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
	show: views.Estimate,
}
