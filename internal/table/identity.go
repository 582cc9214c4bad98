package table

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/format"
)

const (
	idWords = "id ids tag tags tagid tagno tagnumber tagcode pit pittag pitcode eartag ring ringno ringnumber " +
		"band bandno bandnumber animal animalid animalno individual individualid ind indiv fishid markid chip " +
		"microchip identifier transmitter transponder"
	// notAnimalWords head columns that identify something other than an animal.
	notAnimalWords = groupWords + " trap station observer record row capture event sample survey receiver detector " +
		"antenna project study type colour color status date lost loss new uid uuid session occasion visit"
)

// How strongly a header says that its column identifies the animal.
const (
	noClaim = iota
	weakClaim
	partClaim
	plainClaim
)

func idClaim(w words) int {
	switch {
	case w.is("id"):
		return partClaim // it often only numbers the rows
	case w.is(idWords):
		return plainClaim
	case w.has(notAnimalWords):
		return noClaim
	case w.has(idWords):
		return partClaim
	case w.is("name mark code fish bird"):
		return weakClaim
	}
	return noClaim
}

// distinctIn counts a column's different values, and its filled cells, over a spread of the rows.
func (t *table) distinctIn(columns ...int) (distinct, cells int) {
	seen := map[string]bool{}
	for _, r := range t.spread() {
		if r.cell(columns[0]) != "" {
			seen[idKey(label(r, columns))] = true
			cells++
		}
	}
	return len(seen), cells
}

func (t *table) repeats(column int) bool {
	distinct, cells := t.distinctIn(column)
	return distinct < cells
}

// sameSplit reports whether two columns sort the rows in the same way.
func (t *table) sameSplit(a, b int) bool {
	first, _ := t.distinctIn(a)
	second, _ := t.distinctIn(b)
	both, _ := t.distinctIn(a, b)
	return first == both && second == both
}

// preferring keeps the columns that pass a test, unless none does.
func preferring(columns []int, test func(int) bool) []int {
	passing := slices.DeleteFunc(slices.Clone(columns), func(column int) bool { return !test(column) })
	if len(passing) == 0 {
		return columns
	}
	return passing
}

// keepOnly takes a role from all but the given columns. If those say the same,
// it keeps the first; if not, the reader will ask.
func (t *table) keepOnly(role Role, columns []int) {
	replace(t.roles, role, unused)
	for _, column := range columns {
		if column == columns[0] || !t.sameSplit(columns[0], column) {
			t.roles[column] = role
		}
	}
}

// chooseID picks among the columns that are headed like an ID. In a log, an
// animal's ID comes again, while the number of a record never does.
func (t *table) chooseID() {
	candidates := t.columns(roleID)
	if len(candidates) > 1 {
		candidates = preferring(candidates, func(column int) bool { return t.mostly(column, isTag) })
		candidates = preferring(candidates, t.repeats)
		for claim := plainClaim; claim > weakClaim; claim-- {
			candidates = preferring(candidates, func(column int) bool { return idClaim(t.words(column)) >= claim })
		}
	}
	t.keepOnly(roleID, candidates)
}

// isTag is false for yes and no, as under "Tagged".
func isTag(cell string) bool { return hasDigit(cell) || !isBinary(cell) }

// guessIDByCells finds the ID under a header that says nothing, and drops a
// weak claim that the cells deny. An animal comes again, but seldom twice on one occasion.
func (t *table) guessIDByCells(when []int) {
	fits := func(column int) bool {
		perOccasion, cells := t.distinctIn(append([]int{column}, when...)...)
		return 10*perOccasion >= 9*cells && t.repeats(column) && !t.mostly(column, isMeasurement)
	}
	id := t.column(roleID)
	if id >= 0 && (idClaim(t.words(id)) > weakClaim || fits(id) || len(t.roles) == 2) {
		return
	}
	replace(t.roles, roleID, unused)
	var candidates []int
	for column, role := range t.roles {
		headedOtherwise := t.words(column).has(notAnimalWords+" "+countWords) || t.isHarmless(column)
		if role == unused && !headedOtherwise && (len(t.roles) == 2 || fits(column)) {
			candidates = append(candidates, column)
		}
	}
	if len(candidates) != 1 {
		return
	}
	t.roles[candidates[0]] = roleID
	if len(t.roles) > 2 && t.HeaderLine > 0 && !t.chose([]Role{roleID}) {
		t.warn("id_guessed", "No column is headed as an ID, so "+t.name(candidates[0])+" is taken for it. Check that it is.")
	}
}

// isPlaceholder recognises what people write for an animal without a tag.
func isPlaceholder(id string) bool {
	if hasDigit(id) { // most IDs leave here, quickly
		return strings.Trim(id, "0") == ""
	}
	return isMissing(id) || wordsOf(id).is("untagged unmarked unbanded unringed notag nottagged unknown unk noid missing")
}

// dropUntagged leaves out the rows whose animal cannot be told from others.
func (t *table) dropUntagged(when []int) *fault {
	column := t.column(roleID)
	if !slices.ContainsFunc(t.body, func(r row) bool { return isPlaceholder(r.cell(column)) }) {
		return nil
	}
	zeroIsAnimal := t.countsFromZero(column, when)
	var tagged []row
	for _, r := range t.body {
		id := r.cell(column)
		if isPlaceholder(id) && (!hasDigit(id) || !zeroIsAnimal) {
			t.skip(r, "no tag")
		} else {
			tagged = append(tagged, r)
		}
	}
	if tagged == nil {
		return t.unrecognised("No row has an ID in " + t.name(column) + ". Choose the column that has them. " +
			"If the animals had no tags, give a table with the counts of each visit instead.")
	}
	if left := len(t.body) - len(tagged); left > 0 {
		t.warn("untagged_rows", fmt.Sprintf("%s no ID in %s, or only a stand-in for one, and %s left out.",
			format.Counted(left, "row")+" "+format.Agree(left, "has", "have"), t.name(column), format.Agree(left, "is", "are")))
	}
	t.body = tagged
	t.RowsUsed = len(tagged)
	return nil
}

// countsFromZero recognises IDs that run 0, 1, 2 and so on, with 0 caught no more than once an occasion.
func (t *table) countsFromZero(column int, when []int) bool {
	numbers := map[int]bool{}
	occasionsOfZero := map[string]bool{}
	for _, r := range t.body {
		n, err := strconv.Atoi(r.cell(column))
		if err != nil {
			continue
		}
		numbers[n] = true
		if n == 0 {
			if occasionsOfZero[label(r, when)] {
				return false
			}
			occasionsOfZero[label(r, when)] = true
		}
	}
	return numbers[1] && slices.Max(slices.Collect(maps.Keys(numbers))) < 2*len(numbers)
}
