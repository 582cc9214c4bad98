package server

import (
	"context"

	"recapture/internal/input"
	"recapture/views"
)

var listsTool = tool[views.ListsResult]{
	Tool: views.Lists,
	compute: func(_ context.Context, f *input.Form) (*views.ListsResult, error) {
		lists, options := f.Lists(), f.Options()
		if !f.OK() {
			return nil, errInvalid
		}
		estimate := lists.Survey().Estimate(options)
		estimate.Warnings = noted(f, estimate.Warnings)
		return &views.ListsResult{Estimate: &estimate, Lists: lists, Reading: f.Reading, Unit: f.Text("area_unit")}, nil
	},
	report: views.ListsReport,
}
