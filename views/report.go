package views

import (
	"slices"
	"strings"

	"github.com/a-h/templ"

	"recapture/internal/calc"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Report is the result of a tool for field data, for the page and the downloads alike.
type Report struct {
	readouts []readout
	sentence string
	// figures[0] stands in the answer, and the others below it.
	figures  []*Figure
	tables   []report.Table
	folded   []report.Table                    // follow the tables, in a fold on the page
	controls func(*input.Form) templ.Component // stand in the answer
	more     templ.Component                   // follows the tables on the page
	inputs   []report.Table                    // only in downloads
	method   string
	warnings []calc.Warning
	// Histories are offered as an .inp file, if there are any.
	Histories *calc.Histories
}

// Figure returns the figure of that name, the first for no name, or nil.
func (r *Report) Figure(name string) *Figure {
	for _, f := range r.figures {
		if name == "" || name == f.Name {
			return f
		}
	}
	return nil
}

// Tables returns what a download holds: the results, an account of them, and the data.
func (r *Report) Tables(f *input.Form) []report.Table {
	var about [][]report.Cell
	add := func(item, text string) {
		if text != "" {
			about = append(about, []report.Cell{report.Words(item), report.Words(text)})
		}
	}
	add("Result", strings.ReplaceAll(r.sentence, emphasis, ""))
	add("Method", r.method)
	for _, name := range []string{"confidence", "area", "area_unit", "mark_loss", "true_size", "sessions", "screened", "date_order", "short_histories"} {
		add("Input: "+name, input.Clip(f.Text(name), 500))
	}
	if f.Reading != nil {
		add("Table read", readingSummary(f.Reading))
	}
	for _, w := range r.warnings {
		add("Warning", w.Message)
	}
	for _, t := range r.tables {
		add("Note on “"+t.Title+"”", t.Note)
	}
	all := slices.Concat(r.tables, r.folded, []report.Table{report.Fixed("About", "", []string{"Item", "Text"}, about...)}, r.inputs)
	if r.Histories != nil {
		all = append(all, report.HistoryTable(r.Histories))
	}
	return slices.DeleteFunc(all, func(t report.Table) bool { return t.Length == 0 })
}

// remarks are short forms of warnings, for a cell of a table.
var remarks = map[string]string{
	"no_recaptures": "No recaptures", "few_recaptures": "Few recaptures", "zero_standard_error": "R equals M or C: use the interval",
	"not_converged": "Did not settle", "boundary": "A chance is 0 or 1", "not_estimable": "Not all chances are known",
}

func remark(warnings []calc.Warning) string {
	var said []string
	for _, w := range warnings {
		said = append(said, remarks[w.Code])
	}
	return strings.Join(said, "; ")
}

// limitColumns heads the two columns that [limitCells] fills.
func limitColumns(c calc.Confidence) []string {
	return []string{level(c) + " lower", level(c) + " upper"}
}

func limitCells(i calc.Interval, decimals int) []report.Cell {
	return []report.Cell{report.Number(i.Lower, decimals), report.Number(i.Upper, decimals)}
}

// estimateColumns heads the row of a two-sample survey that [estimateCells] fills.
func estimateColumns(first string, c calc.Confidence) []string {
	return append([]string{first, "M", "C", "R", "Lincoln–Petersen", "Chapman", "Standard error"}, limitColumns(c)...)
}

func estimateCells(name string, s calc.Survey, size calc.Size, se calc.Number) []report.Cell {
	return append([]report.Cell{
		report.Words(name), report.Number(s.Marked, 0), report.Number(s.Caught, 0), report.Number(s.Recaptured, 0),
		report.Number(size.LincolnPetersen, 2), report.Number(size.Chapman, 2), report.Number(se, 2),
	}, limitCells(size.Interval, 0)...)
}

// valueTable lists named values with their errors.
func valueTable(title, note, first string, c calc.Confidence, decimals int, values []namedValue) report.Table {
	return report.Table{
		Title: title, Note: note, Columns: append([]string{first, "Estimate", "Standard error"}, limitColumns(c)...), Length: len(values),
		Row: func(i int) []report.Cell {
			v := values[i]
			return append([]report.Cell{report.Words(v.name), report.Number(v.Estimate, decimals), report.Number(v.StandardError, decimals)},
				limitCells(v.Interval, decimals)...)
		},
	}
}

func readingSummary(r *input.Reading) string {
	text := r.Format
	if r.Sheet != "" {
		text = "Sheet “" + input.Clip(r.Sheet, 40) + "”"
	}
	if r.HeaderLine > 0 {
		text += ", header on line " + whole(r.HeaderLine)
	}
	if r.RowsUsed > 0 {
		text += "; " + counted(r.RowsUsed, "row") + " used"
	}
	if r.RowsPassedOver > 0 {
		text += ", " + whole(r.RowsPassedOver) + " passed over"
	}
	return text + "."
}
