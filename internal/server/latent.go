package server

import (
	"context"

	"recapture/internal/input"
	"recapture/views"
)

var latentTool = tool[views.LatentResult]{
	Tool: views.Latent,
	compute: func(ctx context.Context, f *input.Form) (*views.LatentResult, error) {
		screening, level := f.Screening(), f.Confidence()
		if !f.OK() {
			return nil, errInvalid
		}
		l, err := screening.Latent(ctx, level)
		if err != nil {
			return nil, err
		}
		l.Warnings = noted(f, l.Warnings)
		return &views.LatentResult{Latent: l, Reading: f.Reading, Screening: screening}, nil
	},
	report: views.LatentReport,
}
