package server

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/views"
)

var planTool = tool[calc.Plan]{
	Tool: views.Planner,
	compute: func(ctx context.Context, f *input.Form) (*calc.Plan, error) {
		target, marked := f.Target()
		if !f.OK() {
			return nil, errInvalid
		}
		return target.Plan(ctx, marked)
	},
	show: views.Plan,
}
