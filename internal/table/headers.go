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
	labelWords = "site sites pond lake stream location place plot station reach stratum species group team student pair label name " +
		"survey trial replicate standort lieu sitio"
	derivedWords = "percent rate proportion ratio fraction share estimate estimated date time by notes length weight mass sum cumulative"
	markWords    = "marked mark marks tagged tags banded ringed markiert marqués marcados"
	catchWords   = "caught catch captured capture captures examined sampled checked trapped gefangen capturés capturados"
	secondWords  = "second 2nd 2 two visit2 sample2 day2"
)

// bracketed finds a symbol such as the one in "Marked in the second sample (R)".
var bracketed = regexp.MustCompile(`[(\[]\s*(M|C|R|[nN]1|[nN]2|[mM]2)\s*[)\]]`)

var symbols = map[string]Role{
	"m": roleMarked, "n1": roleMarked, "c": roleCaught, "n": roleCaught, "n2": roleCaught, "r": roleRecaptured, "m2": roleRecaptured, "u": roleUnmarked,
}

// symbolOf returns a header that is one symbol, in its own case and without a subscript t or i.
func symbolOf(header string) string {
	symbol := strings.NewReplacer("_", "", " ", "", "(", "", ")", "").Replace(spelledOut.Replace(format.Clip(header, 8)))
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
	marks := w.has(markWords) || w.holds("marked tagged")
	switch {
	case w.has(derivedWords):
		return unused
	case w.holds("unmarked untagged") || marks && w.has("not without no") && !slices.Equal(w[:1], words{"no"}):
		return roleUnmarked
	case w.has("new newly"):
		return roleNewMarks
	case w.holds("recap resight recaught wiederf"):
		if w.has(catchWords+" size") && w.has("total size") {
			return roleCaught
		}
		return roleRecaptured
	case marks && (w.has(secondWords+" already previously with") || slices.Equal(w[:1], words{"caught"}) && !w.has("and first 1st")):
		return roleRecaptured
	case w.holds("released returned"):
		return roleReleased
	case marks || w.has("first 1st") && w.has(catchWords+" sample visit") || w.is("sample1 catch1 capture1 visit1 first"):
		return roleMarked
	case w.has(catchWords) || w.holds("caught") || w.has(secondWords) && w.has("sample visit") || w.is("sample2 catch2 capture2 visit2 second samplesize"):
		return roleCaught
	case w.has(labelWords):
		return roleLabel
	}
	return unused
}

// nameCounts names the columns of a table of counts. A bare symbol takes only
// a role that no header spells out.
func nameCounts(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		roles[i] = countRole(wordsOf(header))
		if found := bracketed.FindStringSubmatch(spelledOut.Replace(format.Clip(header, 100))); found != nil && roles[i] != unused && roles[i] != roleReleased {
			roles[i] = symbols[strings.ToLower(found[1])]
		}
	}
	spelt := slices.Clone(roles)
	has := func(symbol string) bool {
		return slices.ContainsFunc(headers, func(h string) bool { return symbolOf(h) == symbol })
	}
	for i, header := range headers {
		symbol := symbolOf(header)
		role := symbols[strings.ToLower(symbol)]
		switch {
		case symbol == "m" && (has("M") || slices.Contains(spelt, roleMarked)):
			role = roleRecaptured
		case strings.EqualFold(symbol, "n") && (has("C") || has("c") || has("n2") || symbol == "N" && (has("n") || has("N2"))):
			role = unused // the estimate, beside the counts
		}
		if symbol != "" && !slices.Contains(spelt, role) {
			roles[i] = role
		}
	}
	return roles
}

// guessCounts gives a table without a header the roles in order, if it has
// just so many columns of numbers, or one more that numbers the rows. It also
// finds a column of names.
func (t *table) guessCounts(roles ...Role) {
	var numeric []int
	for i := range t.roles {
		if t.mostly(i, isCount) {
			numeric = append(numeric, i)
		}
	}
	if extra := len(numeric) - len(roles); t.HeaderLine == 0 && (extra == 0 || extra == 1 && t.numbersRows(numeric[0])) {
		for i, role := range roles {
			t.roles[numeric[extra+i]] = role
		}
	}
	for i, role := range t.roles {
		if role == unused && !t.has(roleLabel) && t.mostly(i, filled) && (i == 0 && t.header.cell(0) != "" || !slices.Contains(numeric, i)) &&
			!t.words(i).has("notes note comment comments remarks") {
			t.roles[i] = roleLabel
		}
	}
}

// label joins the cells of the columns that name a row.
func label(r row, columns []int) string {
	var parts []string
	for _, column := range columns {
		if cell := r.cell(column); cell != "" {
			parts = append(parts, cell)
		}
	}
	return format.Clip(strings.Join(parts, " · "), 200)
}

// catchRole returns the column of C or, failing that, of the unmarked in the catch.
func (t *table) catchRole() Role {
	if !t.has(roleCaught) && t.has(roleUnmarked) {
		return roleUnmarked
	}
	return roleCaught
}
