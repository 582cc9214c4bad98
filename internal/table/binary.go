package table

import (
	"slices"
	"strings"

	"recapture/internal/format"
)

// The roles that tables of 0s and 1s share.
var (
	roleID    = Role{"id", "ID", "id"}
	roleCount = Role{"count", "Count of this row", ""}
)

const (
	idWords = "id ids tag tags tagid tagno tagnumber tagcode pit pittag pitcode eartag ring ringno ringnumber band bandno bandnumber " +
		"animal animalid animalno individual individualid ind indiv fishid markid chip microchip identifier"
	countWords = "freq frequency frequencies count counts n number animals individuals cases numberofanimals"
)

// binary reads the many ways to write yes and no.
func binary(cell string) (yes, ok bool) {
	if len(cell) == 1 && (cell[0] == '0' || cell[0] == '1') {
		return cell[0] == '1', true
	}
	switch strings.ToLower(format.Clip(cell, 12)) {
	case "1.0", "1,0", "1.00", "１", "yes", "y", "true", "t", "x", "+", "pos", "positive", "✓":
		return true, true
	case "0.0", "0,0", "0.00", "０", "no", "n", "false", "f", "-", "neg", "negative":
		return false, true
	}
	return false, false
}

func isBinary(cell string) bool {
	_, ok := binary(cell)
	return ok
}

// isBinaryRow tells data from a header, which may number its columns or call them x and y.
func isBinaryRow(r row) bool {
	n := r.count(isBinary)
	numbered := slices.Contains(r.cells, "2") && slices.Contains(r.cells, "3") && n == 1
	return n > 0 && !numbered && (n >= 2 && 2*n >= r.count(filled) || slices.Contains(r.cells, "1") || slices.Contains(r.cells, "0"))
}

// guessBinary gives a role to the unnamed columns of 0s and 1s. A column that
// is headed like them gets it whatever it holds, so that a slip in it is
// reported and the column not dropped.
func (t *table) guessBinary(role Role) {
	for i := range t.roles {
		w := t.words(i)
		if t.roles[i] == unused && t.mostly(i, isBinary) && !w.is(totalWords+" sex male female age adult group site dead captures timescaught") {
			t.roles[i] = role
		}
	}
	found := t.columns(role)
	for i := range t.roles {
		header := t.header.cell(i)
		alike := hasDigit(header) && slices.ContainsFunc(found, func(j int) bool { return hasDigit(t.header.cell(j)) && stem(t.header.cell(j)) == stem(header) })
		between := len(found) > 0 && found[0] < i && i < found[len(found)-1] && header != "" && !t.mostly(i, filled)
		if t.roles[i] == unused && (alike || between) {
			t.roles[i] = role
		}
	}
}

// binaryReader reads rows of yes and no.
type binaryReader struct {
	*table
	columns []int
	// A table that never says no leaves those cells blank; elsewhere a blank is a gap.
	blankIsNo bool
}

func (t *table) binaryReader(columns []int) binaryReader {
	saysNo := slices.ContainsFunc(t.sample(), func(r row) bool {
		return slices.ContainsFunc(columns, func(column int) bool {
			yes, ok := binary(r.cell(column))
			return ok && !yes
		})
	})
	return binaryReader{t, columns, !saysNo}
}

// read calls set with the place of each yes among the columns.
func (b binaryReader) read(r row, set func(place int)) *fault {
	for place, column := range b.columns {
		cell := r.cell(column)
		switch yes, ok := binary(cell); {
		case yes:
			set(place)
		case cell == "" && !b.blankIsNo:
			return b.cellFault(r, column, "this cell is empty. Enter 1 or 0.")
		case cell != "" && !ok:
			return b.cellFault(r, column, format.Quoted(cell)+" is neither 1 nor 0. Mend it, or set this column to “Not used”.")
		}
	}
	return b.overflows(r)
}

// doubtUnusedCounts warns if a column of numbers may be the counts of distinct rows.
func (t *table) doubtUnusedCounts(distinct int) {
	if t.has(roleCount) || distinct < len(t.body) {
		return
	}
	for i, role := range t.roles {
		if role == unused && i > 0 && t.mostly(i, isCount) && t.form.Text(t.Columns[i].Field) == "" {
			t.warn("unused_counts", "Each row counts once. If "+t.name(i)+" says how many had each row, head it “count” or choose that for it.")
			return
		}
	}
}
