package table

import (
	"math"
	"slices"
	"strings"

	"recapture/internal/input"
)

// A header list can never know every word, so each column without a role is
// also judged by its cells: could it change the answer?

// harmlessWords head measurements, times, trap numbers and notes.
const harmlessWords = noteWords + " length len weight wt wgt mass size width height depth girth svl tarsus wing " +
	"foot hindfoot tail temp temperature rain wind weather moon time hour minute trap detector receiver antenna " +
	"x y lat latitude lon long longitude easting northing elevation observer recorder initials mm cm g kg condition"

func (t *table) isHarmless(column int) bool {
	w := t.words(column)
	return w.has(harmlessWords) && !w.has(speciesWords)
}

// sightings says which animal each row of the body is of.
type sightings struct {
	// firstRow is, for each row, the index of its animal's first row.
	firstRow []int
	animals  int
	// isFirst and isLast mark the rows of each animal's earliest and latest occasion.
	isFirst, isLast []bool
	// complete says that every animal has a row for every occasion.
	complete bool
}

// rowEach describes a table in which no animal has two rows.
func rowEach(rows int) sightings { return sightings{animals: rows} }

// doubtColumns warns of each unused column that could change the answer, and
// returns those that sort the animals into groups.
func (t *table) doubtColumns(s sightings) []int {
	var groups []int
	for column, role := range t.roles {
		if role != unused || t.isHarmless(column) || slices.Contains(t.doubted, column) {
			continue
		}
		values := t.fewValues(column)
		switch {
		case len(values) < 2:
		case t.holdsGroups(column, values, s):
			groups = append(groups, column)
		case t.settled(column):
		case s.complete && len(values) == 2:
			t.warnOfUnused(column, "Every animal has a row for every occasion, and each counts as a capture. "+
				"If "+t.name(column)+" says whether the animal was found", roleDetected)
		case t.marksLastCaptures(column, values, s):
			t.warnOfUnused(column, "One value of "+t.name(column)+" comes only on an animal’s last capture. "+
				"If it means that the animal died or was kept", roleFate)
		}
	}
	t.warnOfPooledGroups(groups)
	return groups
}

// warnOfUnused finishes a sentence that starts with "If", and offers the roles.
func (t *table) warnOfUnused(column int, doubt string, roles ...Role) {
	const code = "unused_column"
	t.warn(code, doubt+", the answer is wrong until you say so.")
	name := t.groupName(column)
	for _, role := range roles {
		t.remedy(code, Remedy{Label: name + ": " + role.Label, Field: columnField(column), Value: role.Value})
	}
	t.remedy(code, Remedy{Label: "Ignore " + name, Field: columnField(column), Value: noRole})
}

// fewValues counts the rows by a column's value, or returns nil if it has too many values to be groups.
func (t *table) fewValues(column int) map[string]int {
	counts := map[string]int{}
	for _, r := range t.body {
		counts[strings.ToLower(r.cell(column))]++
		if len(counts) > maxGroups {
			return nil
		}
	}
	return counts
}

// holdsGroups recognises a few values that stay the same for each animal.
func (t *table) holdsGroups(column int, values map[string]int, s sightings) bool {
	const mostCodes = 12 // under an unknown header, more numbers than this are measurements
	groups := len(values)
	if values[""] > 0 {
		groups--
	}
	if groups < 2 || 2*values[""] > len(t.body) {
		return false
	}
	w := t.words(column)
	switch {
	case w.has(speciesWords) || t.Format == formatINP && w.is("group"):
		return true // even if an ID has been used for two species
	case w.has(groupWords):
		return groups < s.animals && t.isConstantByAnimal(column, s)
	case t.Format == formatINP || 2*groups > s.animals || t.mostly(column, isDate) || t.mostly(column, isMeasurement):
		return false
	case t.mostly(column, isCount) && groups > mostCodes:
		return false
	}
	return t.isConstantByAnimal(column, s)
}

// isMeasurement recognises a number with a fraction, or a time of day.
func isMeasurement(cell string) bool {
	_, err := input.ParseDecimal(strings.TrimPrefix(cell, "-"))
	return startsWithDigit(cell) && strings.Contains(cell, ":") || err == nil && !isCount(cell)
}

// isConstantByAnimal allows for a slip in one recapture of ten.
func (t *table) isConstantByAnimal(column int, s sightings) bool {
	recaptures, changes := 0, 0
	for i, first := range s.firstRow {
		now, then := t.body[i].cell(column), t.body[first].cell(column)
		if i == first || now == "" || then == "" {
			continue
		}
		recaptures++
		if !strings.EqualFold(now, then) {
			changes++
		}
	}
	return 10*changes <= recaptures
}

// marksLastCaptures recognises a value that ends an animal's record more often than chance would.
func (t *table) marksLastCaptures(column int, values map[string]int, s sightings) bool {
	const mostValues, unlikely = 3, 0.25
	if len(values) > mostValues || s.isLast == nil {
		return false
	}
	lastShare := float64(s.animals) / float64(len(t.body))
	for value, rows := range values {
		has := func(i int) bool { return strings.EqualFold(t.body[i].cell(column), value) }
		onlyLast, flagsRecaptures := true, true
		for i := range t.body {
			onlyLast = onlyLast && (!has(i) || s.isLast[i])
			flagsRecaptures = flagsRecaptures && has(i) != s.isFirst[i]
		}
		telling := t.words(column).has(fateWords) || rows > 1 && math.Pow(lastShare, float64(rows)) < unlikely
		if value != "" && onlyLast && !flagsRecaptures && telling {
			return true
		}
	}
	return false
}

// doubtCounts warns of counts in a table of visits that are not used, unless
// they only restate those that are.
func (t *table) doubtCounts(roles []Role, derived ...[]int) {
	for column, role := range t.roles {
		w := t.words(column)
		known := t.isHarmless(column) || whenRole(w) != unused || w.has(derivedWords+" effort")
		if role != unused || known || t.settled(column) || !t.mostly(column, isCount) {
			continue
		}
		counts := make([]int, len(t.body))
		for i, r := range t.body {
			counts[i] = r.number(column)
		}
		restates := slices.ContainsFunc(derived, func(other []int) bool { return slices.Equal(counts, other) })
		if !restates && !countsUp(counts) && slices.Max(counts) > 0 && !t.words(column).has(groupWords) {
			t.warnOfUnused(column, "The counts in "+t.name(column)+" are not used. "+
				"If they are animals released, newly marked or dead", roles...)
		}
	}
}

// countsUp recognises a column that numbers the rows.
func countsUp(counts []int) bool {
	for i, n := range counts {
		if n != counts[0]+i {
			return false
		}
	}
	return true
}
