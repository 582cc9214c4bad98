package input

// Option is one of the values that a field can take.
type Option struct{ Value, Label string }

// Role is what a column holds. The zero Role is a column that is not used.
type Role struct {
	Option
	// Roles of one group exclude each other: choosing one for a column takes
	// it from the column that had it. Roles without a group may repeat.
	group string
}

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

// Choice is something about a table that the user may have to settle.
type Choice struct {
	Field, Label string
	Options      []Option
}

// Reading is how a table was understood, so that the user can check it.
type Reading struct {
	Format     string   `json:"format"`
	Sheet      string   `json:"sheet,omitempty"`
	HeaderLine int      `json:"header_line,omitempty"`
	Columns    []Column `json:"columns"`
	RowsUsed   int      `json:"rows_used"`
	// PassedOver lists the first of RowsPassedOver. Empty rows are in neither.
	RowsPassedOver int      `json:"rows_passed_over"`
	PassedOver     []Skip   `json:"passed_over"`
	Roles          []Role   `json:"-"`
	Choices        []Choice `json:"-"`
}
