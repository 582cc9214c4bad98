package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// periods are the words for when a capture was made, the longest period first.
// A log may have several, such as a session and a night within it.
var periods = []string{"year", "session season primary period", "month", "week", "day night", occasionWords}

const occasionWords = "occasion occ visit sample survey trip event round secondary"

func period(w words) int {
	if len(w) > 3 || w.has("size type notes") {
		return -1
	}
	return slices.IndexFunc(periods, w.has)
}

func whenRole(w words) Role {
	switch {
	case w.has("date datum fecha datetime timestamp when") || w.is("capturedate datecaught datecaptured"):
		return roleDate
	case period(w) >= 0:
		return roleOccasion
	}
	return unused
}

// chooseWhen keeps either one date or the columns of occasions. The date wins
// unless a column is plainly called an occasion.
func (t *table) chooseWhen() {
	called := false
	for _, i := range t.columns(roleOccasion) {
		if t.mostly(i, isDate) {
			t.roles[i] = roleDate
		} else {
			called = called || t.words(i).is("occasion occ visit occasionno occasionnumber visitno visitnumber samplingoccasion")
		}
	}
	if called {
		replace(t.roles, roleDate, unused)
	} else if t.has(roleDate) {
		replace(t.roles, roleOccasion, unused)
	}
}

// moment is when a capture was made: a day, or a value for each column of occasions.
type moment [3]float64

// captureLog reads a row a capture.
func (t *table) captureLog() (*Captures, *fault) {
	when, read := t.columns(roleOccasion), t.occasions
	if err := t.need(roleID); err != nil {
		return nil, err
	}
	if len(when) == 0 {
		if err := t.need(roleDate); err != nil {
			return nil, err
		}
		when, read = t.columns(roleDate), t.days
	}
	slices.SortStableFunc(when, func(a, b int) int { return period(t.words(a)) - period(t.words(b)) })
	when = when[:min(len(when), len(moment{}))]
	id := t.column(roleID)
	if err := t.prune(append([]int{id}, when...), id); err != nil {
		return nil, err
	}
	moments := make([]moment, len(t.body))
	for part, column := range when {
		values, err := read(column)
		if err != nil {
			return nil, err
		}
		for i, value := range values {
			moments[i][part] = value
		}
	}
	c, occasionOf, err := t.orderOccasions(moments, when)
	if err != nil {
		return nil, err
	}
	ids := newIDs()
	var histories []calc.History
	twice := 0
	for i, r := range t.body {
		if r.cell(id) == "" {
			return nil, t.cellFault(r, id, "the ID is empty. Enter it, or remove the row.")
		}
		animal, occasion := ids.add(r.cell(id)), occasionOf[moments[i]]
		if animal == len(histories) {
			histories = append(histories, calc.History{})
		}
		twice += one(histories[animal].Has(occasion))
		histories[animal].Set(occasion)
	}
	for _, h := range histories {
		c.tally(h, 1)
	}
	if twice > 0 {
		t.warn("duplicate_ids", "An animal logged more than once on one occasion counts once. Rows like that: "+format.Whole(twice)+".")
	}
	t.warnings = append(t.warnings, idWarnings(ids.spelt, nearMatches(ids.spelt, ids.spelt))...)
	return &c.Captures, nil
}

// orderOccasions numbers the distinct moments, and labels them.
func (t *table) orderOccasions(moments []moment, when []int) (*collector, map[moment]int, *fault) {
	index := map[moment]int{} // of a row at first, then of the occasion
	for i, m := range moments {
		if index[m] = i; len(index) > MaxOccasions {
			return nil, nil, t.cellFault(t.body[i], when[0], errTooManyOccasions)
		}
	}
	order := slices.SortedFunc(maps.Keys(index), func(a, b moment) int { return slices.Compare(a[:], b[:]) })
	c := t.collector(len(order))
	for i, m := range order {
		c.Labels[i], index[m] = format.Clip(label(t.body[index[m]], when), 40), i
		if t.roles[when[0]] == roleDate {
			c.Labels[i] = time.Unix(int64(m[0])*secondsADay, 0).UTC().Format(time.DateOnly)
			c.Labels[i] = strings.TrimPrefix(c.Labels[i], strconv.Itoa(unknownYear)+"-")
		}
		switch {
		case len(when) == 1:
			c.Times = append(c.Times, m[0])
		case i == 0 || m[0] != order[i-1][0]:
			c.Sessions = append(c.Sessions, 1)
		default:
			c.Sessions[len(c.Sessions)-1]++
		}
	}
	c.Unit = "step"
	if t.roles[when[0]] == roleDate {
		c.Unit = "day"
		c.Days = int(c.Times[len(c.Times)-1] - c.Times[0])
	}
	return c, index, nil
}

// occasions gives each row's occasion a number to sort by: the one in its name,
// or its month, or failing those its place in the table.
func (t *table) occasions(column int) ([]float64, *fault) {
	values, numbers, places := make([]float64, len(t.body)), map[string]float64{}, map[string]float64{}
	ordered, first := true, stem(t.body[0].cell(column))
	for _, r := range t.body {
		name := strings.ToLower(r.cell(column))
		if _, known := places[name]; known {
			continue
		}
		if name == "" {
			return nil, t.cellFault(r, column, "the occasion is empty. Enter it, or remove the row.")
		}
		if len(places) > 2*MaxOccasions {
			return nil, t.cellFault(r, column, errTooManyOccasions)
		}
		number, err := input.ParseDecimal(numberIn(name))
		month := monthNamed(name) * one(!hasDigit(name))
		ordered = ordered && (err == nil && (stem(name) == first || isCount(name)) || month > 0)
		numbers[name], places[name] = cmp.Or(float64(month), number), float64(len(places))
	}
	if !ordered {
		numbers = places
		t.warn("occasion_order", fmt.Sprintf("The names in %s have no order of their own, so they are taken as they first appear. Number them if that is wrong.", t.name(column)))
	}
	for i, r := range t.body {
		values[i] = numbers[strings.ToLower(r.cell(column))]
	}
	return values, nil
}
