// Package table reads the files that people bring: from bytes to rows, from
// rows to the roles of their columns, and from those to typed study data.
//
// Each reader takes a form and returns its data with an [Account] of how it
// read them. It never guesses in silence where a guess could change the answer.
package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// The limits on a table.
const (
	MaxRows      = 200_000
	MaxOccasions = 100
	MaxSites     = 30
	MaxLists     = 12
)

const (
	// mostColumns is how many columns get a role. The rest are not used.
	mostColumns = 250
	// sampledRows is how many rows the roles are guessed from.
	sampledRows = 200
	// longestLabel is how much of a header or a name is kept.
	longestLabel = 40
)

// table is one attempt to read a sheet. An interpreter lays it out, gives its
// columns roles, and turns its body into values.
type table struct {
	Reading
	source   *Source
	form     input.Form
	header   row // without cells if there is none
	body     []row
	roles    []Role
	warnings []calc.Warning
	// doubted are the columns that a warning has named already.
	doubted []int
	// narrowed names the groups that the body was cut down to.
	narrowed []string
	// groups are those to be read one at a time.
	groups []string
}

// fork returns a copy of a table that is not yet laid out, on which to try another shape.
func (t *table) fork() *table {
	other := *t
	other.Remedies = map[string][]Remedy{}
	return &other
}

// remedy puts a choice beside the warning with the given code.
func (t *table) remedy(code string, r Remedy) { t.Remedies[code] = append(t.Remedies[code], r) }

func (t *table) warn(code, message string) {
	t.warnings = append(t.warnings, calc.Warning{Code: code, Message: message})
}

// offer puts a choice on the page.
func (t *table) offer(field, label string, options ...input.Option) {
	t.Choices = append(t.Choices, input.Choice{Field: field, Label: label, Options: options})
}

// skip records why a row is passed over.
func (t *table) skip(r row, reason string) {
	const mostListed = 20
	t.RowsPassedOver++
	if len(t.PassedOver) < mostListed {
		t.PassedOver = append(t.PassedOver, Skip{r.line, reason})
	}
}

// sample returns the rows that roles are guessed from.
func (t *table) sample() []row { return t.body[:min(len(t.body), sampledRows)] }

// spread returns runs of rows from all over a long body, since a file may be
// sorted by animal or by date.
func (t *table) spread() []row {
	const runs, runLength = 40, 50
	if len(t.body) <= runs*runLength {
		return t.body
	}
	rows := make([]row, 0, runs*runLength)
	for run := range runs {
		start := run * len(t.body) / runs
		rows = append(rows, t.body[start:start+runLength]...)
	}
	return rows
}

// mostly reports whether most filled cells of a column pass a test.
func (t *table) mostly(column int, test func(string) bool) bool {
	lead := 0
	for _, r := range t.sample() {
		cell := r.cell(column)
		switch {
		case cell == "":
		case test(cell):
			lead++
		default:
			lead--
		}
	}
	return lead > 0
}

// columns returns those that have a role.
func (t *table) columns(role Role) []int {
	var found []int
	for i, r := range t.roles {
		if r == role {
			found = append(found, i)
		}
	}
	return found
}

// column returns the first that has a role, or -1.
func (t *table) column(role Role) int { return slices.Index(t.roles, role) }

// has reports whether a column has any of the roles.
func (t *table) has(roles ...Role) bool {
	return slices.ContainsFunc(roles, func(role Role) bool { return t.column(role) >= 0 })
}

// words returns those of a column's header.
func (t *table) words(column int) words { return wordsOf(t.header.cell(column)) }

// name returns what messages call a column.
func (t *table) name(column int) string {
	header := t.header.cell(column)
	if header == "" {
		return fmt.Sprintf("column %d", column+1)
	}
	return fmt.Sprintf("column %d (%s)", column+1, format.Clip(header, longestLabel))
}

// count reads a cell as the given field.
func (t *table) count(r row, column int, field input.Field) (int, *fault) {
	return t.countIn(r, column, r.cell(column), field)
}

// countIn reads a part of a cell.
func (t *table) countIn(r row, column int, text string, field input.Field) (int, *fault) {
	if text == "" {
		return 0, t.cellFault(r, column, field.Noun+" is empty: enter a number.")
	}
	n, err := parseCell(text)
	if err == nil {
		err = field.Check(float64(n))
	}
	if err != nil {
		return 0, t.cellFault(r, column, fmt.Sprintf("%s, given as %s, %v.", field.Noun, format.Quoted(text), err))
	}
	return n, nil
}

// anyCount is the field of a count that may be 0.
func anyCount(noun string) input.Field { return input.Field{Noun: noun, Max: input.MaxCount} }

// parseCell reads a count, which in a table may have an exponent: R writes
// 100000 as 1e+05.
func parseCell(text string) (int, error) {
	n, err := input.ParseCount(text)
	hasExponent := strings.ContainsAny(text, "eE") && !strings.ContainsAny(text, "xX")
	if err == nil || !hasExponent {
		return n, err
	}
	x, unreadable := strconv.ParseFloat(text, 64)
	if unreadable != nil || x != math.Trunc(x) || x < 0 || x > input.MaxCount {
		return 0, err
	}
	return int(x), nil
}
