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
	if r.OK() && min(overlap.Counts.Marked, overlap.Counts.Caught) == 0 {
		r.Fail(listField(r, overlap), "One of the samples has no animal with an ID, or none that was released. Add them.")
	}
	options := r.estimateOptions()
	if !r.OK() {
		return nil, errInvalid
	}
	estimate := overlap.Counts.Estimate(options)
	estimate.Warnings = r.allWarnings(estimate.Warnings)
	return &ListsResult{
		Estimate: &estimate,
		Overlap:  overlap,
		Reading:  r.account.Reading,
		Unit:     r.Text(AreaUnit),
	}, nil
}

// listField returns the field that holds an empty sample.
func listField(r *request, overlap *table.Overlap) string {
	switch {
	case table.ListsInTable(r.Form):
		return table.Data
	case overlap.Counts.Marked == 0:
		return table.FirstList
	}
	return table.SecondList
}
