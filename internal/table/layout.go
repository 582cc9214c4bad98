package table

import (
	"slices"
	"strings"
)

// schema is what a tool expects of a table.
type schema struct {
	roles []Role
	// name gives each header the role that its words suggest.
	name func(headers []string) []Role
	// isData tells data from titles where no header is known by its words.
	isData func(row) bool
}

// noHeader is the index of the header in a table that has none.
const noHeader = -1

// layOut finds the header, passes over what is above it, and names the columns.
func (t *table) layOut(s schema) {
	t.Roles = s.roles
	header, start := findHeader(t.body[:min(len(t.body), headerReach)], s)
	for i, r := range t.body[:start] {
		if i == header {
			t.header = r
			t.HeaderLine = r.line
		} else {
			t.skip(r, "above the table")
		}
	}
	t.body = t.body[start:]
	t.dropCommentMark()
	if t.hasUnheadedRowNumbers() {
		t.header.cells = append([]string{""}, t.header.cells...)
		t.header.width++
	}
	t.roles = make([]Role, t.width())
	copy(t.roles, s.name(t.header.namedCells()))
}

// dropCommentMark reads "# ID Occasion" as two columns. A # that has a column
// under it numbers the rows, and stays.
func (t *table) dropCommentMark() {
	widerThanData := every(t.sample(), func(r row) bool { return len(r.cells) < len(t.header.cells) })
	if t.header.cell(0) == "#" && widerThanData {
		t.header.cells = t.header.cells[1:]
		t.header.width--
	}
	if first := t.header.cell(0); len(first) > 1 && first[0] == '#' {
		t.header.cells = slices.Clone(t.header.cells)
		t.header.cells[0] = strings.TrimLeft(first, "# ")
	}
}

// namedCells returns the cells of the columns that can get a role.
func (r row) namedCells() []string { return r.cells[:min(len(r.cells), mostColumns)] }

func (t *table) width() int {
	width := len(t.header.cells)
	for _, r := range t.sample() {
		width = max(width, len(r.cells))
	}
	return min(width, mostColumns)
}

// hasUnheadedRowNumbers recognises a table from R, which numbers the rows
// without a header for the numbers.
func (t *table) hasUnheadedRowNumbers() bool {
	if t.HeaderLine == 0 || len(t.body) < 2 {
		return false
	}
	for _, r := range t.sample() {
		if r.width != t.header.width+1 {
			return false
		}
	}
	return t.numbersRows(0)
}

// numbersRows reports whether a column counts up from 1.
func (t *table) numbersRows(column int) bool {
	if t.body[0].cell(column) != "1" {
		return false
	}
	return len(t.body) == 1 || t.body[1].cell(column) == "2"
}

// findHeader returns the index of the header, or [noHeader], and that of the
// first row below it.
func findHeader(top []row, s schema) (header, start int) {
	header = headerByWords(top, s)
	if header != noHeader {
		return header, header + 1
	}
	start = slices.IndexFunc(top, s.isData)
	if start < 0 {
		header = fullestRow(top)
		return header, min(header+1, len(top))
	}
	header = headerAbove(top, start)
	if header == noHeader {
		return noHeader, start
	}
	return header, header + 1
}

// headerByWords returns the row that names the most roles, if it names two or more.
func headerByWords(top []row, s schema) int {
	const leastScore = 3 // two roles, even with a value beside them
	header := noHeader
	best := leastScore - 1
	for i, r := range top {
		score := headerScore(r, s)
		// A header of two rows names its columns in the second.
		secondRow := header != noHeader && i == header+1 && score == best && !s.isData(r) && r.count(hasDigit) == 0
		if score <= best && !secondRow {
			continue
		}
		// Once data follow a header, a better one further down starts another table.
		belowData := header != noHeader && s.isData(top[header+1]) && s.isData(top[i-1])
		if !belowData {
			header = i
			best = score
		}
	}
	return header
}

// headerScore is 2 for each role that a row names. It is 1 less if the row has
// values too, as "Site: North, Date: 9 May" does.
func headerScore(r row, s schema) int {
	named := map[Role]bool{}
	for _, role := range s.name(r.namedCells()) {
		if role != unused {
			named[role] = true
		}
	}
	score := 2 * len(named)
	if r.count(startsWithDigit) > 0 {
		score--
	}
	return score
}

func fullestRow(rows []row) int {
	fullest := 0
	for i, r := range rows {
		if r.count(filled) > rows[fullest].count(filled) {
			fullest = i
		}
	}
	return fullest
}

// headerAbove returns the row above the data that is most like a header: about
// as full as the data, and without numbers. A faulty first row may lie between.
func headerAbove(top []row, start int) int {
	data := top[start]
	header := noHeader
	for i, r := range top[:start] {
		fullEnough := r.count(filled) >= max(2, data.count(filled)-1) || len(data.cells) == 1
		if !fullEnough {
			continue
		}
		if header == noHeader || r.count(startsWithDigit) == 0 || r.count(filled) > top[header].count(filled) {
			header = i
		}
	}
	return header
}
