package table

import (
	"regexp"
	"slices"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

// The roles of tables of counts.
var (
	roleLabel      = Role{"label", "Name", "label"}
	roleMarked     = Role{"marked", input.Marked.Noun, "marked"}
	roleCaught     = Role{"caught", input.Caught.Noun, "caught"}
	roleRecaptured = Role{"recaptured", input.Recaptured.Noun, "recaptured"}
	roleUnmarked   = Role{"unmarked", "Caught unmarked", "unmarked"}
	roleReleased   = Role{"released", "Released with a mark", "released"}
	roleNewMarks   = Role{"newly_marked", "Newly marked", "released"}
)

const (
	labelWords = "site sites pond lake stream location place plot station reach stratum species group team " +
		"student pair label name survey trial scoop replicate standort lieu sitio"
	derivedWords = "percent rate proportion ratio fraction share estimate estimated date time by notes " +
		"length weight mass sum cumulative"
	markWords  = "marked mark marks tagged tags banded ringed markiert marqués marcados"
	catchWords = "caught catch captured capture captures examined sampled checked trapped " +
		"gefangen capturés capturados"
	secondWords = "second 2nd 2 two visit2 sample2 day2"
	noteWords   = "notes note comment comments remarks remark"
)

// bracketed finds a symbol such as the one in "Marked in the second sample (R)".
var bracketed = regexp.MustCompile(`[(\[]\s*(M|C|R|[nN]1|[nN]2|[mM]2)\s*[)\]]`)

var symbols = map[string]Role{
	"m": roleMarked, "n1": roleMarked,
	"c": roleCaught, "n": roleCaught, "n2": roleCaught,
	"r": roleRecaptured, "m2": roleRecaptured,
	"u": roleUnmarked,
}

var subscriptMarks = strings.NewReplacer("_", "", " ", "", "(", "", ")", "")

// symbolOf returns a header that is one symbol, in its own case and without a subscript t or i.
func symbolOf(header string) string {
	const longest = 8
	symbol := subscriptMarks.Replace(spelledOut.Replace(format.Clip(header, longest)))
	if len(symbol) == 2 && strings.ContainsAny(symbol[1:], "tiTI") {
		symbol = symbol[:1]
	}
	if _, known := symbols[strings.ToLower(symbol)]; !known {
		return ""
	}
	return symbol
}

// countRole returns what a header's words say about its column.
func countRole(w words) Role {
	ofMarks := w.has(markWords) || w.holds("marked tagged")
	denied := w.has("not without no") && !w.startsWith("no") // "No. marked" is a number
	ofFirst := w.has("first 1st") && w.has(catchWords+" sample visit") || w.is("sample1 catch1 capture1 visit1 first")
	ofSecond := w.has(secondWords) && w.has("sample visit") || w.is("sample2 catch2 capture2 visit2 second samplesize")
	caughtMarked := w.startsWith("caught") && !w.has("and first 1st")
	switch {
	case w.has(derivedWords):
		return unused
	case w.holds("unmarked untagged") || ofMarks && denied:
		return roleUnmarked
	case w.has("new newly") || w.holds("newmark newtag"):
		return roleNewMarks
	case w.holds("recap resight recaught wiederf"):
		if w.has(catchWords+" size") && w.has("total size") { // "Total caught in the recapture sample"
			return roleCaught
		}
		return roleRecaptured
	case ofMarks && (w.has(secondWords+" already previously with") || caughtMarked):
		return roleRecaptured
	case w.holds("released returned retmark"):
		return roleReleased
	case ofMarks || ofFirst:
		return roleMarked
	case w.has(catchWords) || w.holds("caught") || ofSecond:
		return roleCaught
	case w.has(labelWords):
		return roleLabel
	}
	return unused
}

// spelledRole trusts a symbol in brackets over the words before it.
func spelledRole(header string) Role {
	role := countRole(wordsOf(header))
	found := bracketed.FindStringSubmatch(spelledOut.Replace(format.Clip(header, longestHeader)))
	if found == nil || role == unused || role == roleReleased {
		return role
	}
	return symbols[strings.ToLower(found[1])]
}

// nameCounts names the columns of a table of counts. A bare symbol takes only
// a role that no header spells out.
func nameCounts(headers []string) []Role {
	spelled := make([]Role, len(headers))
	present := map[string]bool{}
	for i, header := range headers {
		spelled[i] = spelledRole(header)
		present[symbolOf(header)] = true
	}
	roles := slices.Clone(spelled)
	for i, header := range headers {
		symbol := symbolOf(header)
		role := symbols[strings.ToLower(symbol)]
		switch {
		case symbol == "m" && (present["M"] || slices.Contains(spelled, roleMarked)):
			role = roleRecaptured
		case isEstimateSymbol(symbol, present):
			role = unused
		}
		if symbol != "" && !slices.Contains(spelled, role) {
			roles[i] = role
		}
	}
	return roles
}

// isEstimateSymbol recognises an N or n that stands beside another symbol for the catch.
func isEstimateSymbol(symbol string, present map[string]bool) bool {
	otherCatch := present["C"] || present["c"] || present["n2"]
	return symbol == "n" && otherCatch || symbol == "N" && (otherCatch || present["n"] || present["N2"])
}

// guessCounts gives a table without a header the roles in order, if it has
// just so many columns of numbers, or one more that numbers the rows.
func (t *table) guessCounts(roles ...Role) {
	var numeric []int
	for i := range t.roles {
		if t.mostly(i, isCount) {
			numeric = append(numeric, i)
		}
	}
	if len(numeric) == len(roles)+1 && t.numbersRows(numeric[0]) {
		numeric = numeric[1:]
	}
	if t.HeaderLine == 0 && len(numeric) == len(roles) {
		for i, role := range roles {
			t.roles[numeric[i]] = role
		}
	}
}

// guessLabel finds a column of names, if no header does.
func (t *table) guessLabel() {
	for i, role := range t.roles {
		headedFirst := i == 0 && t.header.cell(0) != ""
		likeNames := t.mostly(i, filled) && (headedFirst || !t.mostly(i, isCount))
		if role == unused && likeNames && !t.has(roleLabel) && !t.words(i).has(noteWords) {
			t.roles[i] = roleLabel
		}
	}
}

// label joins the cells of the columns that name a row.
func label(r row, columns []int) string {
	const longest = 200
	var parts []string
	for _, column := range columns {
		if r.cell(column) != "" {
			parts = append(parts, r.cell(column))
		}
	}
	return format.Clip(strings.Join(parts, " · "), longest)
}

// catchRole is that of C or, failing a column of it, of the unmarked in the catch.
func (t *table) catchRole() Role {
	if !t.has(roleCaught) && t.has(roleUnmarked) {
		return roleUnmarked
	}
	return roleCaught
}
