package table

import (
	"net/url"
	"slices"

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
	// Groups are listed if the table is to be read a group at a time. The reader
	// has then stopped, with an error that is not for the user.
	Groups []string
	// Unrecognised says that the table is not of the kind that the reader takes.
	Unrecognised bool
	// TwoVisits are the counts of a table that was refused for having only two visits.
	TwoVisits *calc.Survey
	// NeedsServer says that the offline engine could not read a file.
	NeedsServer bool
}

// Warn adds a warning.
func (a *Account) Warn(code, message string) {
	a.Warnings = append(a.Warnings, calc.Warning{Code: code, Message: message})
}

// Warned reports whether there is a warning with the code.
func (a *Account) Warned(code string) bool {
	return slices.ContainsFunc(a.Warnings, func(w calc.Warning) bool { return w.Code == code })
}

// Reading is how a table was understood, so that the user can check it.
type Reading struct {
	// Summary says what was understood, such as "20 animals, 30 captures, 7 nights".
	Summary    string   `json:"summary"`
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
	// Remedies are the choices that answer a warning, by its code, or [OfTheError].
	Remedies map[string][]Remedy `json:"-"`
	// Preview is the first rows, with a cell for each of the Columns.
	Preview [][]string `json:"-"`
	// Grid is the cells in the order of the page's grid, for a tool that has one.
	Grid [][]string `json:"-"`
}

// Reads reports whether a column was read in the role with the given value.
func (r *Reading) Reads(role string) bool {
	return r != nil && slices.ContainsFunc(r.Columns, func(c Column) bool { return c.Role == role })
}

// Names reports whether a header has any of the words, which are split by spaces.
func (r *Reading) Names(list string) bool {
	return r != nil && slices.ContainsFunc(r.Columns, func(c Column) bool { return wordsOf(c.Header).has(list) })
}

// IsMatrix reports whether the table was taken for a matrix of SPAS.
func (r *Reading) IsMatrix() bool { return r != nil && r.Format == formatMatrix }

// OfTheError is the key of the remedies for a table's error.
const OfTheError = ""

// Remedy is a value for a field that settles a doubt.
type Remedy struct {
	Label, Field, Value string
	// Advised says that nearly everyone with such a table wants it.
	Advised bool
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
}

// NeverCaught is the reason for passing over a history of zeros.
const NeverCaught = "never caught"

// Skip is a row that was passed over.
type Skip struct {
	Line   int    `json:"line"`
	Reason string `json:"reason"`
}
