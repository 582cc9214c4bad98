package table

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

var (
	roleFirst     = Role{"first", "IDs of the first sample", "first"}
	roleSecond    = Role{"second", "IDs of the second sample", "second"}
	roleRecapture = Role{"recapture", "Already marked (yes or no)", "recapture"}
	listsRoles    = slices.Concat([]Role{roleFirst, roleSecond, roleRecapture}, historyRoles)
)

func nameLists(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		w := wordsOf(header)
		switch {
		case w.has("date notes"):
		case w.has("first 1st marked") || w.is("visit1 sample1 day1 list1 lista"):
			roles[i] = roleFirst
		case w.has("second 2nd caught recaptured") || w.is("visit2 sample2 day2 list2 listb"):
			roles[i] = roleSecond
		}
	}
	return roles
}

func nameFlags(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		w := wordsOf(header)
		roles[i] = whenRole(w)
		if roles[i] == unused && (w.holds("recap resight") || w.has(markWords+" clip clipped")) && !w.has("new unmarked") {
			roles[i] = roleRecapture
		}
	}
	return roles
}

// twoSamples tries each form: a column of IDs for each sample, histories, and a
// row an animal that says whether it was a recapture.
func (t *table) twoSamples() (*Overlap, *fault) {
	asColumns := t.fork()
	asColumns.layOut(schema{listsRoles, nameLists, func(r row) bool { return r.count(hasDigit) >= 2 }})
	holdsIDs := func(role Role) bool {
		return asColumns.has(role) && !asColumns.mostly(asColumns.column(role), isBinary)
	}
	if t.chose([]Role{roleFirst, roleSecond}) || holdsIDs(roleFirst) && holdsIDs(roleSecond) && !t.chose(historyRoles) {
		*t = *asColumns
		return t.twoColumns()
	}

	asHistories := t.fork()
	captures, err := asHistories.captures(listsRoles)
	asFlags := t.fork()
	asFlags.layOut(schema{listsRoles, nameFlags, func(row) bool { return false }})
	flagged := asFlags.has(whenRoles...) && asFlags.has(roleRecapture) && asFlags.mostly(asFlags.column(roleRecapture), isBinary)
	// IDs that never come again say less than a flag that does.
	tellsNothing := err != nil || !slices.ContainsFunc(captures.Visits(), func(v calc.Visit) bool { return v.Recaptured > 0 })
	switch {
	case t.chose([]Role{roleRecapture}) || flagged && tellsNothing:
		*t = *asFlags
		return t.flaggedAnimals()
	case err == nil:
		*t = *asHistories
		return twoOccasions(captures)
	case err.recognised():
		*t = *asHistories
		return nil, err
	}
	*t = *asColumns
	if len(t.roles) == 2 && !t.has(roleFirst, roleSecond) && !t.mostly(1, isDate) {
		t.roles = []Role{roleFirst, roleSecond}
	}
	return t.twoColumns()
}

func (t *table) twoColumns() (*Overlap, *fault) {
	t.settle()
	if err := t.need(roleFirst, roleSecond); err != nil {
		return nil, err
	}
	if err := cmp.Or(t.narrow(), t.splitApart()); err != nil {
		return nil, err
	}
	t.RowsUsed = len(t.body)
	if t.RowsUsed > MaxRows {
		return nil, errTooManyRows()
	}
	overlap, warnings := match(cells(t.body, t.column(roleFirst)), cells(t.body, t.column(roleSecond)))
	t.warnings = append(t.warnings, warnings...)
	if overlap.Counts.Marked == 0 || overlap.Counts.Caught == 0 {
		return nil, t.unrecognised("One of the two columns has no IDs. Add them, or choose another column.")
	}
	t.summariseSamples(overlap.Counts)
	return overlap, nil
}

func (t *table) summariseSamples(s calc.Survey) {
	t.summarise(format.Whole(s.Marked)+" in the first sample", format.Whole(s.Caught)+" in the second", format.Whole(s.Recaptured)+" in both")
}

func errNotTwo(samples int) *fault {
	if samples < 2 {
		return tableFault("The table has only one sample, and this tool needs two. Add the other.")
	}
	return tableFault(fmt.Sprintf("The table has %d occasions, and this tool takes two. "+
		"Use Repeated visits, or pool the dates into two occasions.", samples))
}

func twoOccasions(c *Captures) (*Overlap, *fault) {
	if c.Occasions != 2 {
		return nil, errNotTwo(c.Occasions)
	}
	visits := c.Visits()
	return overlapOf(calc.Survey{Marked: visits[0].Released, Caught: visits[1].Caught, Recaptured: visits[1].Recaptured}), nil
}

// flaggedAnimals reads a row an animal, with its sample and whether it already had a mark.
func (t *table) flaggedAnimals() (*Overlap, *fault) {
	t.chooseWhen()
	t.guessFate()
	t.settle()
	if err := t.need(roleRecapture); err != nil {
		return nil, err
	}
	if !t.has(whenRoles...) {
		return nil, t.need(roleOccasion)
	}
	flag := t.column(roleRecapture)
	if err := t.prune(t.whenColumns(), -1); err != nil {
		return nil, err
	}
	s, err := t.schedule()
	if err != nil {
		return nil, err
	}
	if len(s.Labels) != 2 {
		return nil, errNotTwo(len(s.Labels))
	}
	var counts calc.Survey
	died := t.deaths()
	reader := t.binaryReader([]int{flag})
	markedAtFirst, unmarkedAtFirst := 0, 0
	for i, r := range t.body {
		yes, _ := binary(r.cell(flag))
		switch {
		case s.ofRow[i] == 1:
			counts.Caught++
			if err := reader.read(r, func(int) { counts.Recaptured++ }); err != nil {
				return nil, err
			}
		case died(r):
		case yes:
			markedAtFirst++
		default:
			unmarkedAtFirst++
		}
	}
	counts.Marked = t.markedAtFirst(flag, markedAtFirst, unmarkedAtFirst)
	if err := input.CheckRecaptures(counts); err != nil {
		return nil, tableFault(input.Recaptured.Sentence(err))
	}
	t.doubtColumns(rowEach(len(t.body)))
	t.summariseSamples(counts)
	return overlapOf(counts), nil
}

// markedAtFirst takes a yes in the first sample for a mark given if the column
// is about marks, and for an animal handled twice if it is about recaptures.
func (t *table) markedAtFirst(flag, yes, no int) int {
	switch {
	case yes == 0:
		return no
	case !t.words(flag).holds("recap resight"):
		return yes
	}
	t.warn("recaptures_in_first", format.Counted(yes, "row")+" of the first sample "+format.Agree(yes, "is", "are")+
		" flagged as recaptures. They are taken for animals already counted in that sample, and left out of M.")
	return no
}
