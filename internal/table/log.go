package table

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// captureLog reads a row a capture.
func (t *table) captureLog() (*Captures, *fault) {
	if !t.has(roleID) {
		return nil, t.unrecognised("This looks like a log of captures, but no column gives each animal’s own ID, " +
			"and a species code or a record number will not do. Head that column “ID”, or choose it above the table.")
	}
	if err := t.need(roleID); err != nil {
		return nil, err
	}
	id := t.column(roleID)
	when := t.whenColumns()
	if err := t.prune(append([]int{id}, when...), id); err != nil {
		return nil, err
	}
	if err := t.dropUntagged(when); err != nil {
		return nil, err
	}
	if err := t.dropMisses(); err != nil {
		return nil, err
	}
	s, err := t.schedule()
	if err != nil {
		return nil, err
	}

	log := t.followAnimals(s)
	if log.twice > 0 && t.period() == byDay {
		t.warn("duplicate_ids", "An animal that is logged more than once on one occasion counts once. "+
			"That happens in "+format.Counted(log.twice, "row")+".")
	}
	t.warnings = append(t.warnings, idWarnings(log.ids.spelt, nearMatches(log.ids.spelt, log.ids.spelt))...)
	t.recordDeaths(log)
	groups := t.doubtColumns(log.sightings)
	t.offerStages(log.sightings)
	return t.gather(s.Timing, log.entries, groups)
}

// followed is the animals of a log.
type followed struct {
	sightings
	ids     *idSet
	entries []entry
	// animalOf is each row's place among the entries.
	animalOf []int
	// twice counts the rows that repeat an animal and an occasion.
	twice int
}

func (t *table) followAnimals(s schedule) *followed {
	id := t.column(roleID)
	log := &followed{ids: newIDs(), animalOf: make([]int, len(t.body))}
	for i, r := range t.body {
		animal := log.ids.add(r.cell(id))
		if animal == len(log.entries) {
			log.entries = append(log.entries, entry{Animals: calc.Animals{Count: 1}, row: i})
		}
		if log.entries[animal].Has(s.ofRow[i]) {
			log.twice++
		}
		log.entries[animal].Set(s.ofRow[i])
		log.animalOf[i] = animal
	}

	log.sightings = sightings{
		animals:  len(log.entries),
		firstRow: make([]int, len(t.body)),
		isFirst:  make([]bool, len(t.body)),
		isLast:   make([]bool, len(t.body)),
		complete: len(s.Labels) > 1 && len(t.body)-log.twice == len(log.entries)*len(s.Labels),
	}
	for i, animal := range log.animalOf {
		first, last := log.entries[animal].FirstAndLast()
		log.firstRow[i] = log.entries[animal].row
		log.isFirst[i] = s.ofRow[i] == first
		log.isLast[i] = s.ofRow[i] == last
	}
	return log
}

// recordDeaths marks the animals that were not released after their last capture.
func (t *table) recordDeaths(log *followed) {
	died := t.deaths()
	var seenLater []string
	for i, r := range t.body {
		switch {
		case !died(r):
		case log.isLast[i]:
			log.entries[log.animalOf[i]].Removed = true
		default:
			seenLater = append(seenLater, r.cell(t.column(roleID)))
		}
	}
	if seenLater != nil {
		t.warn("seen_after_death", "Some animals are caught again after being recorded as dead or kept, "+
			"so they count as released: "+format.Examples(seenLater)+". Check for a tag that was used twice.")
	}
}

// offerStages offers years and sessions as groups. It warns of sessions that no
// animal crosses, which are separate studies.
func (t *table) offerStages(s sightings) {
	const enoughRecaptures = 10
	occasions := t.columns(roleOccasion)
	for _, column := range t.whenColumns() {
		isOuter := len(occasions) > 1 && t.words(column).has(stages[0]+" "+stages[1])
		if t.roles[column] != roleDate && t.roles[column] != roleYear && !isOuter {
			continue
		}
		groups := len(t.groupsIn(column))
		switch {
		case groups < 2 || groups > maxGroups:
		case t.roles[column] == roleDate && !yearInDate.MatchString(t.body[0].cell(column)):
		case isOuter && len(t.body)-s.animals >= enoughRecaptures && t.isConstantByAnimal(column, s):
			t.warnOfPooledGroups([]int{column})
		default:
			t.offerGroups(column)
		}
	}
}

// isLog reports whether the header has an ID and a time, and no row of occasions beside them.
func (t *table) isLog() bool {
	numbered := 0
	for column := range t.roles {
		if hasDigit(t.header.cell(column)) && t.mostly(column, isBinary) {
			numbered++
		}
	}
	comesAgain := slices.ContainsFunc(t.columns(roleID), t.repeats)
	return t.has(roleID) && t.has(whenRoles...) && (numbered < 2 || comesAgain)
}
