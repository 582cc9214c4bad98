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
func roleChoice(r *table.Reading, index int) input.Choice {
	column := r.Columns[index]
	options := []input.Option{{Label: cmp.Or(column.Automatic.Label, "Not used")}}
	for _, role := range r.Roles {
		options = append(options, input.Option{Value: role.Value, Label: role.Label})
	}
	return input.Choice{
		Field:   column.Field,
		Label:   cmp.Or(column.Header, "Column "+strconv.Itoa(index+1)),
		Options: append(options, input.Option{Value: "none", Label: "Ignore it"}),
	}
}

// remedies returns the choices that answer a warning, or the error of the table.
func (f *Form) remedies(code string) []table.Remedy {
	if f.Reading == nil {
		return nil
	}
	return f.Reading.Remedies[code]
}
