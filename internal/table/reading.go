package table

import (
	"net/url"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// Account is what a reader returns beside its data.
type Account struct {
	// Reading is nil if there was no table to read.
	Reading  *Reading
	Warnings []calc.Warning
	Errors   input.Errors
	// Fields are what the page holds from now on in place of what was sent:
	// the text of an upload, so that the next change needs no second upload.
	Fields url.Values
	// NeedsServer says that the offline engine could not read a file.
	NeedsServer bool
}

// Warn adds a warning.
func (a *Account) Warn(code, message string) {
	a.Warnings = append(a.Warnings, calc.Warning{Code: code, Message: message})
}

// Reading is how a table was understood, so that the user can check it.
type Reading struct {
	Format     string   `json:"format"`
	Sheet      string   `json:"sheet,omitempty"`
	HeaderLine int      `json:"header_line,omitempty"`
	Columns    []Column `json:"columns"`
	RowsUsed   int      `json:"rows_used"`
	// PassedOver lists the first of RowsPassedOver. Empty rows are in neither.
	RowsPassedOver int    `json:"rows_passed_over"`
	PassedOver     []Skip `json:"passed_over"`
	// Roles are those that the user can give a column.
	Roles []Role `json:"-"`
	// Choices are what else the user may have to settle.
	Choices []input.Choice `json:"-"`
	// Grid is the cells in the order of the page's grid, for a tool that has one.
	Grid [][]string `json:"-"`
}

// Role is what a column holds.
type Role struct {
	Value, Label string
	// Roles of one group exclude each other: choosing one for a column takes
	// it from the column that had it. Roles without a group may repeat.
	group string
}

// unused is the role of a column that is not read.
var unused Role

// Column is how one column was read.
type Column struct {
	Header string `json:"header"`
	Role   string `json:"role"`
	// Field is where another role can be chosen, and Automatic the role without that.
	Field     string `json:"field"`
	Automatic Role   `json:"-"`
	Sample    string `json:"-"`
}

// Skip is a row that was passed over.
type Skip struct {
	Line   int    `json:"line"`
	Reason string `json:"reason"`
}
