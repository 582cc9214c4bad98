package views

import (
	"cmp"
	"strconv"

	"recapture/internal/format"
	"recapture/internal/input"
	"recapture/internal/table"
)

// SetField is the field that a remedy's button sends without JavaScript, as "field=value".
const SetField = "set"

// formatSummary says how the file was split into rows.
func formatSummary(r *table.Reading) string {
	text := r.Format
	if r.Sheet != "" {
		text = "Sheet " + format.Quoted(r.Sheet)
	}
	if r.HeaderLine > 0 {
		text += ", header on line " + format.Whole(r.HeaderLine)
	}
	if r.RowsUsed > 0 {
		text += "; " + format.Counted(r.RowsUsed, "row") + " used"
	}
	if r.RowsPassedOver > 0 {
		text += ", " + format.Whole(r.RowsPassedOver) + " passed over"
	}
	return text + "."
}

// roleChoice offers a column every role that the tool knows. The first option
// is the role that it has unless the user chooses.
func roleChoice(f *Form, index int) input.Choice {
	r := f.Reading
	column := r.Columns[index]
	unused := "Not used"
	if f.groupsBy(index) {
		unused = "Group"
	}
	options := []input.Option{{Label: cmp.Or(column.Automatic.Label, unused)}}
	for _, role := range r.Roles {
		options = append(options, input.Option{Value: role.Value, Label: role.Label})
	}
	return input.Choice{
		Field:   column.Field,
		Label:   cmp.Or(column.Header, "Column "+strconv.Itoa(index+1)),
		Options: append(options, input.Option{Value: "none", Label: "Ignore it"}),
	}
}

// groupsBy reports whether a column picks a group, or splits the table into them.
func (f *Form) groupsBy(index int) bool {
	number := strconv.Itoa(index + 1)
	return f.Text(table.ByField) == number || f.Filled("only_"+number)
}

// isUnused reports whether a column plays no part in the answer.
func (f *Form) isUnused(index int) bool {
	return f.Reading.Columns[index].Role == "" && !f.groupsBy(index)
}

// remedies returns the choices that answer a warning, or the error of the table.
func (f *Form) remedies(code string) []table.Remedy {
	if f.Reading == nil {
		return nil
	}
	return f.Reading.Remedies[code]
}
