package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/format"
)

var (
	roleAtLarge = Role{"marked", "Marked before this visit (M)", "marked"}
	roleDeaths  = Role{"dead", "Died or kept", "released"}
)

var visitRoles = []Role{roleLabel, roleCaught, roleRecaptured, roleReleased, roleNewMarks, roleUnmarked, roleAtLarge, roleDeaths}

var visitSchema = schema{
	roles:  slices.Concat(visitRoles, historyRoles),
	name:   nameVisits,
	isData: func(r row) bool { return r.count(isCount) >= 2 }, // C and R
}

// nameVisits names the columns of a table with a row a visit.
func nameVisits(headers []string) []Role {
	roles := nameCounts(headers)
	replace(roles, roleLabel, unused) // a visit is named by its time, and not by its site
	replace(roles, roleMarked, roleAtLarge)
	nameAsInOpenStudies(headers, roles)
	for i, header := range headers {
		w := wordsOf(header)
		switch {
		case w.has("large") || w.has(markWords) && w.has("before prior cumulative population"):
			roles[i] = roleAtLarge
		case w.has(deadWords) && !w.has("collected"):
			roles[i] = roleDeaths
		case roles[i] == unused && whenRole(w) != unused:
			roles[i] = roleLabel
		}
	}
	return roles
}

// nameAsInOpenStudies reads n, m and R as the literature on open populations
// does: the caught, the marked among them, and the released.
func nameAsInOpenStudies(headers []string, roles []Role) {
	at := func(symbol string) int {
		return slices.IndexFunc(headers, func(h string) bool { return symbolOf(h) == symbol })
	}
	for _, symbols := range [][3]string{{"n", "m", "R"}, {"n", "m", "r"}, {"N", "M", "R"}} {
		caught, recaptured, released := at(symbols[0]), at(symbols[1]), at(symbols[2])
		if caught < 0 || recaptured < 0 {
			continue
		}
		roles[caught] = roleCaught
		roles[recaptured] = roleRecaptured
		if released >= 0 {
			roles[released] = roleReleased
		}
		return
	}
}

func (t *table) isHeadedAsVisits() bool {
	hasIDs := slices.ContainsFunc(t.header.cells, func(h string) bool { return wordsOf(h).is(idWords) })
	return !hasIDs && t.has(t.catchRole()) && t.has(roleRecaptured) && t.mostly(t.column(roleRecaptured), isCount)
}

// guessMarks settles what each column headed "marked" holds: the marks at
// large, or those given on the visit.
func (t *table) guessMarks() {
	for _, column := range t.columns(roleAtLarge) {
		switch {
		case !t.mostly(column, isCount):
			t.roles[column] = unused
		case symbolOf(t.header.cell(column)) != "" || !t.isWithinEachCatch(column):
		case t.has(roleReleased, roleNewMarks):
			t.roles[column] = unused
		case t.isWithinEachUnmarked(column):
			t.roles[column] = roleNewMarks
		default:
			t.roles[column] = roleReleased
		}
	}
}

// number returns a cell as a count, or 0.
func (r row) number(column int) int {
	n, _ := parseCell(r.cell(column))
	return n
}

// isWithinEachCatch reports whether a column could count animals handled on
// each visit. Marks at large start at 0, or else are the same throughout.
func (t *table) isWithinEachCatch(column int) bool {
	rows := t.sample()
	first := rows[0].number(column)
	varies := slices.ContainsFunc(rows, func(r row) bool { return r.number(column) != first })
	exceeds := slices.ContainsFunc(rows, func(r row) bool { return r.number(column) > t.caughtIn(r) })
	return first > 0 && rows[0].number(t.column(roleRecaptured)) == 0 && varies && !exceeds
}

func (t *table) isWithinEachUnmarked(column int) bool {
	return !slices.ContainsFunc(t.sample(), func(r row) bool {
		return r.number(column) > t.caughtIn(r)-r.number(t.column(roleRecaptured))
	})
}

// caughtIn returns a row's whole catch, as far as it can be read.
func (t *table) caughtIn(r row) int {
	if t.has(roleCaught) {
		return r.number(t.column(roleCaught))
	}
	return r.number(t.column(roleUnmarked)) + r.number(t.column(roleRecaptured))
}

func (t *table) visits() (Series, *fault) {
	t.guessCounts(roleCaught, roleRecaptured)
	t.guessLabel()
	t.keepFinestLabel()
	t.guessMarks()
	t.settle()
	var series Series
	if err := t.need(t.catchRole(), roleRecaptured); err != nil {
		return series, err
	}
	if err := t.prune([]int{t.column(t.catchRole()), t.column(roleRecaptured)}, t.column(roleLabel)); err != nil {
		return series, err
	}
	if err := t.refuseStacked(); err != nil {
		return series, err
	}
	if len(t.body) > MaxOccasions {
		return series, lineFault(t.body[MaxOccasions].line, errTooManyOccasions)
	}
	for i, r := range t.body {
		v, err := t.visit(r, i == 0)
		if err != nil {
			return series, err
		}
		series.Visits = append(series.Visits, v)
		series.Labels = append(series.Labels, cmp.Or(label(r, t.columns(roleLabel)), strconv.Itoa(i+1)))
	}
	marked, err := t.marksAtLarge(series.Visits)
	if err != nil {
		return series, err
	}
	series.Marked = marked
	t.describeVisits(series.Series)
	return series, nil
}

// keepFinestLabel names the visits by their day and not by their year, where a table has both.
func (t *table) keepFinestLabel() {
	labels := t.columns(roleLabel)
	if len(labels) > 1 {
		finest := slices.MaxFunc(labels, func(a, b int) int { return len(t.fewValues(a)) - len(t.fewValues(b)) })
		t.keepOnly(roleLabel, []int{finest})
	}
}

// describeVisits sums the table up, and doubts the counts that a worksheet would not derive from the others.
func (t *table) describeVisits(s calc.Series) {
	var unmarked, released, after, products, runningProducts, runningRecaptures []int
	var captures, recaptures, sumOfProducts int
	for i, v := range s.Visits {
		captures += v.Caught
		recaptures += v.Recaptured
		sumOfProducts += v.Caught * s.Marked[i]
		unmarked = append(unmarked, v.Caught-v.Recaptured)
		released = append(released, v.Released)
		after = append(after, s.Marked[i]+v.Released-v.Recaptured)
		products = append(products, v.Caught*s.Marked[i])
		runningProducts = append(runningProducts, sumOfProducts)
		runningRecaptures = append(runningRecaptures, recaptures)
	}
	offered := []Role{roleReleased, roleNewMarks, roleDeaths, roleAtLarge}
	t.doubtCounts(offered, s.Marked, unmarked, released, after, products, runningProducts, runningRecaptures)
	t.summarise(format.Counted(len(s.Visits), "visit"), format.Counted(captures, "capture"), format.Counted(recaptures, "recapture"))
}

// countOr reads a role's cell. It gives the fallback if there is no such column, or no value.
func (t *table) countOr(r row, role Role, fallback int) (int, *fault) {
	if !t.has(role) || isMissing(r.cell(t.column(role))) {
		return fallback, nil
	}
	return t.count(r, t.column(role), anyCount(role.Label))
}

func (t *table) visit(r row, isFirst bool) (calc.Visit, *fault) {
	catch := t.catchRole()
	caught, badCaught := t.count(r, t.column(catch), anyCount(catch.Label))
	recaptured, badRecaptured := t.count(r, t.column(roleRecaptured), anyCount(roleRecaptured.Label))
	if (isFirst || caught == 0) && isMissing(r.cell(t.column(roleRecaptured))) {
		badRecaptured = nil // there could be none
	}
	if catch == roleUnmarked {
		caught += recaptured
	}
	deaths, badDeaths := t.countOr(r, roleDeaths, 0)
	newMarks, badNewMarks := t.countOr(r, roleNewMarks, caught-recaptured-deaths)
	released, badReleased := t.countOr(r, roleReleased, recaptured+newMarks)
	v := calc.Visit{Caught: caught, Recaptured: recaptured, Released: released}

	err := cmp.Or(t.overflows(r), badCaught, badRecaptured, badDeaths, badNewMarks, badReleased)
	switch {
	case err != nil:
	case recaptured > caught:
		err = t.cellFault(r, t.column(roleRecaptured), fmt.Sprintf(
			"%s recaptures are more than the %s caught. The catch includes the marked animals.",
			format.Whole(recaptured), format.Whole(caught)))
	case released < 0:
		err = t.cellFault(r, t.column(roleDeaths), "more died than were caught. Lower the number.")
	case released > caught:
		err = t.cellFault(r, max(t.column(roleReleased), t.column(roleNewMarks)), fmt.Sprintf(
			"%s released are more than the %s caught. Lower the number.", format.Whole(released), format.Whole(caught)))
	}
	return v, err
}

// marksAtLarge returns M for each visit, from its column or else from the
// visits, and checks the recaptures against it.
func (t *table) marksAtLarge(visits []calc.Visit) ([]int, *fault) {
	marked := calc.MarksAtLarge(visits)
	if t.has(roleAtLarge) && !t.countsMarksAfterwards(visits) {
		if err := t.need(roleAtLarge); err != nil {
			return nil, err
		}
		for i, r := range t.body {
			given, err := t.countOr(r, roleAtLarge, marked[i])
			if err != nil {
				return nil, err
			}
			marked[i] = given
		}
	}
	for i, v := range visits {
		if v.Recaptured > marked[i] {
			return nil, t.cellFault(t.body[i], t.column(roleRecaptured), fmt.Sprintf(
				"%s recaptures are more than the %s marked before this visit. Check the counts and the order of the rows. "+
					"If the animals were all marked beforehand, add a column M or use Several samples.",
				format.Whole(v.Recaptured), format.Whole(marked[i])))
		}
	}
	return marked, nil
}

// countsMarksAfterwards recognises a running total that includes its own
// visit. That is the next visit's M, which the visits give anyway.
func (t *table) countsMarksAfterwards(visits []calc.Visit) bool {
	for i, next := range calc.MarksAtLarge(visits)[1:] {
		if t.body[i].number(t.column(roleAtLarge)) != next {
			return false
		}
	}
	return true
}
