package analysis

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table"
)

// Repeated estimates a closed population from three or more visits.
var Repeated = Tool[RepeatedResult]{compute: repeated}

// longestClosedStudy is the days beyond which few populations stay closed.
const longestClosedStudy = 90

// RepeatedResult is repeated visits worked out.
type RepeatedResult struct {
	*calc.Repeated
	Reading *table.Reading `json:"reading"`
	Labels  []string       `json:"labels"`
	// Histories are nil if only a row a visit was given.
	Histories *calc.Histories `json:"-"`
	Truth     int             `json:"-"` // the true size, or 0
	// Days is how long the study ran, or 0 if it has no dates.
	Days int `json:"-"`
}

// Long reports whether the study ran too long to be taken for closed.
func (r *RepeatedResult) Long() bool { return r.Days > longestClosedStudy }

func repeated(_ context.Context, r *request) (*RepeatedResult, error) {
	series := readTable(r, table.Repeated)
	level := r.Confidence()
	truth := r.Count(input.TrueSize)
	if !r.OK() {
		return nil, errInvalid
	}
	result := &RepeatedResult{
		Repeated:  series.Estimate(level),
		Reading:   r.account.Reading,
		Labels:    series.Labels,
		Histories: series.Histories,
		Truth:     truth,
	}
	if series.Captures != nil {
		result.Days = series.Captures.Days
	}
	if result.Long() {
		r.account.Warnings = append(r.account.Warnings, longStudy(result.Days))
	}
	result.Warnings = r.allWarnings(result.Warnings)
	return result, nil
}

func longStudy(days int) calc.Warning {
	return calc.Warning{Code: "long_study", Message: "The dates span " + format.Counted(days, "day") + ". " +
		"Few populations go that long without births, deaths or moves, and those make a single size too high. " +
		"Estimate survival instead, or use only visits that are close together."}
}
