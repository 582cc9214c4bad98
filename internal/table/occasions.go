package table

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/format"
)

const errTooManyOccasions = "there are more than 100 occasions. Pool neighbouring ones, or leave some out."

// Timing is what a table said of its occasions.
type Timing struct {
	Labels []string
	// Times are when the occasions were, or nil. They are in the Unit; without
	// one they are only numbers, whose gaps may not be times.
	Times []float64
	Unit  string
	// Days is how long the study ran, or 0 if that is not known.
	Days int
	// Sessions are the numbers of occasions in each session that the table names, or nil.
	Sessions []int
}

// daysIn gives the length of each unit of time.
var daysIn = map[string]float64{"day": 1, "week": 7, "month": 365.25 / 12, "year": 365.25}

// setTimes also works out how long the study ran, if the unit says.
func (timing *Timing) setTimes(times []float64, unit string) {
	timing.Times = times
	timing.Unit = unit
	timing.Days = int(daysIn[unit] * (times[len(times)-1] - times[0]))
}

// schedule is the occasions of a log, and the one that each row belongs to.
type schedule struct {
	Timing
	ofRow []int
}

func (t *table) schedule() (schedule, *fault) {
	if !t.has(roleOccasion) {
		return t.scheduleByDate()
	}
	s, err := t.scheduleByName()
	if err != nil || !t.has(roleDate, roleYear) {
		return s, err
	}
	days, unreadable := t.days(t.dateReader())
	if unreadable != nil {
		return s, nil //nolint:nilerr // the occasions can do without their dates
	}
	starts := slices.Repeat([]float64{math.Inf(1)}, len(s.Labels))
	for i, day := range days {
		starts[s.ofRow[i]] = min(starts[s.ofRow[i]], day)
	}
	const longestOccasion = 90 // days
	for i, day := range days {
		next := s.ofRow[i] + 1
		if next < len(starts) && day > starts[next] && day-starts[next-1] > longestOccasion {
			t.warn("occasions_restart", "The numbers in "+t.name(t.column(roleOccasion))+
				" start again months later, so the dates are taken as the occasions.")
			return t.scheduleByDate()
		}
	}
	if slices.IsSorted(starts) && len(slices.Compact(slices.Clone(starts))) == len(starts) {
		s.setTimes(starts, string(byDay))
	}
	return s, nil
}

func (t *table) scheduleByDate() (schedule, *fault) {
	var s schedule
	if !t.has(roleYear) || !t.has(roleMonth, roleDay) {
		if err := t.need(roleDate); err != nil {
			return s, err
		}
	}
	days, err := t.days(t.dateReader())
	if err != nil {
		return s, err
	}
	occasionOf := map[float64]int{}
	for _, day := range days {
		occasionOf[day] = 0
	}
	distinct := slices.Sorted(maps.Keys(occasionOf))
	p, err := t.choosePeriod(distinct)
	if err != nil {
		return s, err
	}
	if p == byDay && t.has(roleMonth) && !t.has(roleDay) {
		p = byMonth
	}
	s.Unit = string(p)
	s.Days = int(distinct[len(distinct)-1] - distinct[0])
	for _, day := range distinct {
		if !slices.Contains(s.Times, p.number(day)) {
			s.Times = append(s.Times, p.number(day))
			s.Labels = append(s.Labels, p.label(day))
		}
		occasionOf[day] = len(s.Times) - 1
	}
	s.ofRow = make([]int, len(days))
	for i, day := range days {
		s.ofRow[i] = occasionOf[day]
	}
	return s, nil
}

// moment is an occasion's place in each of the columns that name it.
type moment [3]int

func (t *table) scheduleByName() (schedule, *fault) {
	var s schedule
	columns := preferring(t.columns(roleOccasion), func(column int) bool { return len(t.groupsIn(column)) > 1 })
	slices.SortStableFunc(columns, func(a, b int) int { return stageOf(t.words(a)) - stageOf(t.words(b)) })
	columns = columns[:min(len(columns), len(moment{}))]
	moments := make([]moment, len(t.body))
	var names []string
	for part, column := range columns {
		var err *fault
		names, err = t.occasionNames(column)
		if err != nil {
			return s, err
		}
		for i, r := range t.body {
			moments[i][part] = slices.Index(names, occasionName(r.cell(column)))
		}
	}

	rowOf := map[moment]row{}
	for i, m := range moments {
		rowOf[m] = t.body[i]
		if len(rowOf) > MaxOccasions {
			return s, t.cellFault(t.body[i], columns[0], errTooManyOccasions)
		}
	}
	order := slices.SortedFunc(maps.Keys(rowOf), func(a, b moment) int { return slices.Compare(a[:], b[:]) })
	outer := make([]int, len(order))
	for i, m := range order {
		s.Labels = append(s.Labels, format.Clip(label(rowOf[m], columns), longestLabel))
		outer[i] = m[0]
	}
	for _, m := range moments {
		s.ofRow = append(s.ofRow, slices.Index(order, m))
	}
	if len(columns) > 1 {
		s.Sessions = runLengths(outer)
	} else {
		s.timeByNames(names, t.words(columns[0]))
	}
	return s, nil
}

// runLengths counts each run of equal values.
func runLengths(values []int) []int {
	var lengths []int
	for i, value := range values {
		if i == 0 || value != values[i-1] {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}

// occasionName makes "01", "1" and "1.0" one name.
func occasionName(cell string) string {
	return strings.ToLower(cmp.Or(strings.TrimLeft(strings.TrimSuffix(cell, ".0"), "0"), cell[:min(len(cell), 1)]))
}

// occasionNames returns the different names in a column, in the order of time.
func (t *table) occasionNames(column int) ([]string, *fault) {
	var names []string
	for _, r := range t.body {
		name := occasionName(r.cell(column))
		switch {
		case name == "":
			return nil, t.cellFault(r, column, "the occasion is empty. Enter it, or remove the row.")
		case slices.Contains(names, name):
		case len(names) == MaxOccasions:
			return nil, t.cellFault(r, column, errTooManyOccasions)
		default:
			names = append(names, name)
		}
	}
	switch {
	case len(names) == 1:
	case every(names, isMonthName) || t.words(column).has(monthWords) && every(names, isCount):
		sortMonths(names)
	case every(names, func(name string) bool { return ordinalOf(name) > 0 }):
		slices.SortFunc(names, func(a, b string) int { return ordinalOf(a) - ordinalOf(b) })
	case every(names, func(name string) bool {
		return hasDigit(name) && lettersOf(name) == lettersOf(names[0]) || isCount(name)
	}):
		slices.SortFunc(names, func(a, b string) int { return slices.Compare(numbersIn(a), numbersIn(b)) })
	default:
		t.warn("occasion_order", "The names in "+t.name(column)+" have no order of their own, "+
			"so they are taken as they first appear. Number them if that is wrong.")
	}
	return names, nil
}

func every[T any](all []T, test func(T) bool) bool {
	return !slices.ContainsFunc(all, func(each T) bool { return !test(each) })
}

func lettersOf(name string) string { return strings.Join(wordsOf(stem(name)), "") }

var digitRuns = regexp.MustCompile(`\d+`)

// numbersIn reads 1.10 as 1 and 10, so that it comes after 1.9.
func numbersIn(name string) []int {
	var numbers []int
	for _, run := range digitRuns.FindAllString(name, -1) {
		n, _ := strconv.Atoi(run) // one too long to read sorts last
		numbers = append(numbers, n)
	}
	return numbers
}

// ordinalOf returns the place that a word such as "second" or "recapture" gives an occasion, or 0.
func ordinalOf(name string) int {
	ordinals := []string{"first mark marking marked m", "second recapture recap census r", "third", "fourth", "fifth", "sixth"}
	return 1 + slices.IndexFunc(ordinals, wordsOf(name).has)
}

// isMonthName is false for other words that start like one, such as "marking" and "juvenile".
func isMonthName(name string) bool {
	w := wordsOf(name)
	const longestMonth = len("septiembre")
	return len(w) == 1 && !hasDigit(name) && len(w[0]) <= longestMonth && monthNamed(w[0]) > 0 && !w.holds("mark")
}

func monthOf(name string) int {
	n, _ := strconv.Atoi(name)
	return max(n, monthNamed(name))
}

// monthsAfter counts forward from one month to another, across the new year.
func monthsAfter(from, to string) int { return ((monthOf(to)-monthOf(from))%12 + 12) % 12 }

// sortMonths keeps months as they run in the file, if they run forward. In a
// file sorted some other way, they start after the longest stretch without one.
func sortMonths(names []string) {
	from := func(start string) func(a, b string) int {
		return func(a, b string) int { return monthsAfter(start, a) - monthsAfter(start, b) }
	}
	start := names[0]
	if slices.IsSortedFunc(names, from(start)) && monthsAfter(start, names[1]) <= 6 {
		return
	}
	slices.SortFunc(names, from("jan"))
	longest := 0
	for i, name := range names {
		gap := monthsAfter(names[(i+len(names)-1)%len(names)], name)
		if gap > longest {
			longest = gap
			start = name
		}
	}
	slices.SortFunc(names, from(start))
}

// timeByNames finds the times in the names of occasions that are in order:
// months, years, or numbers of the unit that their header names.
func (timing *Timing) timeByNames(names []string, header words) {
	times := make([]float64, len(names))
	if every(names, isMonthName) || header.has(monthWords) && every(names, isCount) {
		for i := 1; i < len(names); i++ {
			times[i] = times[i-1] + float64(max(monthsAfter(names[i-1], names[i]), 1))
		}
		timing.setTimes(times, "month")
		return
	}
	for i, name := range names {
		numbers := numbersIn(name)
		if len(numbers) != 1 || i > 0 && float64(numbers[0]) <= times[i-1] {
			timing.Sessions = sessionsInNames(names)
			return
		}
		times[i] = float64(numbers[0])
	}
	timing.Sessions = sessionsInNames(names)
	timing.setTimes(times, unitOf(times, header))
}

// unitOf takes bare numbers for times only if few are missing, as when a visit caught nothing.
func unitOf(numbers []float64, header words) string {
	const firstYear, lastYear, mostSkipped = 1850, 2200, 1.5
	first, last := numbers[0], numbers[len(numbers)-1]
	switch {
	case firstYear <= first && last <= lastYear:
		return "year"
	case header.has("week"):
		return "week"
	case header.has("day night"):
		return "day"
	case last-first+1 <= mostSkipped*float64(len(numbers)):
		return "occasion"
	}
	return ""
}

// sessionsInNames reads names such as c11, c12, c21, c22 or 1.1, 1.2, 2.1, 2.2 as sessions and their occasions.
func sessionsInNames(names []string) []int {
	var sessions []int
	for _, name := range names {
		numbers := numbersIn(name)
		if len(numbers) == 1 {
			numbers = []int{numbers[0] / 10, numbers[0] % 10}
		}
		switch {
		case len(numbers) != 2 || numbers[0] == 0:
			return nil
		case numbers[1] == 1 && numbers[0] == len(sessions)+1:
			sessions = append(sessions, 1)
		case numbers[0] == len(sessions) && numbers[1] == sessions[len(sessions)-1]+1:
			sessions[len(sessions)-1]++
		default:
			return nil
		}
	}
	if len(sessions) < 2 {
		return nil
	}
	return sessions
}
