package table

import (
	"maps"
	"slices"
	"strings"

	"recapture/internal/format"
)

// The roles that say what became of a capture.
var (
	roleFate     = Role{"fate", "Dead or kept", "fate"}
	roleDetected = Role{"detected", "Found or not (1 or 0)", "detected"}
)

const (
	deadWords = "dead died death deaths mort morts mortality mortalities killed kept removed harvested euthanised " +
		"euthanized sacrificed collected retained deceased tot muerto"
	aliveWords    = "released alive survived"
	fateWords     = "fate status disposition outcome " + deadWords + " " + aliveWords
	detectedWords = "detected detection det seen caught captured present observed found sighted encountered count"
)

// saysDead recognises a cell that says so in words, such as "dead in trap" or "not released".
func saysDead(cell string) bool {
	if len(cell) < len("tot") {
		return false
	}
	w := wordsOf(cell)
	if w.has("not") {
		return w.has(aliveWords)
	}
	return w.has(deadWords) && !w.has("tag tags sample tissue blood hair scales")
}

// guessFate finds a column whose header or words clearly say which animals were not released.
func (t *table) guessFate() {
	const mostValues = 12
	for column, role := range t.roles {
		w := t.words(column)
		if role != unused || w.has(noteWords) {
			continue
		}
		values := map[string]bool{}
		for _, r := range t.spread() {
			values[r.cell(column)] = true
		}
		asked := len(w) <= 2 && w.has(deadWords+" "+aliveWords) && !w.has("collected") && t.mostly(column, isBinary)
		said := len(values) <= mostValues && slices.ContainsFunc(slices.Collect(maps.Keys(values)), saysDead)
		if asked || said {
			t.roles[column] = roleFate
			return
		}
	}
}

// deaths returns a test of whether a row's animal was not released.
func (t *table) deaths() func(row) bool {
	column := t.column(roleFate)
	if column < 0 {
		return func(row) bool { return false }
	}
	values := t.fewValues(column)
	dead := map[string]bool{}
	for value := range values {
		yes, isYesOrNo := binary(value)
		if t.words(column).has(aliveWords) {
			yes = isYesOrNo && !yes
		}
		if yes && t.words(column).has(deadWords+" "+aliveWords) || saysDead(value) {
			dead[value] = true
		}
	}
	if _, chosen := t.chosenRole(column); chosen && len(dead) == 0 {
		code := rarest(values)
		dead[code] = true
		t.warn("fate_code", "In "+t.name(column)+", "+format.Quoted(code)+" is taken to mean dead or kept, "+
			"since it is the rarest value. If another does, write “dead” for it.")
	}
	return func(r row) bool {
		return dead[strings.ToLower(r.cell(column))] || values == nil && saysDead(r.cell(column))
	}
}

// rarest returns the filled value with the fewest rows.
func rarest(values map[string]int) string {
	found := ""
	for _, value := range slices.Sorted(maps.Keys(values)) {
		if value != "" && (found == "" || values[value] < values[found]) {
			found = value
		}
	}
	return found
}

// guessDetected finds the column of a log that has rows for misses too.
func (t *table) guessDetected() {
	for column, role := range t.roles {
		w := t.words(column)
		headed := len(w) <= 2 && w.has(detectedWords) && !w.has("before previously already new again")
		if role == unused && headed && slices.ContainsFunc(t.spread(), func(r row) bool { return isNo(r.cell(column)) }) {
			t.roles[column] = roleDetected
			return
		}
	}
}

// dropMisses keeps the rows on which an animal was found.
func (t *table) dropMisses() *fault {
	column := t.column(roleDetected)
	if column < 0 {
		return nil
	}
	var found []row
	for _, r := range t.body {
		cell := r.cell(column)
		yes, isYesOrNo := binary(cell)
		switch {
		case yes || r.number(column) > 0:
			found = append(found, r)
		case !isYesOrNo && !isMissing(cell):
			return t.cellFault(r, column, format.Quoted(cell)+" does not say whether the animal was found. Write 1 or 0.")
		}
	}
	if found == nil {
		return errNeverCaught()
	}
	t.body = found
	return nil
}
