package class

import (
	"cmp"
	"slices"
	"time"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/report"
)

// Summary is the JSON of a class. Count and Results are those of one round.
type Summary struct {
	Code     string      `json:"code"`
	Kind     Kind        `json:"kind"`
	Expires  time.Time   `json:"expires"`
	Closed   bool        `json:"closed"`
	Revealed bool        `json:"revealed"`
	TrueSize *int        `json:"true_size"`
	Rounds   []Round     `json:"rounds"`
	Round    int         `json:"round"`
	Count    int         `json:"count"`
	Results  trialsReply `json:"results"`
	// Entries are for the instructor alone.
	Entries []Entry `json:"entries,omitzero"`
}

type trialsReply struct {
	analysis.TrialsResult
	Rows []analysis.SurveyResult `json:"rows"`
}

// Summary returns one round, with or without the names of its entries.
func (r *Results) Summary(number int, withNames bool) Summary {
	round := r.ByRound[number-1]
	summary := Summary{
		Code:     r.Code,
		Kind:     r.Kind,
		Expires:  r.Expires,
		Closed:   r.Closed,
		Revealed: r.Revealed,
		Rounds:   r.Rounds,
		Round:    number,
		Count:    len(round.Entries),
		Results:  trialsReply{*round.Trials, slices.Clone(round.Trials.Rows)},
	}
	if r.Revealed {
		summary.TrueSize = &r.TrueSize
	}
	if len(round.Entries) == 0 {
		summary.Results.Trials = calc.NoTrials()
	}
	if withNames {
		summary.Entries = round.Entries
		for i, entry := range round.Entries {
			summary.Results.Rows[i].Label = cmp.Or(entry.Name, summary.Results.Rows[i].Label)
		}
	}
	return summary
}

// Table has a row for each entry of every round, for a download.
func (r *Results) Table() report.Table {
	columns := []string{"Name", "Round", "Marked", "Caught", "Recaptured", "Lincoln–Petersen", "Chapman", "Lower 95%", "Upper 95%"}
	if r.Revealed {
		columns = append(columns, "True size")
	}
	var rows [][]report.Cell
	for _, round := range r.ByRound {
		for i, entry := range round.Entries {
			worked := round.Trials.Rows[i]
			cells := []report.Cell{
				report.Words(cmp.Or(entry.Name, "Entry "+worked.Label)),
				report.Count(entry.Round),
				report.Count(entry.Marked),
				report.Count(entry.Caught),
				report.Count(entry.Recaptured),
				report.Animals(worked.LincolnPetersen),
				report.Animals(worked.Chapman),
				report.Animals(worked.Interval.Lower),
				report.Animals(worked.Interval.Upper),
			}
			if r.Revealed {
				cells = append(cells, report.Count(r.TrueSize))
			}
			rows = append(rows, cells)
		}
	}
	return report.Fixed("Entries", "", columns, rows...)
}
