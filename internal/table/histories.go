package table

import (
	"slices"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// Captures is capture histories with what the table said of their occasions.
type Captures struct {
	calc.Histories
	Labels []string
	// Times are when the occasions were, in the Unit, or nil if that is not known.
	Times []float64
	Unit  string
	// Days is how long the study ran, or 0 if it has no dates.
	Days int
	// Sessions are the numbers of occasions in each session that a log names, or nil.
	Sessions []int
}

// The roles of capture histories.
var (
	roleHistory  = Role{"ch", "History (0110)", "ch"}
	roleSeen     = Role{"seen", "Caught or not (1 or 0)", ""}
	roleDate     = Role{"date", "Date", "when"}
	roleOccasion = Role{"occasion", "Occasion", "when"}
	historyRoles = []Role{roleID, roleHistory, roleCount, roleSeen, roleDate, roleOccasion}
)

const errTooManyOccasions = "there are more than 100 occasions. Pool neighbouring ones, or leave some out."

func nameHistories(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		switch w := wordsOf(header); {
		case w.is("ch eh") || w.has("history histories") || w.holds("capturehist encounterhist"):
			roles[i] = roleHistory
		case w.is(countWords):
			roles[i] = roleCount
		case w.is(idWords) && !slices.Contains(roles, roleID):
			roles[i] = roleID
		default:
			roles[i] = whenRole(w)
		}
	}
	for i, header := range headers { // looser names count only if there is no plain one
		w := wordsOf(header)
		if roles[i] == unused && !slices.Contains(roles, roleID) && (w.has(idWords) || w.is("name mark code fish bird")) &&
			!w.has("site trap plot station observer record capture type colour color") {
			roles[i] = roleID
		}
	}
	return roles
}

func isHistory(cell string) bool { return len(cell) >= 2 && strings.Trim(cell, "01 ") == "" }

// Histories reads capture histories in any of their forms.
func Histories(form input.Form) (*Captures, Account) {
	return read(form, "Paste capture histories or a capture log, or choose a file.", func(t *table) (*Captures, *fault) {
		return t.captures(historyRoles)
	})
}

func (t *table) captures(offered []Role) (*Captures, *fault) {
	if t.Format == formatINP {
		t.layOutINP()
	} else {
		t.layOut(schema{offered, nameHistories, func(r row) bool {
			return isBinaryRow(r) || r.count(isHistory) > 0 || r.count(filled) > 1 && r.count(isDate) == 1
		}})
		t.guessHistories()
	}
	t.settle()
	switch {
	case t.has(roleHistory):
		return t.historyStrings()
	case t.has(roleSeen):
		return t.historyColumns()
	case t.has(roleDate) || t.has(roleOccasion):
		return t.captureLog()
	}
	return nil, t.unrecognised("No capture histories were found. Give a column “ch” with histories such as 0110, a column of 1s and 0s for each occasion, " +
		"or a log with the columns “id” and “date”.")
}

func (t *table) layOutINP() {
	t.Roles, t.header, t.body = []Role{roleHistory, roleCount}, t.body[0], t.body[1:]
	t.roles = make([]Role, min(t.header.width, mostColumns))
	for i := range t.roles {
		if strings.HasPrefix(t.header.cell(i), "group") {
			t.roles[i] = roleCount
		}
	}
	t.roles[0] = roleHistory
}

// guessHistories decides between the forms, and drops the roles of the others.
func (t *table) guessHistories() {
	for i, role := range t.roles {
		if (role == roleDate || role == roleOccasion) && hasDigit(t.header.cell(i)) { // "day 1" is an occasion of its own
			t.roles[i] = unused
		}
	}
	if !t.has(roleHistory) && !t.isLog() {
		t.guessBinary(roleSeen)
		t.dropCovariates()
		if len(t.columns(roleSeen)) < 2 {
			replace(t.roles, roleSeen, unused)
			t.guessUnnamed()
		}
	}
	if t.has(roleHistory) || t.has(roleSeen) {
		replace(t.roles, roleDate, unused)
		replace(t.roles, roleOccasion, unused)
		return
	}
	replace(t.roles, roleCount, unused)
	t.chooseWhen()
}

// isLog reports whether the header has an ID and a time, and no row of occasions beside them.
func (t *table) isLog() bool {
	numbered := 0
	for i := range t.roles {
		numbered += one(hasDigit(t.header.cell(i)) && t.mostly(i, isBinary))
	}
	return t.has(roleID) && (t.has(roleDate) || t.has(roleOccasion)) && numbered < 2
}

// dropCovariates leaves out a column of 0s and 1s that has no number in its
// header where the others do.
func (t *table) dropCovariates() {
	found := t.columns(roleSeen)
	odd := slices.DeleteFunc(slices.Clone(found), func(i int) bool { return hasDigit(t.header.cell(i)) })
	if 2*len(odd) >= len(found) {
		return
	}
	for _, i := range odd {
		if t.roles[i] = unused; t.header.cell(i) != "" {
			t.warn("column_left_out", "Unlike the other occasions, "+t.name(i)+" has no number in its header, so it is left out. Choose its role if it is one.")
		}
	}
}

// guessUnnamed finds histories, or dates and IDs, by their cells.
func (t *table) guessUnnamed() {
	first := func(test func(string) bool) int {
		for i, role := range t.roles {
			if role == unused && t.mostly(i, test) {
				return i
			}
		}
		return -1
	}
	if i := first(func(cell string) bool { return isHistory(cell) && len(cell) > 2 }); i >= 0 {
		if t.roles[i] = roleHistory; t.HeaderLine == 0 && i == len(t.roles)-2 && t.mostly(i+1, isCount) {
			t.roles[i+1] = roleCount
		}
		return
	}
	if i := first(isDate); i >= 0 && !t.has(roleDate) {
		t.roles[i] = roleDate
	}
	if i := first(filled); i >= 0 && len(t.roles) == 2 && !t.has(roleID) && (t.has(roleDate) || t.has(roleOccasion)) {
		t.roles[i] = roleID
	}
}
