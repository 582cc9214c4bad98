package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// Captures is capture histories with what the table said of their occasions.
type Captures struct {
	calc.Histories
	Timing
}

// The roles of capture histories.
var (
	roleHistory  = Role{"ch", "History (0110)", "ch"}
	roleSeen     = Role{"seen", "Caught or not (1 or 0)", ""}
	historyRoles = slices.Concat([]Role{roleID, roleHistory, roleCount, roleSeen}, whenRoles, []Role{roleFate, roleDetected})
)

func nameHistories(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		w := wordsOf(header)
		switch {
		case w.is("ch eh") || w.has("history histories hist") || w.holds("capturehist encounterhist caphist"):
			roles[i] = roleHistory
		case w.is(countWords):
			roles[i] = roleCount
		case w.is(idWords):
			roles[i] = roleID
		case whenRole(w) != unused:
			roles[i] = whenRole(w)
		case idClaim(w) > noClaim:
			roles[i] = roleID
		}
	}
	return roles
}

func isHistory(cell string) bool { return len(cell) >= 2 && strings.Trim(cell, "01 ") == "" }

func isHistoryRow(r row) bool {
	return isBinaryRow(r) || r.count(isHistory) > 0 || r.count(filled) > 1 && r.count(isDate) == 1
}

// Histories reads capture histories in any of their forms.
func Histories(s *Source) (*Captures, Account) {
	return read(s, "Paste capture histories or a capture log, or choose a file.", func(t *table) (*Captures, *fault) {
		return t.captures(historyRoles)
	})
}

func (t *table) captures(offered []Role) (*Captures, *fault) {
	if t.Format == formatINP {
		t.layOutINP()
	} else {
		t.layOut(schema{offered, nameHistories, isHistoryRow})
		t.guessHistories()
	}
	t.settle()
	switch {
	case t.has(roleHistory):
		return t.historyStrings()
	case t.has(roleSeen):
		return t.historyColumns()
	case t.has(whenRoles...):
		return t.captureLog()
	}
	return nil, t.unrecognised("No capture histories were found. Give a column “ch” with histories such as 0110, " +
		"a column of 1s and 0s for each occasion, or a log with the columns “id” and “date”.")
}

// guessHistories decides between the forms, and drops the roles of the others.
func (t *table) guessHistories() {
	for _, column := range t.whenColumns() {
		if hasDigit(t.header.cell(column)) { // "day 1" is an occasion of its own
			t.roles[column] = unused
		}
	}
	if !t.has(roleHistory) && !t.isLog() {
		t.guessHistoryColumn()
	}
	if !t.has(roleHistory) && !t.isLog() {
		t.guessOccasionColumns()
	}
	if t.has(roleHistory, roleSeen) {
		for _, column := range t.whenColumns() {
			t.roles[column] = unused
		}
		t.keepOnly(roleID, t.columns(roleID)[:min(len(t.columns(roleID)), 1)])
	} else {
		t.guessLog()
	}
	t.guessFate()
}

// guessHistoryColumn finds histories by their cells.
func (t *table) guessHistoryColumn() {
	for column, role := range t.roles {
		hasThreeDigits := func(r row) bool { return len(r.cell(column)) > 2 || r.cell(column) == "01" }
		allHistories := every(t.sample(), func(r row) bool { return strings.Trim(r.cell(column), "01 '") == "" })
		if role != unused || !allHistories || !t.mostly(column, isHistory) || !slices.ContainsFunc(t.sample(), hasThreeDigits) {
			continue
		}
		t.roles[column] = roleHistory
		if t.HeaderLine == 0 && column == len(t.roles)-2 && t.mostly(column+1, isCount) {
			t.roles[column+1] = roleCount
		}
		return
	}
}

func (t *table) guessLog() {
	replace(t.roles, roleCount, unused)
	for column, role := range t.roles {
		if role == unused && !t.has(roleDate) && t.mostly(column, isDate) {
			t.roles[column] = roleDate
		}
	}
	t.chooseID()
	t.chooseWhen()
	if t.has(whenRoles...) {
		t.guessIDByCells(t.whenColumns())
		t.guessDetected()
	}
}

// entry is animals with one history, and the index of the row that they came from.
type entry struct {
	calc.Animals
	row int
}

// entriesOf counts a row once, or as its frequencies say. A negative frequency
// is animals that were not released after their last capture.
func (t *table) entriesOf(index int, h calc.History, counts []int) ([]entry, *fault) {
	r := t.body[index]
	if h == (calc.History{Removed: h.Removed}) {
		t.skip(r, NeverCaught)
		t.RowsUsed--
		return nil, t.overflows(r)
	}
	if len(counts) == 0 {
		return []entry{{calc.Animals{History: h, Count: 1}, index}}, t.overflows(r)
	}
	var entries []entry
	for _, column := range counts {
		digits, negative := strings.CutPrefix(input.Plain(r.cell(column)), "-")
		n, err := t.countIn(r, column, digits, anyCount("The count"))
		if err != nil {
			return nil, err
		}
		if n > 0 {
			animals := calc.Animals{History: h, Count: n}
			animals.Removed = h.Removed || negative
			entries = append(entries, entry{animals, index})
		}
	}
	return entries, t.overflows(r)
}

// readRows reads a table with a row an animal, or a row a history and its count.
func (t *table) readRows(timing Timing, history func(row) (calc.History, *fault)) (*Captures, *fault) {
	counts := t.columns(roleCount)
	died := t.deaths()
	entries := make([]entry, 0, len(t.body))
	for i, r := range t.body {
		h, err := history(r)
		if err != nil {
			return nil, err
		}
		h.Removed = died(r)
		more, err := t.entriesOf(i, h, counts)
		if err != nil {
			return nil, err
		}
		entries = append(entries, more...)
	}
	if len(counts) > 1 && t.Format != formatINP {
		t.warn("groups_pooled", "The "+strconv.Itoa(len(counts))+" columns of frequencies are pooled. "+
			"If one is a covariate, set it to “Not used”.")
	}
	if t.has(roleID) && len(counts) == 0 {
		ids := idSetOf(cells(t.body, t.column(roleID)))
		if len(ids.repeated) > 0 {
			t.warn("duplicate_ids", "Some IDs have more than one row, and each row counts as an animal: "+
				format.Examples(ids.repeated)+".")
		}
	}
	animals := 0
	for _, e := range entries {
		animals += e.Count
	}
	t.doubtUnusedCounts(len(merged(entries)))
	return t.gather(timing, entries, t.doubtColumns(rowEach(animals)))
}

func errNeverCaught() *fault {
	return tableFault("No animal in the table was ever caught. Check that a capture is written as 1.")
}

// merged adds up the entries that share a history.
func merged(entries []entry) []calc.Animals {
	var animals []calc.Animals
	place := map[calc.History]int{}
	for _, e := range entries {
		if at, known := place[e.History]; known {
			animals[at].Count += e.Count
			continue
		}
		place[e.History] = len(animals)
		animals = append(animals, e.Animals)
	}
	return animals
}

// gather makes the captures, keeping the groups of the given columns for a download.
func (t *table) gather(timing Timing, entries []entry, groupColumns []int) (*Captures, *fault) {
	if len(entries) == 0 {
		return nil, errNeverCaught()
	}
	c := &Captures{Timing: timing, Histories: calc.Histories{Occasions: len(timing.Labels), Animals: merged(entries)}}
	if len(groupColumns) > 0 {
		c.Groups = t.groupEntries(entries, groupColumns)
	}
	animals, captures, removed := 0, 0, 0
	for _, v := range c.Visits() {
		animals += v.Caught - v.Recaptured
		captures += v.Caught
		removed += v.Caught - v.Released
	}
	parts := []string{format.Counted(animals, "animal"), format.Counted(captures, "capture"), t.occasionCount(timing)}
	if removed > 0 {
		parts = append(parts, format.Whole(removed)+" not released")
	}
	t.summarise(parts...)
	return c, nil
}

// occasionCount calls the occasions what the user does.
func (t *table) occasionCount(timing Timing) string {
	noun := "occasion"
	if daysIn[timing.Unit] > 0 && !t.has(roleOccasion) {
		noun = timing.Unit
	}
	for _, column := range t.columns(roleOccasion) {
		for _, own := range []string{"night", "day", "visit", "sample", "year", "month", "week"} {
			if t.words(column).has(own) && timing.Sessions == nil {
				noun = own
			}
		}
	}
	return format.Counted(len(timing.Labels), noun)
}

// groupEntries goes by all of the columns, or by the first if they make too many groups.
func (t *table) groupEntries(entries []entry, columns []int) []calc.Group {
	var names []string
	members := map[string][]entry{}
	for _, e := range entries {
		name := cmp.Or(label(t.body[e.row], columns), blankGroup)
		key := strings.ToLower(name)
		if members[key] == nil {
			names = append(names, name)
		}
		members[key] = append(members[key], e)
	}
	if len(names) > maxGroups && len(columns) > 1 {
		return t.groupEntries(entries, columns[:1])
	}
	groups := make([]calc.Group, len(names))
	for i, name := range names {
		groups[i] = calc.Group{Name: name, Animals: merged(members[strings.ToLower(name)])}
	}
	return groups
}
