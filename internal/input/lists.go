package input

import (
	"regexp"
	"slices"
	"strings"

	"recapture/internal/calc"
)

// Lists are the distinct IDs of two samples, sorted into three sets.
type Lists struct {
	Matched    []string `json:"matched"`
	OnlyFirst  []string `json:"-"`
	OnlySecond []string `json:"-"`
	// Near are unmatched IDs, one from each list, that differ only by a likely slip.
	Near [][2]string `json:"near_matches"`
}

// Survey returns the counts of the lists.
func (l *Lists) Survey() calc.Survey {
	r := len(l.Matched)
	return calc.Survey{Marked: len(l.OnlyFirst) + r, Caught: len(l.OnlySecond) + r, Recaptured: r}
}

// ListsInTable reports whether the lists come as two columns of one table,
// and not in the fields first and second.
func (f *Form) ListsInTable() bool {
	if entry := f.Text("entry"); entry != "" {
		return entry == "table"
	}
	return f.Text("first")+f.Text("second") == "" && (f.Text(Data) != "" || f.Files[FileField(Data)] != nil)
}

// Lists reads two lists of IDs and matches them.
func (f *Form) Lists() *Lists {
	var both [2][]string
	if f.ListsInTable() {
		both = readTable(f, "Paste a table with a column of IDs for each sample, or choose a file.", (*table).twoLists)
	} else {
		both = [2][]string{f.list("first"), f.list("second")}
		if choices := sourceChoices(f, nil); choices != nil {
			f.Reading = &Reading{Format: "Two lists", Choices: choices}
		}
	}
	first, second := newIDs(), newIDs()
	for i, set := range []*idSet{first, second} {
		for _, id := range both[i] {
			set.add(id)
		}
	}
	l := &Lists{Matched: []string{}}
	for _, id := range first.spelt {
		if second.has(id) {
			l.Matched = append(l.Matched, id)
		} else {
			l.OnlyFirst = append(l.OnlyFirst, id)
		}
	}
	l.OnlySecond = slices.DeleteFunc(slices.Clone(second.spelt), first.has)
	l.Near = append([][2]string{}, nearMatches(first.spelt, l.OnlySecond)...)
	for _, pair := range nearMatches(l.Matched, l.OnlyFirst) { // a matched ID is in the second list too
		l.Near = append(l.Near, [2]string{pair[1], pair[0]})
	}
	if repeated := slices.Concat(first.repeated, second.repeated); len(repeated) > 0 {
		f.warn("duplicate_ids", "An ID that is repeated within a list counts once: "+examples(repeated)+".")
	}
	f.Warnings = append(f.Warnings, idWarnings(slices.Concat(first.spelt, second.spelt), l.Near)...)
	return l
}

// mangledWithComma finds 9,85E+14, whose comma must not split it.
var mangledWithComma = regexp.MustCompile(`(?m)^(\d),(\d+[eE]\+\d+)$`)

// list reads IDs split by line, tab, comma or semicolon. Under a header that
// names a column of IDs, it reads that column alone.
func (f *Form) list(field string) (ids []string) {
	text, ok := f.document(field)
	if !ok {
		return nil
	}
	sheets := splitSheets(text)
	if text = sheets[0].text; len(sheets) > 1 {
		f.warn("other_sheets", "Of the workbook for the "+field+" list, only the sheet "+quoted(sheets[0].name)+" was read.")
	}
	if strings.Contains(text, "+") {
		text = mangledWithComma.ReplaceAllString(text, "$1.$2")
	}
	if ids, ok = f.headedList(field, text); !ok {
		for id := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("\n\t,;", r) }) {
			if id = trim(strings.Trim(trim(id), `"`)); id != "" && len(ids) <= MaxRows {
				ids = append(ids, id)
			}
		}
	}
	switch {
	case len(ids) == 0:
		f.Prompt(field, "Paste the IDs of the "+field+" sample, or choose a file.")
	case len(ids) > MaxRows:
		f.Fail(field, "A list can have at most "+Digits(MaxRows)+" IDs. Count the matches elsewhere, and use the calculator.")
	}
	return ids
}

func (f *Form) headedList(field, text string) (ids []string, ok bool) {
	candidates, text := separators(text)
	separator := candidates[0]
	if separator == ' ' {
		separator = '\t'
	}
	rows, err := split(text, separator, false)
	for i, r := range rows[:min(len(rows), 5)] {
		column := slices.IndexFunc(r.cells, func(cell string) bool { return wordsOf(cell).is(idWords) })
		if column < 0 || len(rows) == 1 {
			continue
		}
		if err != nil {
			err.Field, f.Errors = field, append(f.Errors, err)
		}
		f.warn("list_header", "In the "+field+" list, only what stands under the header "+quoted(r.cells[column])+" was read.")
		return cells(rows[i+1:], column), true
	}
	if len(rows) > 3 && len(rows[0].cells) > 1 && !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) != len(rows[0].cells) }) {
		f.warn("several_columns", "The "+field+" list has several columns, and every cell counts as an ID. If only one holds IDs, head it “ID”.")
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
	roleFirst  = Role{Option{"first", "IDs of the first sample"}, "first"}
	roleSecond = Role{Option{"second", "IDs of the second sample"}, "second"}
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

func (t *table) twoLists() (both [2][]string, err *Error) {
	t.layOut(listSchema)
	if len(t.roles) == 2 && t.column(roleFirst) < 0 && t.column(roleSecond) < 0 && whenRole(wordsOf(t.header.cell(1))) == (Role{}) {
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
