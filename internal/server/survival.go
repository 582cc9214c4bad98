package server

import (
	"context"

	"recapture/internal/input"
	"recapture/views"
)

var survivalTool = tool[views.SurvivalResult]{
	Tool: views.Survival,
	compute: func(ctx context.Context, f *input.Form) (*views.SurvivalResult, error) {
		captures, level := f.OpenCaptures(), f.Confidence()
		if !f.OK() {
			return nil, errInvalid
		}
		s, err := captures.Survival(ctx, level)
		if err != nil {
			return nil, err
		}
		s.Warnings = noted(f, s.Warnings)
		return &views.SurvivalResult{Survival: s, Reading: f.Reading, Labels: captures.Labels, Histories: &captures.Histories}, nil
	},
	report: views.SurvivalReport,
}
