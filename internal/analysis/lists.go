package analysis

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/table"
)

// Lists matches the IDs of two samples, and estimates from their overlap.
var Lists = Tool[ListsResult]{compute: lists}

// ListsResult is two lists matched and worked out.
type ListsResult struct {
	*calc.Estimate
	*table.Overlap
	Reading *table.Reading `json:"reading"`
	Unit    string         `json:"-"` // of the area
}

func lists(_ context.Context, r *request) (*ListsResult, error) {
	overlap := readTable(r, table.Lists)
	options := r.estimateOptions()
	if !r.OK() {
		return nil, errInvalid
	}
	estimate := overlap.Survey().Estimate(options)
	estimate.Warnings = r.allWarnings(estimate.Warnings)
	return &ListsResult{
		Estimate: &estimate,
		Overlap:  overlap,
		Reading:  r.account.Reading,
		Unit:     r.Text(AreaUnit),
	}, nil
}
