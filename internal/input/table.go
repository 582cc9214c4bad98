package input

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"recapture/internal/calc"
)

// table is one attempt to read a sheet. An interpreter lays it out, gives its
// columns roles, and turns its body into values.
type table struct {
	Reading
	form     *Form
	header   row // without cells if there is none
	body     []row
	roles    []Role
	warnings []calc.Warning
}

// readTable tries each sheet and separator until the interpreter recognises
// its columns. It leaves the reading, and any error, in the form.
func readTable[T any](f *Form, prompt string, interpret func(*table) (T, *Error)) (value T) {
	text, ok := f.document(Data)
	if !ok {
		return value
	}
	if trim(text) == "" {
		f.Prompt(Data, prompt)
		return value
	}
	sheets := splitSheets(text)
	tried := sheets
	if name := f.Text("sheet"); name != "" && len(sheets) > 1 {
		if tried = slices.DeleteFunc(slices.Clone(sheets), func(s sheet) bool { return !strings.EqualFold(s.name, name) }); len(tried) == 0 {
			f.Fail(Data, "The workbook has no sheet named "+quoted(name)+". Choose another.")
			f.Reading = &Reading{Choices: sourceChoices(f, sheets)}
			return value
		}
	}
	var best *table
	var fault *Error
	for _, s := range tried {
		t, v, err := readSheet(f, s, interpret)
		if recognised := err == nil || !err.unrecognised; recognised || best == nil || len(t.body) > len(best.body) {
			if best, value, fault = t, v, err; recognised {
				break
			}
		}
	}
	if len(tried) > 1 {
		f.warn("other_sheets", fmt.Sprintf("The workbook has %d sheets, and only %s was read.", len(sheets), quoted(best.Sheet)))
	}
	best.Choices = append(sourceChoices(f, sheets), best.Choices...)
	f.Reading, f.Warnings = new(best.Reading), append(f.Warnings, best.warnings...)
	if fault != nil {
		f.Errors = append(f.Errors, fault)
	}
	return value
}

func readSheet[T any](f *Form, s sheet, interpret func(*table) (T, *Error)) (first *table, value T, firstFault *Error) {
	attempt := func(format string, rows []row, fault *Error) (settled bool) {
		t := &table{Reading: Reading{Format: format, Sheet: s.name, PassedOver: []Skip{}}, form: f, body: rows}
		if fault == nil {
			value, fault = interpret(t)
		}
		if settled = fault == nil || !fault.unrecognised; settled || first == nil {
			first, firstFault = t, fault
		}
		return settled
	}
	if isINP(s.text) {
		rows, fault := splitINP(s.text)
		attempt(formatINP, rows, fault)
		return first, value, firstFault
	}
	candidates, text := separators(s.text)
	for _, separator := range candidates {
		rows, fault := split(text, separator, false)
		if attempt("Text split by "+separatorNames[separator], rows, fault) {
			break
		}
	}
	return first, value, firstFault
}

func sourceChoices(f *Form, sheets []sheet) (choices []Choice) {
	if len(sheets) > 1 {
		choice := Choice{"sheet", "Sheet", []Option{{"", "The first that fits"}}}
		for _, s := range sheets {
			choice.Options = append(choice.Options, Option{s.name, s.name})
		}
		choices = append(choices, choice)
	}
	if f.Text("encoding") != "" {
		choice := Choice{Field: "encoding", Label: "Letters"}
		for _, page := range codePages {
			choice.Options = append(choice.Options, page.Option)
		}
		choices = append(choices, choice)
	}
	return choices
}

func (t *table) warn(code, message string) {
	t.warnings = append(t.warnings, calc.Warning{Code: code, Message: message})
}

// skip records why a row is passed over.
func (t *table) skip(r row, reason string) {
	const mostListed = 20
	if t.RowsPassedOver++; len(t.PassedOver) < mostListed {
		t.PassedOver = append(t.PassedOver, Skip{r.line, reason})
	}
}

// Clip shortens text to the given number of characters.
func Clip(text string, most int) string {
	if len(text) <= most || utf8.RuneCountInString(text[:min(len(text), 4*most+4)]) <= most {
		return text
	}
	return string([]rune(text[:min(len(text), 4*most)])[:most-1]) + "…"
}

func quoted(text string) string { return "“" + Clip(text, 40) + "”" }

func tableError(message string) *Error { return &Error{Field: Data, Message: message} }

func lineError(line int, message string) *Error {
	return &Error{Field: Data, Line: line, Message: fmt.Sprintf("Line %d: %s", line, message)}
}

// name returns what messages call a column.
func (t *table) name(column int) string {
	if header := t.header.cell(column); header != "" {
		return fmt.Sprintf("column %d (%s)", column+1, Clip(header, 40))
	}
	return fmt.Sprintf("column %d", column+1)
}

func (t *table) fault(r row, column int, message string) *Error {
	if t.inGrid() {
		return &Error{Field: Data, Line: r.line, Empty: r.cell(column) == "", Message: quoted(r.cell(0)) + ", under " + quoted(t.header.cell(column)) + ": " + message}
	}
	return &Error{Field: Data, Line: r.line, Message: fmt.Sprintf("Line %d, %s: %s", r.line, t.name(column), message)}
}

// unrecognised says that this is not the table that the tool takes, so another
// separator or sheet is worth a try.
func (t *table) unrecognised(message string) *Error {
	return &Error{Field: Data, Line: t.HeaderLine, Message: message, unrecognised: true}
}

// count reads a cell as the given field.
func (t *table) count(r row, column int, field Field) (int, *Error) {
	text := r.cell(column)
	if text == "" {
		return 0, t.fault(r, column, field.Noun+" is empty: enter a number.")
	}
	n, err := ParseCount(text)
	if err != nil && strings.ContainsAny(text, "eE") { // R writes 100000 as 1e+05
		if x, bad := strconv.ParseFloat(text, 64); bad == nil && x == math.Trunc(x) && 0 <= x && x <= MaxCount && !strings.ContainsAny(text, "xX") {
			n, err = int(x), nil
		}
	}
	if err = cmp.Or(err, field.check(float64(n))); err != nil {
		return 0, t.fault(r, column, fmt.Sprintf("%s, given as %s, %v.", field.Noun, quoted(text), err))
	}
	return n, nil
}

// overflows finds a row that is wider than the header, whose cells may have shifted.
func (t *table) overflows(r row) *Error {
	if t.HeaderLine > 0 && len(r.cells) > t.header.width && !strings.HasSuffix(t.Format, separatorNames['\t']) {
		return lineError(r.line, fmt.Sprintf("there are %d cells under a header of %d. Write numbers without digit groups, and put quotes around text that holds the separator.",
			len(r.cells), t.header.width))
	}
	return nil
}
