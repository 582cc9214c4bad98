package table

import (
	"fmt"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

// interpreter turns a table into the data of one tool.
type interpreter[T any] func(*table) (T, *fault)

// attempt is a table, and what an interpreter made of it.
type attempt[T any] struct {
	*table
	data  T
	fault *fault
}

// read tries each sheet and separator until the interpreter recognises its
// columns. The prompt is for a form without a table.
func read[T any](form input.Form, prompt string, interpret interpreter[T]) (T, Account) {
	var none T
	r := newReader(form)
	text, ok := r.document(Data)
	if !ok {
		return none, r.Account
	}
	if input.Trim(text) == "" {
		r.Errors.Prompt(Data, prompt)
		return none, r.Account
	}
	sheets := splitSheets(text)
	tried := chosenSheets(sheets, form.Text(sheetField))
	if len(tried) == 0 {
		r.Errors.Fail(Data, "The workbook has no sheet named "+format.Quoted(form.Text(sheetField))+". Choose another.")
		r.Reading = &Reading{Choices: r.sourceChoices(sheets)}
		return none, r.Account
	}

	best := bestSheet(form, tried, interpret)
	if len(tried) > 1 {
		r.Warn("other_sheets", fmt.Sprintf("The workbook has %d sheets, and only %s was read.",
			len(sheets), format.Quoted(best.Sheet)))
	}
	r.Reading = new(best.Reading) // a copy, which lets the rows go
	r.Reading.Choices = append(r.sourceChoices(sheets), best.Choices...)
	r.Warnings = append(r.Warnings, best.warnings...)
	if best.fault != nil {
		r.Errors = append(r.Errors, &best.fault.Error)
	}
	return best.data, r.Account
}

// chosenSheets returns the sheet with the given name, or all if there is no choice to make.
func chosenSheets(sheets []sheet, name string) []sheet {
	if name == "" || len(sheets) == 1 {
		return sheets
	}
	for _, s := range sheets {
		if strings.EqualFold(s.name, name) {
			return []sheet{s}
		}
	}
	return nil
}

// bestSheet returns the first sheet that is recognised, or else the longest.
func bestSheet[T any](form input.Form, sheets []sheet, interpret interpreter[T]) attempt[T] {
	var longest attempt[T]
	for i, s := range sheets {
		a := readSheet(form, s, interpret)
		if a.fault.recognised() {
			return a
		}
		if i == 0 || len(a.body) > len(longest.body) {
			longest = a
		}
	}
	return longest
}

// readSheet returns the first split of a sheet that is recognised, or else the likeliest.
func readSheet[T any](form input.Form, s sheet, interpret interpreter[T]) attempt[T] {
	try := func(kind string, rows []row, unsplit *fault) attempt[T] {
		reading := Reading{Format: kind, Sheet: s.name, PassedOver: []Skip{}}
		a := attempt[T]{table: &table{Reading: reading, form: form, body: rows}, fault: unsplit}
		if unsplit == nil {
			a.data, a.fault = interpret(a.table)
		}
		return a
	}
	if isINP(s.text) {
		rows, unsplit := splitINP(s.text)
		return try(formatINP, rows, unsplit)
	}
	var likeliest attempt[T]
	candidates, text := separators(s.text)
	for i, separator := range candidates {
		rows, unsplit := split(text, separator, strictQuotes)
		a := try("Text split by "+separatorNames[separator], rows, unsplit)
		if a.fault.recognised() {
			return a
		}
		if i == 0 {
			likeliest = a
		}
	}
	return likeliest
}
