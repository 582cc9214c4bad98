package table

import (
	"strings"

	"recapture/internal/format"
)

// summarise says what was understood, in the user's terms: the given counts,
// and then the columns that they came from.
func (t *table) summarise(counts ...string) {
	text := strings.Join(counts, ", ")
	if t.narrowed != nil {
		text += ", of " + format.Listed(t.narrowed) + " only"
	}
	var sources []string
	for _, role := range t.Roles {
		columns := t.columns(role)
		if len(columns) == 0 || t.header.cells == nil || t.Format == formatINP {
			continue
		}
		headers := format.Quoted(t.header.cell(columns[0]))
		if len(columns) > 1 {
			headers += " to " + format.Quoted(t.header.cell(columns[len(columns)-1]))
		}
		if role != roleLabel {
			sources = append(sources, role.noun()+" from "+headers)
		}
	}
	if sources != nil {
		text += "; " + strings.Join(sources, ", ")
	}
	t.Summary = text + "."
}

// noun is what a summary calls the content of a role.
func (role Role) noun() string {
	switch role {
	case roleID:
		return "ID"
	case roleSeen:
		return "occasions"
	case roleHistory:
		return "histories"
	case roleMarked, roleAtLarge:
		return "M"
	case roleCaught:
		return "C"
	case roleRecaptured:
		return "R"
	case roleDestination:
		return "recaptures"
	}
	return strings.ReplaceAll(role.Value, "_", " ")
}
