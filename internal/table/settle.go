package table

import (
	"fmt"
	"slices"
	"strconv"

	"recapture/internal/format"
)

// noRole is the value that says a column is not to be used.
const noRole = "none"

// columnField names the field that chooses a role for a column, counted from 0.
func columnField(column int) string { return "column_" + strconv.Itoa(column+1) }

// chosenRole returns the role that the user gave a column, if any.
func (t *table) chosenRole(column int) (role Role, chosen bool) {
	value := t.form.Text(columnField(column))
	for _, role := range t.Roles {
		if role.Value == value {
			return role, true
		}
	}
	return unused, value == noRole
}

// chose reports whether the user gave any column one of the roles.
func (t *table) chose(roles []Role) bool {
	for i := range mostColumns {
		value := t.form.Text(columnField(i))
		if slices.ContainsFunc(roles, func(r Role) bool { return r.Value == value }) {
			return true
		}
	}
	return false
}

// settle lets the user's choices override the roles found, and records both.
func (t *table) settle() {
	chosen := map[int]Role{}
	taken := map[string]bool{} // the groups of the roles chosen
	for i := range t.roles {
		if role, ok := t.chosenRole(i); ok {
			chosen[i] = role
			taken[role.group] = role.group != ""
		}
	}
	for i, automatic := range t.roles {
		if taken[automatic.group] {
			automatic = unused
		}
		t.roles[i] = automatic
		if role, ok := chosen[i]; ok {
			t.roles[i] = role
		}
		t.Columns = append(t.Columns, t.describe(i, automatic))
	}
	if t.header.cells == nil && len(chosen) == 0 && len(t.roles) > 1 {
		t.warn("no_header", "The table has no header, so its columns were guessed. Check how it was read.")
	}
}

func (t *table) describe(i int, automatic Role) Column {
	return Column{
		Header:    format.Clip(t.header.cell(i), longestLabel),
		Role:      t.roles[i].Value,
		Field:     columnField(i),
		Automatic: automatic,
	}
}

// need checks that exactly one column has each role.
func (t *table) need(roles ...Role) *fault {
	for _, role := range roles {
		found := t.columns(role)
		if len(found) == 0 {
			return t.unrecognised(fmt.Sprintf("No column is known to hold “%s”. "+
				"Head it “%s”, or choose it at the head of its column.", role.Label, role.Value))
		}
		if len(found) > 1 {
			return faultAt(t.HeaderLine, fmt.Sprintf("Both %s and %s could hold “%s”. Choose one, or rename the other.",
				t.name(found[0]), t.name(found[1]), role.Label))
		}
	}
	return nil
}

// replace gives the columns of one role another.
func replace(roles []Role, from, to Role) {
	for i := range roles {
		if roles[i] == from {
			roles[i] = to
		}
	}
}
