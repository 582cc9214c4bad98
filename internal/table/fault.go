package table

import (
	"fmt"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// fault is what is wrong with a table.
type fault struct {
	// twoVisits is set if the only fault is that the visits are two.
	twoVisits *calc.Survey
	input.Error
	// unrecognised says that this is not the table that the tool takes, so
	// another separator or sheet is worth a try.
	unrecognised bool
}

// recognised reports whether the table, faulty or not, is the right one. The
// fault may be nil.
func (f *fault) recognised() bool { return f == nil || !f.unrecognised }

func faultAt(line int, message string) *fault {
	return &fault{Error: input.Error{Field: Data, Line: line, Message: message}}
}

func tableFault(message string) *fault { return faultAt(0, message) }

func lineFault(line int, message string) *fault {
	return faultAt(line, fmt.Sprintf("Line %d: %s", line, message))
}

func (t *table) unrecognised(message string) *fault {
	f := faultAt(t.HeaderLine, message)
	f.unrecognised = true
	return f
}

// onGrid reports whether the user sees the table as the page's grid, which has
// no line numbers.
func (t *table) onGrid() bool { return t.form.Text(Entry) == "grid" }

func (t *table) cellFault(r row, column int, message string) *fault {
	if !t.onGrid() {
		return faultAt(r.line, fmt.Sprintf("Line %d, %s: %s", r.line, t.name(column), message))
	}
	rowName := format.Quoted(r.cell(max(t.column(roleLabel), 0)))
	f := faultAt(r.line, rowName+", under "+format.Quoted(t.header.cell(column))+": "+message)
	f.Empty = r.cell(column) == ""
	return f
}

// overflows finds a row that is wider than the header, whose cells may have
// shifted. No number or name holds a tab, so tabs shift nothing.
func (t *table) overflows(r row) *fault {
	splitByTabs := strings.HasSuffix(t.Format, separatorNames['\t'])
	if t.HeaderLine == 0 || len(r.cells) <= t.header.width || splitByTabs {
		return nil
	}
	return lineFault(r.line, fmt.Sprintf("there are %d cells under a header of %d. "+
		"Write numbers without digit groups, and put quotes around text that holds the separator.",
		len(r.cells), t.header.width))
}
