package server

import (
	"context"

	"recapture/internal/input"
	"recapture/views"
)

var robustTool = tool[views.RobustResult]{
	Tool: views.Robust,
	compute: func(ctx context.Context, f *input.Form) (*views.RobustResult, error) {
		captures := f.Captures()
		sessions, level := f.Sessions(captures), f.Confidence()
		if !f.OK() {
			return nil, errInvalid
		}
		r, err := captures.Robust(ctx, sessions, level)
		if err != nil {
			return nil, err
		}
		r.Warnings = noted(f, r.Warnings)
		return &views.RobustResult{Robust: r, Reading: f.Reading, Histories: &captures.Histories}, nil
	},
	report: views.RobustReport,
}
