package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

// ByField names the column, counted from 1, whose values are each analysed apart.
const ByField = "by"

const (
	maxGroups = 100
	// blankGroup stands for an empty cell, since an empty field chooses no group.
	blankGroup = "(blank)"
)

const (
	speciesWords = "species spp sp taxon taxa spec art espèce especie scientific"
	groupWords   = speciesWords + " sex site plot grid lake pond stream area location region stratum group " +
		"population colony treatment habitat age stage cohort"
)

// onlyField names the field that keeps one value of a column, counted from 0.
func onlyField(column int) string { return "only_" + strconv.Itoa(column+1) }

// byColumn returns the column whose values are analysed apart, or -1.
func (t *table) byColumn() int {
	n, err := strconv.Atoi(t.form.Text(ByField))
	if err != nil {
		return -1
	}
	return n - 1
}

// settled reports whether the user has said what to do with a column.
func (t *table) settled(column int) bool {
	_, chosen := t.chosenRole(column)
	return chosen || t.form.Filled(onlyField(column)) || t.byColumn() == column
}

var yearInDate = regexp.MustCompile(`\b(19|20)\d\d`)

// groupOf returns the group that a cell puts its row in. A date's group is its year.
func (t *table) groupOf(column int, cell string) string {
	if t.roles[column] == roleDate {
		cell = cmp.Or(yearInDate.FindString(cell), cell)
	}
	return cmp.Or(cell, blankGroup)
}

// groupsIn returns a column's groups in order of first appearance, whatever
// their case. It stops one past the most that can be used.
func (t *table) groupsIn(column int) []string {
	var groups []string
	seen := map[string]bool{}
	for _, r := range t.body {
		cell := t.groupCell(r, column)
		if seen[cell] {
			continue
		}
		seen[cell] = true
		group := t.groupOf(column, cell)
		if !slices.ContainsFunc(groups, func(other string) bool { return strings.EqualFold(other, group) }) {
			groups = append(groups, group)
		}
		if len(groups) > maxGroups {
			break
		}
	}
	return groups
}

// groupCell leaves out a time of day, which would make every cell a new one.
func (t *table) groupCell(r row, column int) string {
	if t.roles[column] == roleDate {
		return withoutTime(r.cell(column))
	}
	return r.cell(column)
}

// narrow keeps the rows of the groups that the user chose.
func (t *table) narrow() *fault {
	for column := range mostColumns {
		wanted := t.form.All(onlyField(column))
		if len(wanted) == 0 {
			continue
		}
		if column >= len(t.roles) {
			return tableFault(fmt.Sprintf("The table has no column %d to choose a group from. Leave out %s.",
				column+1, onlyField(column)))
		}
		t.offerGroups(column)
		kept := t.rowsWith(column, wanted)
		if len(kept) == 0 {
			return tableFault(fmt.Sprintf("No row has %s in %s. Choose one of %s.",
				format.Quoted(wanted[0]), t.name(column), format.Examples(t.groupsIn(column))))
		}
		t.body = kept
		t.narrowed = append(t.narrowed, format.Examples(wanted))
	}
	return nil
}

func (t *table) rowsWith(column int, wanted []string) []row {
	var kept []row
	matches := map[string]bool{}
	for _, r := range t.body {
		cell := t.groupCell(r, column)
		match, known := matches[cell]
		if !known {
			group := t.groupOf(column, cell)
			match = slices.ContainsFunc(wanted, func(w string) bool { return strings.EqualFold(w, group) || w == cell })
			matches[cell] = match
		}
		if match {
			kept = append(kept, r)
		}
	}
	return kept
}

// splitApart stops a reader whose table is to be read a group at a time, and lists the groups.
func (t *table) splitApart() *fault {
	if !t.form.Filled(ByField) {
		return nil
	}
	column := t.byColumn()
	if column < 0 || column >= len(t.roles) {
		return tableFault(fmt.Sprintf("The field by must be the number of a column, from 1 to %d.", len(t.roles)))
	}
	t.offerGroups(column)
	if len(t.form.All(onlyField(column))) == 1 {
		return nil // one group has been picked out of them, to see in full
	}
	groups := t.groupsIn(column)
	if len(groups) > maxGroups {
		return tableFault("There are more than 100 groups in " + t.name(column) + ". Choose one, or another column.")
	}
	t.groups = groups
	t.summarise(format.Counted(len(t.body), "row"), format.Counted(len(groups), "group"))
	return tableFault("The table is read a group at a time.")
}

// offerGroups lets the user choose one of a column's groups, or each apart.
func (t *table) offerGroups(column int) {
	field := onlyField(column)
	offered := slices.ContainsFunc(t.Choices, func(c input.Choice) bool { return c.Field == field })
	if offered || t.source.oneOfMany {
		return
	}
	name := t.groupName(column)
	options := []input.Option{{Label: "All"}}
	if chosen := t.form.Text(field); chosen != "" {
		options = append(options, input.Option{Value: chosen, Label: "Only " + format.Clip(chosen, longestLabel)})
	}
	for _, group := range t.groupsIn(column) {
		if !strings.EqualFold(group, t.form.Text(field)) {
			options = append(options, input.Option{Value: group, Label: "Only " + format.Clip(group, longestLabel)})
		}
	}
	t.offer(field, name, options...)

	if !slices.ContainsFunc(t.Choices, func(c input.Choice) bool { return c.Field == ByField }) {
		t.offer(ByField, "Groups", input.Option{Label: "Together"})
	}
	by := &t.Choices[slices.IndexFunc(t.Choices, func(c input.Choice) bool { return c.Field == ByField })]
	by.Options = append(by.Options, input.Option{Value: strconv.Itoa(column + 1), Label: "Apart, by " + name})
}

func (t *table) groupName(column int) string {
	if t.roles[column] == roleDate {
		return "Year"
	}
	return cmp.Or(format.Clip(t.header.cell(column), longestLabel), fmt.Sprint("Column ", column+1))
}

// eachApart is the remedy that splits the table by a column.
func (t *table) eachApart(column int) Remedy {
	return Remedy{Label: "Each " + t.groupName(column) + " apart", Field: ByField, Value: strconv.Itoa(column + 1)}
}

// warnOfPooledGroups names the columns whose groups are run together.
func (t *table) warnOfPooledGroups(columns []int) {
	const code, mostNamed = "groups_pooled", 3
	var named []string
	for _, column := range columns {
		t.offerGroups(column)
		if t.settled(column) || len(named) == mostNamed {
			continue
		}
		named = append(named, format.Quoted(t.groupName(column))+" ("+format.Examples(t.groupsIn(column))+")")
		remedy := t.eachApart(column)
		remedy.Advised = t.words(column).has(speciesWords)
		t.remedy(code, remedy)
	}
	if named == nil {
		return
	}
	t.warn(code, "The animals fall into groups by "+format.Listed(named)+", and the answer is for all of them together. "+
		"If the groups differ, that can mislead. Choose one group, or each apart.")
}

// stackedColumn returns the column at whose changes a table of visits starts
// again, or -1. The counters are the columns that could number or date the visits.
func (t *table) stackedColumn(counters []int) int {
	for column, role := range t.roles {
		if role != unused && role != roleLabel && role != rolePassNumber {
			continue
		}
		groups := len(t.groupsIn(column))
		if groups < 2 || 2*groups > len(t.body) {
			continue
		}
		for _, counter := range counters {
			// Of two columns that cross, such as year and visit, the visit has the more values.
			isOuter := groups < len(t.groupsIn(counter)) || column < counter || t.words(column).has(groupWords+" year")
			if counter != column && isOuter && t.restarts(counter, column) {
				return column
			}
		}
		if t.recapturesRestart(column) {
			return column
		}
	}
	return -1
}

// restarts reports whether a counter's values come again, but never within one group.
func (t *table) restarts(counter, column int) bool {
	all := map[string]bool{}
	within := map[[2]string]bool{}
	for _, r := range t.body {
		all[r.cell(counter)] = true
		within[[2]string{r.cell(counter), r.cell(column)}] = true
	}
	return len(all) > 1 && len(all) < len(t.body) && len(within) == len(t.body)
}

// recapturesRestart reports whether each run of a column's values opens with no
// recapture, just after a visit with several.
func (t *table) recapturesRestart(column int) bool {
	const several = 3
	recaptured := t.column(roleRecaptured)
	for i := 1; i < len(t.body); i++ {
		before, r := t.body[i-1], t.body[i]
		if r.cell(column) != before.cell(column) && (r.number(recaptured) > 0 || before.number(recaptured) < several) {
			return false
		}
	}
	return recaptured >= 0
}

// refuseStacked refuses several series in one table, whose pooled answer would be nonsense.
func (t *table) refuseStacked() *fault {
	var counters []int
	for column, role := range t.roles {
		isTime := role == rolePassNumber || whenRole(t.words(column)) != unused || t.mostly(column, isDate) || t.numbersRows(column)
		if (role == unused || role == roleLabel || role == rolePassNumber) && isTime && !t.words(column).has("year") {
			counters = append(counters, column)
		}
	}
	column := t.stackedColumn(counters)
	if column < 0 {
		return nil
	}
	return t.mustChooseGroup(column, "The visits start again whenever "+t.name(column)+" changes, "+
		"so the table holds several studies, and one answer for them all would mean nothing.")
}

func (t *table) mustChooseGroup(column int, reason string) *fault {
	t.offerGroups(column)
	remedy := t.eachApart(column)
	remedy.Advised = true
	t.remedy(OfTheError, remedy)
	return tableFault(fmt.Sprintf("%s Choose one (%s), or each apart (by=%d).", reason, onlyField(column), column+1))
}
