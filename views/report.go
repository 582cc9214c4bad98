package views

import (
	"slices"

	"github.com/a-h/templ"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/report"
	"recapture/views/chart"
)

// Report is the result of a tool for field data, for the page and the downloads alike.
type Report struct {
	Readouts []Readout
	Sentence string
	Headline Headline
	Warnings []calc.Warning
	// Checks are the assumptions, with what the data say of each.
	Checks []Checked
	// Onward are the tools that fit the data better than this one.
	Onward []Onward
	// Controls stand in the answer.
	Controls func(*Form) templ.Component
	// Figures[0] stands in the answer, and the others below it.
	Figures []*chart.Figure
	Tables  []report.Table
	// Folded tables follow the others, in a fold on the page.
	Folded []report.Table
	// More follows the tables on the page.
	More   templ.Component
	Method string
	// Data is the input as tables, which only downloads hold.
	Data []report.Table
	// Histories are offered as an .inp file, if there are any.
	Histories *calc.Histories
}

// Onward is a way to take the data to another tool.
type Onward struct{ Label, Link string }

// Figure returns the figure of that name, the first for no name, or nil.
func (r *Report) Figure(name string) *chart.Figure {
	for _, f := range r.Figures {
		if name == "" || name == f.Name {
			return f
		}
	}
	return nil
}

// Download returns the tables of a download: the results, an account of them, and the data.
func (r *Report) Download(t Tool, f *Form) []report.Table {
	all := slices.Concat(r.Tables, r.Folded, []report.Table{r.checkTable(), r.about(t, f)}, r.Data)
	if r.Histories != nil {
		all = append(all, report.HistoryTable(r.Histories))
	}
	return slices.DeleteFunc(all, func(t report.Table) bool { return t.Length == 0 })
}

// about records what a reader of the download needs to repeat and judge the result.
func (r *Report) about(t Tool, f *Form) report.Table {
	const longestSetting = 500
	var rows [][]report.Cell
	add := func(item, text string) {
		if text != "" {
			rows = append(rows, []report.Cell{report.Words(item), report.Words(text)})
		}
	}
	add("Result", format.Plain(r.Sentence))
	add("Method", r.Method)
	for _, field := range t.Settings {
		add("Input: "+field, format.Clip(f.Text(field), longestSetting))
	}
	if f.Reading != nil {
		add("Table read", formatSummary(f.Reading))
		add("Understood as", f.Reading.Summary)
		for _, choice := range f.Reading.Choices {
			add("Input: "+choice.Field, format.Clip(f.Text(choice.Field), longestSetting))
		}
	}
	for _, w := range r.Warnings {
		add("Warning", w.Message)
	}
	for _, t := range r.Tables {
		add("Note on “"+t.Title+"”", t.Note)
	}
	return report.Fixed("About", "", []string{"Item", "Text"}, rows...)
}
