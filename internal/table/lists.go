package table

import (
	"regexp"
	"slices"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// Overlap is the distinct IDs of two samples, sorted into three sets.
type Overlap struct {
	Matched    []string `json:"matched"`
	OnlyFirst  []string `json:"-"`
	OnlySecond []string `json:"-"`
	// Near are unmatched IDs, one from each list, that differ only by a likely slip.
	Near [][2]string `json:"near_matches"`
}

// Survey returns the counts of the lists.
func (l *Overlap) Survey() calc.Survey {
	r := len(l.Matched)
	return calc.Survey{Marked: len(l.OnlyFirst) + r, Caught: len(l.OnlySecond) + r, Recaptured: r}
}

// The fields that hold a list each.
const (
	FirstList  = "first"
	SecondList = "second"
)

// ListsInTable reports whether the lists come as one table, and not in a field each.
func ListsInTable(form input.Form) bool { return InTable(form, FirstList, SecondList) }

// Lists reads two lists of IDs and matches them.
func Lists(form input.Form) (*Overlap, Account) {
	both, account := readLists(form)
	first := idSetOf(both[0])
	second := idSetOf(both[1])
	overlap := match(first, second)
	repeated := slices.Concat(first.repeated, second.repeated)
	if len(repeated) > 0 {
		account.Warn("duplicate_ids", "An ID that is repeated within a list counts once: "+format.Examples(repeated)+".")
	}
	account.Warnings = append(account.Warnings, idWarnings(slices.Concat(first.spelt, second.spelt), overlap.Near)...)
	return overlap, account
}

func readLists(form input.Form) ([2][]string, Account) {
	if ListsInTable(form) {
		return read(form, "Paste a table with a column of IDs for each sample, or choose a file.", (*table).twoLists)
	}
	r := newReader(form)
	both := [2][]string{r.list(FirstList), r.list(SecondList)}
	if choices := r.sourceChoices(nil); choices != nil {
		r.Reading = &Reading{Format: "Two lists", Choices: choices}
	}
	return both, r.Account
}

func match(first, second *idSet) *Overlap {
	o := &Overlap{Matched: []string{}, Near: [][2]string{}}
	for _, id := range first.spelt {
		if second.has(id) {
			o.Matched = append(o.Matched, id)
		} else {
			o.OnlyFirst = append(o.OnlyFirst, id)
		}
	}
	o.OnlySecond = slices.DeleteFunc(slices.Clone(second.spelt), first.has)
	o.Near = append(o.Near, nearMatches(first.spelt, o.OnlySecond)...)
	for _, pair := range nearMatches(o.Matched, o.OnlyFirst) { // a matched ID is in the second list too
		o.Near = append(o.Near, [2]string{pair[1], pair[0]})
	}
	return o
}

// mangledWithComma finds 9,85E+14, whose comma must not split it.
var mangledWithComma = regexp.MustCompile(`(?m)^(\d),(\d+[eE]\+\d+)$`)

// list reads IDs split by line, tab, comma or semicolon. Under a header that
// names a column of IDs, it reads that column alone.
func (f *reader) list(field string) (ids []string) {
	text, ok := f.document(field)
	if !ok {
		return nil
	}
	sheets := splitSheets(text)
	if text = sheets[0].text; len(sheets) > 1 {
		f.Warn("other_sheets", "Of the workbook for the "+field+" list, only the sheet "+format.Quoted(sheets[0].name)+" was read.")
	}
	if strings.Contains(text, "+") {
		text = mangledWithComma.ReplaceAllString(text, "$1.$2")
	}
	if ids, ok = f.headedList(field, text); !ok {
		for id := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("\n\t,;", r) }) {
			if id = input.Trim(strings.Trim(input.Trim(id), `"`)); id != "" && len(ids) <= MaxRows {
				ids = append(ids, id)
			}
		}
	}
	switch {
	case len(ids) == 0:
		f.Errors.Prompt(field, "Paste the IDs of the "+field+" sample, or choose a file.")
	case len(ids) > MaxRows:
		f.Errors.Fail(field, "A list can have at most "+format.Whole(MaxRows)+" IDs. Count the matches elsewhere, and use the calculator.")
	}
	return ids
}

func (f *reader) headedList(field, text string) (ids []string, ok bool) {
	candidates, text := separators(text)
	separator := candidates[0]
	if separator == ' ' {
		separator = '\t'
	}
	rows, err := split(text, separator, strictQuotes)
	for i, r := range rows[:min(len(rows), 5)] {
		column := slices.IndexFunc(r.cells, func(cell string) bool { return wordsOf(cell).is(idWords) })
		if column < 0 || len(rows) == 1 {
			continue
		}
		if err != nil {
			err.Field = field
			f.Errors = append(f.Errors, &err.Error)
		}
		f.Warn("list_header", "In the "+field+" list, only what stands under the header "+format.Quoted(r.cells[column])+" was read.")
		return cells(rows[i+1:], column), true
	}
	if len(rows) > 3 && len(rows[0].cells) > 1 && !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) != len(rows[0].cells) }) {
		f.Warn("several_columns", "The "+field+" list has several columns, and every cell counts as an ID. If only one holds IDs, head it “ID”.")
	}
	return nil, false
}

func cells(rows []row, column int) (filled []string) {
	for _, r := range rows {
		if cell := r.cell(column); cell != "" {
			filled = append(filled, cell)
		}
	}
	return filled
}

var (
	roleFirst  = Role{"first", "IDs of the first sample", "first"}
	roleSecond = Role{"second", "IDs of the second sample", "second"}
)

var listSchema = schema{
	roles: []Role{roleFirst, roleSecond},
	name: func(headers []string) []Role {
		roles := make([]Role, len(headers))
		for i, header := range headers {
			switch w := wordsOf(header); {
			case w.has("date notes"):
			case w.has("first 1st marked") || w.is("visit1 sample1 day1 list1 lista"):
				roles[i] = roleFirst
			case w.has("second 2nd caught recaptured") || w.is("visit2 sample2 day2 list2 listb"):
				roles[i] = roleSecond
			}
		}
		return roles
	},
	isData: func(r row) bool { return r.count(hasDigit) >= 2 },
}

func (t *table) twoLists() (both [2][]string, err *fault) {
	t.layOut(listSchema)
	if len(t.roles) == 2 && !t.has(roleFirst) && !t.has(roleSecond) && whenRole(t.words(1)) == unused {
		t.roles = []Role{roleFirst, roleSecond}
	}
	t.settle()
	if err := t.need(roleFirst, roleSecond); err != nil {
		return both, err
	}
	columns := []int{t.column(roleFirst), t.column(roleSecond)}
	if t.RowsUsed = len(t.body); t.RowsUsed > MaxRows {
		return both, errTooManyRows()
	}
	for i, column := range columns {
		if both[i] = cells(t.body, column); len(both[i]) == 0 {
			return both, t.unrecognised("There are no IDs in " + t.name(column) + ". Add them, or choose another column.")
		}
	}
	return both, nil
}
