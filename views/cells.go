package views

import (
	"slices"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views/chart"
)

// LimitColumns heads the two columns that [LimitCells] fills.
func LimitColumns(c calc.Confidence) []string {
	return []string{format.Level(c) + " lower", format.Level(c) + " upper"}
}

// LimitCells are the two cells of an interval.
func LimitCells(i calc.Interval, decimals int) []report.Cell {
	return []report.Cell{report.Number(i.Lower, decimals), report.Number(i.Upper, decimals)}
}

// ValueTable lists named estimates with their errors.
type ValueTable struct {
	Title, Note string
	// Of heads the column of names.
	Of         string
	Confidence calc.Confidence
	Decimals   int
	Rows       []chart.Row
}

// Table returns the list as a table of a report, with standard errors if any is known.
func (v ValueTable) Table() report.Table {
	hasErrors := slices.ContainsFunc(v.Rows, func(row chart.Row) bool { return row.StandardError.Known() })
	columns := []string{v.Of, "Estimate"}
	if hasErrors {
		columns = append(columns, "Standard error")
	}
	return report.Table{
		Title:   v.Title,
		Note:    v.Note,
		Columns: append(columns, LimitColumns(v.Confidence)...),
		Length:  len(v.Rows),
		Row: func(i int) []report.Cell {
			row := v.Rows[i]
			cells := []report.Cell{report.Words(row.Name), report.Number(row.Estimate, v.Decimals)}
			if hasErrors {
				cells = append(cells, report.Number(row.StandardError, v.Decimals))
			}
			return append(cells, LimitCells(row.Interval, v.Decimals)...)
		},
	}
}

// Remarks are the short forms of a tool's warnings, by their code.
type Remarks map[string]string

// Cell returns the warnings in their short forms.
func (r Remarks) Cell(warnings []calc.Warning) report.Cell {
	var said []string
	for _, w := range warnings {
		said = append(said, r[w.Code])
	}
	return report.Words(strings.Join(said, "; "))
}
