package table

import (
	"regexp"
	"slices"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

// mangledWithComma finds 9,85E+14, whose comma must not split it.
var mangledWithComma = regexp.MustCompile(`(?m)^(\d),(\d+[eE]\+\d+)$`)

// typedList is the text of one list.
type typedList struct {
	field, text string
	readable    bool
	// cells are all of it, split by line, tab, comma or semicolon.
	cells []string
}

// typedLists reads the IDs in the two fields.
func (r *reader) typedLists() (first, second []string) {
	a, b := r.typedList(FirstList), r.typedList(SecondList)
	return r.idsOf(a, b), r.idsOf(b, a)
}

func (r *reader) typedList(field string) typedList {
	text, readable := r.document(field)
	sheets := splitSheets(text)
	if len(sheets) > 1 {
		r.Warn("other_sheets", "Of the workbook for the "+field+" list, only the sheet "+format.Quoted(sheets[0].name)+" was read.")
	}
	if sheets[0].hiddenRows != "" {
		r.Warn("hidden_rows", "The workbook for the "+field+" list has hidden rows, and they are counted like the rest.")
	}
	if sheets[0].hasUncalculated {
		r.Errors.Fail(field, "A formula in the workbook has no saved value. Open it in a spreadsheet program and save it again.")
	}
	list := typedList{field: field, text: sheets[0].text, readable: readable}
	if strings.Contains(list.text, "+") {
		list.text = mangledWithComma.ReplaceAllString(list.text, "$1.$2")
	}
	for cell := range strings.FieldsFuncSeq(list.text, func(r rune) bool { return strings.ContainsRune("\n\t,;", r) }) {
		id := input.Trim(strings.Trim(input.Trim(cell), `"`))
		if id != "" && len(list.cells) <= MaxRows {
			list.cells = append(list.cells, id)
		}
	}
	return list
}

// idsOf reads every cell as an ID. Under a header that names a column of IDs, it reads that column alone.
func (r *reader) idsOf(list, other typedList) []string {
	if !list.readable {
		return nil
	}
	ids, headed := r.headedList(list, other)
	if !headed {
		ids = slices.Clone(list.cells)
	}
	switch {
	case len(ids) == 0:
		r.Errors.Prompt(list.field, "Paste the IDs of the "+list.field+" sample, or choose a file.")
	case len(ids) > MaxRows:
		r.Errors.Fail(list.field, "A list can have at most "+format.Whole(MaxRows)+" IDs. "+
			"Count the matches elsewhere, and use the calculator.")
	}
	return ids
}

// headsIDs is false for a word that is an animal's name in the other list, as Chip may be.
func headsIDs(cell string, other typedList) bool {
	w := wordsOf(cell)
	if !w.is(idWords) {
		return false
	}
	at := slices.IndexFunc(other.cells, func(id string) bool { return strings.EqualFold(id, cell) })
	if at < 0 || w.has("id ids") {
		return true
	}
	// It heads the other list too, if only codes follow it there.
	const reach = 5
	return at < reach && at+1 < len(other.cells) && slices.ContainsFunc(other.cells[at+1:min(at+reach, len(other.cells))], hasDigit)
}

func (r *reader) headedList(list, other typedList) (ids []string, headed bool) {
	const reach, fewestTableRows = 5, 4
	candidates, text := separators(list.text)
	separator := candidates[0]
	if separator == ' ' { // names have spaces
		separator = '\t'
	}
	rows, err := split(text, separator, strictQuotes)
	if len(rows) < 2 {
		return nil, false
	}
	for i, header := range rows[:min(len(rows), reach)] {
		column := slices.IndexFunc(header.cells, func(cell string) bool { return headsIDs(cell, other) })
		if column < 0 || i > 0 && len(header.cells) == 1 && !slices.ContainsFunc(cells(rows[i+1:], column), hasDigit) {
			continue
		}
		if err != nil {
			r.Errors.Fail(list.field, err.Message)
		}
		r.Warn("list_header", "In the "+list.field+" list, only what stands under the header "+
			format.Quoted(header.cells[column])+" was read.")
		return cells(rows[i+1:], column), true
	}
	width := len(rows[0].cells)
	if len(rows) >= fewestTableRows && width > 1 && every(rows, func(r row) bool { return len(r.cells) == width }) {
		r.Warn("several_columns", "The "+list.field+" list has several columns, and every cell counts as an ID. "+
			"If only one holds IDs, head it “ID”.")
	}
	return nil, false
}

// cells returns those of a column that are filled.
func cells(rows []row, column int) []string {
	var all []string
	for _, r := range rows {
		if r.cell(column) != "" {
			all = append(all, r.cell(column))
		}
	}
	return all
}
