package analysis

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Repeated estimates a closed population from three or more visits.
var Repeated = Tool[RepeatedResult]{compute: repeated}

// RepeatedResult is repeated visits worked out.
type RepeatedResult struct {
	*calc.Repeated
	Reading *table.Reading `json:"reading"`
	Labels  []string       `json:"labels"`
	// Histories are nil if only a row a visit was given.
	Histories *calc.Histories `json:"-"`
	Truth     int             `json:"-"` // the true size, or 0
}

func repeated(_ context.Context, r *request) (*RepeatedResult, error) {
	series := readTable(r, table.Repeated)
	level := r.Confidence()
	truth := r.Count(input.TrueSize)
	if !r.OK() {
		return nil, errInvalid
	}
	result := &RepeatedResult{Reading: r.account.Reading, Labels: series.Labels, Truth: truth}
	if series.Captures != nil {
		result.Histories = &series.Captures.Histories
	}
	result.Repeated = calc.EstimateRepeated(series.Visits, result.Histories, level)
	result.Warnings = r.allWarnings(result.Warnings)
	return result, nil
}
