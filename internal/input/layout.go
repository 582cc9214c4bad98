package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// mostColumns is how many columns get a role. The rest are not used.
const mostColumns = 250

// schema is what a tool expects of a table.
type schema struct {
	roles []Role
	// name gives each header the role that its words suggest.
	name func(headers []string) []Role
	// isData tells data from titles where no header is known by its words.
	isData func(row) bool
}

// layOut finds the header, passes over what is above it, and names the columns.
func (t *table) layOut(s schema) {
	t.Roles = s.roles
	header, start := findHeader(t.body, s)
	for i, r := range t.body[:start] {
		if i == header {
			t.header, t.HeaderLine = r, r.line
		} else {
			t.skip(r, "above the table")
		}
	}
	t.body = t.body[start:]
	if t.HeaderLine > 0 && len(t.body) > 1 && !slices.ContainsFunc(t.sample(), func(r row) bool { return r.width != t.header.width+1 }) &&
		t.body[0].cell(0) == "1" && t.body[1].cell(0) == "2" { // R writes row numbers without a header for them
		t.header.cells, t.header.width = append([]string{""}, t.header.cells...), t.header.width+1
	}
	width := len(t.header.cells)
	for _, r := range t.sample() {
		width = max(width, len(r.cells))
	}
	t.roles = make([]Role, min(width, mostColumns))
	copy(t.roles, s.name(t.header.cells[:min(len(t.header.cells), mostColumns)]))
}

// findHeader returns the index of the header, or -1, and that of the first row below.
func findHeader(rows []row, s schema) (header, start int) {
	top, best := rows[:min(len(rows), headerReach)], 0
	for i, r := range top {
		known := map[Role]bool{{}: true}
		for _, role := range s.name(r.cells[:min(len(r.cells), mostColumns)]) {
			known[role] = true
		}
		// A line such as "Site: North, Date: 9 May" has known words too, but also values.
		score := 2*(len(known)-1) - min(r.count(startsWithDigit), 1)
		if score >= 3 && score > best && (best == 0 || !s.isData(top[i-1]) || !s.isData(top[header+1])) {
			header, best = i, score
		}
	}
	if best > 0 {
		return header, header + 1
	}
	start = slices.IndexFunc(top, s.isData)
	if start < 0 {
		widest := 0
		for i, r := range top {
			if r.count(filled) > top[widest].count(filled) {
				widest = i
			}
		}
		return widest, min(widest+1, len(rows))
	}
	// The header is the fullest line above the data; a faulty first row may lie between.
	header = -1
	for i, r := range top[:start] {
		fits := r.count(filled) >= max(2, top[start].count(filled)-1) || len(top[start].cells) == 1
		if fits && (header < 0 || r.count(filled) > top[header].count(filled) || r.count(startsWithDigit) == 0) {
			header = i
		}
	}
	if header < 0 {
		return -1, start
	}
	return header, header + 1
}

func startsWithDigit(cell string) bool { return cell != "" && '0' <= cell[0] && cell[0] <= '9' }
func hasDigit(cell string) bool        { return strings.ContainsAny(cell, "0123456789") }

// numberIn cuts a name such as “day 3” down to what lies between its outer digits.
func numberIn(name string) string {
	return strings.TrimFunc(name, func(r rune) bool { return r < '0' || r > '9' })
}

func isCount(cell string) bool {
	_, err := ParseCount(cell)
	return err == nil
}

// sample returns the rows that roles are guessed from.
func (t *table) sample() []row { return t.body[:min(len(t.body), 200)] }

// mostly reports whether most filled cells of a column pass a test.
func (t *table) mostly(column int, test func(string) bool) bool {
	margin := 0
	for _, r := range t.sample() {
		switch cell := r.cell(column); {
		case cell == "":
		case test(cell):
			margin++
		default:
			margin--
		}
	}
	return margin > 0
}

// columns returns those that have a role.
func (t *table) columns(role Role) (found []int) {
	for i, r := range t.roles {
		if r == role {
			found = append(found, i)
		}
	}
	return found
}

// column returns the first that has a role, or -1.
func (t *table) column(role Role) int { return slices.Index(t.roles, role) }

// columnField names the field that chooses a role for a column, counted from 0.
func columnField(column int) string { return "column_" + strconv.Itoa(column+1) }

// settle lets the user's choices override the roles found, and records both.
func (t *table) settle() {
	automatic, chosen := slices.Clone(t.roles), map[int]Role{}
	for i := range t.roles {
		value := t.form.Text(columnField(i))
		if at := slices.IndexFunc(t.Roles, func(r Role) bool { return r.Value == value }); at >= 0 {
			chosen[i] = t.Roles[at]
		} else if value == "none" {
			chosen[i] = Role{}
		}
	}
	for i := range t.roles {
		for _, role := range chosen {
			if role.group != "" && role.group == automatic[i].group {
				t.roles[i], automatic[i] = Role{}, Role{}
			}
		}
		if role, ok := chosen[i]; ok {
			t.roles[i] = role
		}
		column := Column{Header: Clip(t.header.cell(i), 60), Role: t.roles[i].Value, Field: columnField(i), Automatic: automatic[i]}
		if at := slices.IndexFunc(t.sample(), func(r row) bool { return r.cell(i) != "" }); at >= 0 {
			column.Sample = Clip(t.body[at].cell(i), 24)
		}
		t.Columns = append(t.Columns, column)
	}
	if t.header.cells == nil && len(chosen) == 0 && len(t.roles) > 1 {
		t.warn("no_header", "The table has no header, so its columns were guessed. Check how it was read.")
	}
}

// need checks that exactly one column has each role.
func (t *table) need(roles ...Role) *Error {
	for _, role := range roles {
		switch found := t.columns(role); {
		case len(found) == 0:
			return t.unrecognised(fmt.Sprintf("No column is known to hold “%s”. Head it “%s”, or choose it where the page shows how the table was read.", role.Label, role.Value))
		case len(found) > 1:
			return &Error{Field: Data, Line: t.HeaderLine, Message: fmt.Sprintf("Both %s and %s could hold “%s”. Choose one, or rename the other.",
				t.name(found[0]), t.name(found[1]), role.Label)}
		}
	}
	return nil
}

// words is a header cut into lower-case words.
type words []string

var subscripts = strings.NewReplacer("₁", "1", "₂", "2", "ₜ", "t", "ᵢ", "i", "%", " percent ", "#", " number ", "Σ", "sum")

func wordsOf(header string) words {
	header = strings.ToLower(subscripts.Replace(plain(Clip(header, 100))))
	return strings.FieldsFunc(header, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// has reports whether any word is in a list that is split by spaces.
func (w words) has(list string) bool {
	for known := range strings.FieldsSeq(list) {
		if slices.Contains(w, known) {
			return true
		}
	}
	return false
}

// is reports whether the words, run together, are in the list.
func (w words) is(list string) bool { return words{strings.Join(w, "")}.has(list) }

// holds reports whether the words, run together, contain one of the list.
func (w words) holds(list string) bool {
	joined := strings.Join(w, "")
	return slices.ContainsFunc(strings.Fields(list), func(part string) bool { return strings.Contains(joined, part) })
}
