package analysis

import (
	"context"
	"fmt"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/table"
)

// Survival follows an open population through three or more occasions.
var Survival = Tool[SurvivalResult]{compute: survival}

// SurvivalResult is an open population worked out.
type SurvivalResult struct {
	*calc.Survival
	Reading   *table.Reading  `json:"reading"`
	Labels    []string        `json:"labels"`
	Histories *calc.Histories `json:"-"`
}

func survival(ctx context.Context, r *request) (*SurvivalResult, error) {
	captures := readTable(r, table.Histories)
	if captures != nil && captures.Occasions < 3 {
		r.Fail(table.Data, fmt.Sprintf("Survival needs three occasions or more, and the table has %d. "+
			"With two, death cannot be told from being missed; use the calculator for the size.", captures.Occasions))
	}
	level := r.Confidence()
	if !r.OK() {
		return nil, errInvalid
	}
	r.checkSpacing(captures.Times, "occasions")
	s, err := captures.Survival(ctx, level)
	if err != nil {
		return nil, err
	}
	s.Warnings = r.allWarnings(s.Warnings)
	return &SurvivalResult{
		Survival:  s,
		Reading:   r.account.Reading,
		Labels:    captures.Labels,
		Histories: &captures.Histories,
	}, nil
}

func gapsBetween(times []float64) []float64 {
	var gaps []float64
	for i := 1; i < len(times); i++ {
		gaps = append(gaps, times[i]-times[i-1])
	}
	return gaps
}

// areUneven allows for months and years that differ a little in length.
func areUneven(gaps []float64) bool {
	const tolerated = 1.2
	return len(gaps) > 0 && slices.Max(gaps) > tolerated*slices.Min(gaps)
}

func (r *request) checkSpacing(times []float64, what string) {
	gaps := gapsBetween(times)
	if areUneven(gaps) {
		r.warn("uneven_intervals", fmt.Sprintf("The %s are unevenly spaced: the gaps run from %g to %g. "+
			"Survival is per gap, so a longer gap has a lower one.", what, slices.Min(gaps), slices.Max(gaps)))
	}
}
