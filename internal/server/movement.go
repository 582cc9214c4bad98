package server

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var movementTool = tool[views.MovementResult]{
	Tool: views.Movement,
	compute: func(_ context.Context, f *input.Form) (*views.MovementResult, error) {
		sites, level := f.Sites(), f.Confidence()
		if !f.OK() {
			return nil, errInvalid
		}
		m := calc.EstimateMovement(calc.MergeSites(sites, f.Merges(len(sites))), level)
		m.Warnings = noted(f, m.Warnings)
		return &views.MovementResult{Movement: m, Reading: f.Reading, Unmerged: sites}, nil
	},
	report: views.MovementReport,
}
