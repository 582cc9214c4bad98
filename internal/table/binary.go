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
	countWords = "freq frequency frequencies count counts n number animals individuals cases numberofanimals"
	// traitWords head columns of 0s and 1s that describe an animal, and are no occasion or list.
	traitWords = totalWords + " sex male female age adult juvenile juv young group site captures timescaught " + deadWords
)

// binary reads the many ways to write yes and no.
func binary(cell string) (yes, ok bool) {
	const longest = 12
	if cell == "0" || cell == "1" {
		return cell == "1", true
	}
	switch strings.ToLower(format.Clip(cell, longest)) {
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
	answers := r.count(isBinary)
	numbersColumns := answers == 1 && slices.Contains(r.cells, "2") && slices.Contains(r.cells, "3")
	mostlyAnswers := answers >= 2 && 2*answers >= r.count(filled)
	return !numbersColumns && (mostlyAnswers || slices.Contains(r.cells, "1") || slices.Contains(r.cells, "0"))
}

// guessBinary gives a role to the unnamed columns of 0s and 1s. A column that
// is headed like them gets it whatever it holds, so that a slip in it is
// reported and the column not dropped.
func (t *table) guessBinary(role Role) {
	for column := range t.roles {
		if t.roles[column] == unused && t.mostly(column, isBinary) && !t.words(column).is(traitWords) {
			t.roles[column] = role
		}
	}
	found := t.columns(role)
	if len(found) == 0 {
		return
	}
	for column := range t.roles {
		header := t.header.cell(column)
		headedAlike := hasDigit(header) && slices.ContainsFunc(found, func(other int) bool {
			return hasDigit(t.header.cell(other)) && stem(t.header.cell(other)) == stem(header)
		})
		between := found[0] < column && column < found[len(found)-1]
		blankBetween := between && header != "" && !t.mostly(column, filled) && !t.isHarmless(column)
		if t.roles[column] == unused && (headedAlike || blankBetween) {
			t.roles[column] = role
		}
	}
}

// binaryReader reads rows of yes and no.
type binaryReader struct {
	*table
	columns []int
	// A table that never says no leaves those cells blank; elsewhere a blank is a gap.
	blankIsNo bool
	// ofOccasions says that another value may be a state.
	ofOccasions bool
}

func (t *table) binaryReader(columns []int) binaryReader {
	saysNo := slices.ContainsFunc(t.sample(), func(r row) bool { return r.anyOf(columns, isNo) })
	return binaryReader{table: t, columns: columns, blankIsNo: !saysNo}
}

func isNo(cell string) bool {
	yes, ok := binary(cell)
	return ok && !yes
}

// read calls set with the place of each yes among the columns.
func (b binaryReader) read(r row, set func(place int)) *fault {
	for place, column := range b.columns {
		cell := r.cell(column)
		yes, ok := binary(cell)
		switch {
		case yes:
			set(place)
		case ok, cell == "" && b.blankIsNo:
		case cell == "":
			return b.cellFault(r, column, "this cell is empty. Enter 1 or 0.")
		case !b.ofOccasions:
			return b.cellFault(r, column, format.Quoted(cell)+" is neither 1 nor 0. Mend it, or set this column to “Not used”.")
		case isNotSampled(cell):
			return b.refuseDots(r, column, place)
		case b.mergesStates():
			set(place)
		default:
			return b.refuseStates(r, column)
		}
	}
	return b.overflows(r)
}

// doubtUnusedCounts warns if a column of numbers may be the counts of distinct rows.
func (t *table) doubtUnusedCounts(distinct int) {
	if t.has(roleCount) || distinct < len(t.body) {
		return
	}
	for column, role := range t.roles {
		if role == unused && column > 0 && t.mostly(column, isCount) && !t.settled(column) && !t.isHarmless(column) {
			const code = "unused_counts"
			t.doubted = append(t.doubted, column)
			t.warn(code, "Each row counts once. If "+t.name(column)+" says how many had each row, choose that for it.")
			t.remedy(code, Remedy{Label: t.groupName(column) + " is the count", Field: columnField(column), Value: roleCount.Value})
			return
		}
	}
}
