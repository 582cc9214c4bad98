package table

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// The roles that say when a capture was made.
var (
	roleDate     = Role{"date", "Date", "when"}
	roleOccasion = Role{"occasion", "Occasion", "when"}
	roleYear     = Role{"year", "Year of the date", "when"}
	roleMonth    = Role{"month", "Month of the date", "when"}
	roleDay      = Role{"day", "Day of the date", "when"}
	whenRoles    = []Role{roleDate, roleOccasion, roleYear, roleMonth, roleDay}
)

const (
	yearWords     = "year yr yyyy jahr année año"
	monthWords    = "month mo mon mm monat mois mes"
	dayWords      = "day dy dd night doy julian jday yday tag jour día"
	occasionWords = "occasion occ visit sample survey trip event round secondary t"
)

// stages are the words for when a capture was made, the longest stretch first.
// A log may have several, such as a session and a night within it.
var stages = []string{
	"year yr yyyy jahr année año", "session season primary period", "month monat mois mes", "week", "day night", occasionWords,
}

func stageOf(w words) int {
	const mostWords = 3
	if len(w) > mostWords || w.has("size type notes length birth born hatch age") {
		return -1
	}
	return slices.IndexFunc(stages, w.has)
}

func whenRole(w words) Role {
	switch {
	case w.has("date datum fecha datetime timestamp when") || w.is("capturedate datecaught datecaptured"):
		return roleDate
	case stageOf(w) >= 0:
		return roleOccasion
	}
	return unused
}

// whenColumns returns all that say when.
func (t *table) whenColumns() []int {
	var columns []int
	for column, role := range t.roles {
		if slices.Contains(whenRoles, role) {
			columns = append(columns, column)
		}
	}
	return columns
}

// chooseWhen settles on a date, in one column or in parts, and on the columns
// of occasions. A date wins, unless a column is plainly called an occasion and
// no period is asked for: the date then only says how far apart those are.
func (t *table) chooseWhen() {
	for column, role := range t.roles {
		byCells := role == roleOccasion || role == unused && !t.has(roleDate) && t.words(column).is("time")
		if byCells && t.mostly(column, isDate) {
			t.roles[column] = roleDate
		}
	}
	t.chooseDate()
	t.guessDateParts()
	if !t.has(roleDate, roleYear) {
		return
	}
	for _, column := range t.columns(roleOccasion) {
		w := t.words(column)
		called := w.is("occasion occ visit occasionno occasionnumber visitno visitnumber samplingoccasion")
		if !called || t.period() != byDay {
			t.roles[column] = unused
		}
	}
}

// chooseDate picks the date of the capture among several.
func (t *table) chooseDate() {
	const (
		ofRecords  = "modified updated edited entered entry created identified exported uploaded birth born hatch dob"
		ofMarking  = "tagged tagging tag marked release released banded ringed first set deploy deployed"
		ofCaptures = "capture captured caught collected collect collection event observed observation sample survey detection"
	)
	candidates := t.columns(roleDate)
	if len(candidates) > 1 {
		candidates = preferring(candidates, func(column int) bool { return t.mostly(column, hasDigit) })
		candidates = preferring(candidates, func(column int) bool { return !t.words(column).has(ofRecords) })
		candidates = preferring(candidates, t.variesByAnimal)
		candidates = preferring(candidates, func(column int) bool { return !t.words(column).has(ofMarking) })
		candidates = preferring(candidates, func(column int) bool {
			return t.words(column).has(ofCaptures) || t.words(column).is("date")
		})
	}
	t.keepOnly(roleDate, candidates)
}

// variesByAnimal is false for the date on which each animal was tagged.
func (t *table) variesByAnimal(column int) bool {
	id := t.column(roleID)
	animals, _ := t.distinctIn(id)
	pairs, _ := t.distinctIn(id, column)
	return pairs > animals
}

// guessDateParts finds a date that is spread over columns: year, month and day,
// a year and its day, or a year beside a date that has none.
func (t *table) guessDateParts() {
	find := func(list string) int {
		for column, role := range t.roles {
			w := t.words(column)
			if (role == unused || role == roleOccasion) && w.has(list) && (len(w) == 1 || stageOf(w) >= 0 || w.is("dayofyear")) {
				return column
			}
		}
		return -1
	}
	year, month, day := find(yearWords), find(monthWords), find(dayWords)
	const longestMonth = 31
	pastMonthEnd := slices.ContainsFunc(t.spread(), func(r row) bool { return r.number(day) > longestMonth })
	switch {
	case year < 0 || year == day:
	case t.has(roleDate):
		if !t.mostly(t.column(roleDate), isDate) && t.mostly(t.column(roleDate), lacksYear) {
			t.roles[year] = roleYear
		}
	case month >= 0 || pastMonthEnd:
		t.roles[year] = roleYear
		for column, role := range map[int]Role{month: roleMonth, day: roleDay} {
			if column >= 0 {
				t.roles[column] = role
			}
		}
	}
}

func lacksYear(cell string) bool { return spell(withoutTime(cell)).parts() == 2 }

// dateReader returns the column that messages name for a date, and the text of each row's date.
func (t *table) dateReader() (int, func(row) string) {
	date, year, month, day := t.column(roleDate), t.column(roleYear), t.column(roleMonth), t.column(roleDay)
	switch {
	case year < 0:
		return date, func(r row) string { return r.cell(date) }
	case date >= 0:
		return date, func(r row) string { return withoutTime(r.cell(date)) + "/" + r.cell(year) }
	}
	return year, func(r row) string {
		y := fullYear(r.number(year), len(r.cell(year)))
		if month < 0 && r.number(day) > 0 {
			return time.Date(y, time.January, r.number(day), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		}
		m := max(r.number(month), monthNamed(strings.ToLower(r.cell(month))))
		if day < 0 {
			return fmt.Sprintf("%04d-%02d-01", y, m)
		}
		return fmt.Sprintf("%04d-%02d-%02d", y, m, r.number(day))
	}
}
