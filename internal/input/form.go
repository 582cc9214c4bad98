// Package input turns what people type and save into typed values. Whatever
// it cannot read with certainty becomes an [Error] that names the field, the
// line if there is one, and the mend.
package input

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"recapture/internal/calc"
)

// Error is a mistake in the input, as opposed to a fault of the program.
type Error struct {
	Field   string `json:"field"`
	Message string `json:"message"`
	Line    int    `json:"line,omitempty"`
	// Empty marks a field that is not filled in yet: a page prompts for it.
	Empty bool `json:"-"`
	// unrecognised marks a table that lacks the columns that the tool takes.
	unrecognised bool
}

func (e *Error) Error() string { return e.Message }

// Form is the fields of one request. Its readers collect their errors, so
// that the user sees every mistake at once.
type Form struct {
	Values url.Values
	Files  map[string][]byte

	Errors   []*Error
	Warnings []calc.Warning
	// Reading is how the table was read, if there was one.
	Reading *Reading
	// Grid is the cells of a table of sites, in the order that the page's grid has them.
	Grid [][]string
	// NeedsServer says that the offline engine could not read a file.
	NeedsServer bool
}

func (f *Form) warn(code, message string) {
	f.Warnings = append(f.Warnings, calc.Warning{Code: code, Message: message})
}

// Text returns a field without its outer spaces.
func (f *Form) Text(field string) string { return trim(f.Values.Get(field)) }

// OK reports whether everything read so far was valid.
func (f *Form) OK() bool { return len(f.Errors) == 0 }

// Fail records a mistake in a field.
func (f *Form) Fail(field, message string) {
	f.Errors = append(f.Errors, &Error{Field: field, Message: message})
}

// Prompt records that a needed field is empty.
func (f *Form) Prompt(field, message string) {
	f.Errors = append(f.Errors, &Error{Field: field, Message: message, Empty: true})
}

// ErrorIn returns the first mistake in a field, or nil.
func (f *Form) ErrorIn(field string) *Error {
	for _, e := range f.Errors {
		if e.Field == field {
			return e
		}
	}
	return nil
}

// Mistaken reports whether any field is wrong, and not merely empty.
func (f *Form) Mistaken() bool {
	for _, e := range f.Errors {
		if !e.Empty {
			return true
		}
	}
	return false
}

// Field describes a numeric field: its name in requests, what messages call
// it, and its range.
type Field struct {
	Name, Noun string
	Min, Max   float64
	// Default stands for an empty field, if the field is Optional.
	Default  float64
	Optional bool
}

// Count reads a whole number.
func (f *Form) Count(field Field) int {
	return int(f.number(field, func(s string) (float64, error) {
		n, err := ParseCount(s)
		return float64(n), err
	}))
}

// Decimal reads a number that may have a fraction and a percent sign.
func (f *Form) Decimal(field Field) float64 {
	return f.number(field, func(s string) (float64, error) {
		if field.Max < 1000 { // then a comma cannot be grouping thousands
			s = strings.Replace(s, ",", ".", 1)
		}
		return ParseDecimal(strings.TrimRight(s, "%％"))
	})
}

func (f *Form) number(field Field, parse func(string) (float64, error)) float64 {
	text := f.Text(field.Name)
	if text == "" {
		if !field.Optional {
			f.Prompt(field.Name, field.Noun+" is empty: enter a number.")
		}
		return field.Default
	}
	n, err := parse(text)
	if err == nil {
		err = field.check(n)
	}
	if err != nil {
		f.Fail(field.Name, fmt.Sprintf("%s %v.", field.Noun, err))
		return field.Default
	}
	return n
}

func (field Field) check(n float64) error {
	switch {
	case n < field.Min:
		return fmt.Errorf("must be at least %s", strconv.FormatFloat(field.Min, 'f', -1, 64))
	case n > field.Max:
		return fmt.Errorf("can be at most %s", Group(strconv.FormatFloat(field.Max, 'f', -1, 64)))
	}
	return nil
}

// Confidence reads the confidence level that every tool shares.
func (f *Form) Confidence() calc.Confidence {
	return calc.Confidence(f.Decimal(Confidence))
}

// Group puts commas between the thousands of a number written in digits.
func Group(number string) string {
	end := strings.IndexByte(number, '.')
	if end < 0 {
		end = len(number)
	}
	for at := end - 3; at > 0 && number[at-1] != '-'; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// Digits writes a count for a message.
func Digits(n int) string { return Group(strconv.Itoa(n)) }
