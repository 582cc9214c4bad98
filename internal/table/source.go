package table

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

// Source is the table of a form. It is decoded and split once, however many
// readers try it and however many groups are taken from it.
type Source struct {
	form     input.Form
	document *document
	// oneOfMany marks a group that is read among others, whose choices no page shows.
	oneOfMany bool
}

// document is what the sources of one table share.
type document struct {
	opened  bool
	sheets  []*sheet // none if there is no text
	choices []input.Choice
	account Account
}

// Open returns the source of a form's table. Nothing is read until a reader asks.
func Open(form input.Form) *Source { return &Source{form: form, document: &document{}} }

// With returns the same table, read with other choices.
func (s *Source) With(fields url.Values) *Source {
	return &Source{form: s.form.With(fields), document: s.document}
}

// Group returns one of the groups that an [Account] listed.
func (s *Source) Group(label string) *Source {
	group := s.With(url.Values{"only_" + s.form.Text(ByField): {label}, ByField: {""}})
	group.oneOfMany = true
	return group
}

// IsGroup reports whether this is one group among several.
func (s *Source) IsGroup() bool { return s.oneOfMany }

func (s *Source) open() *document {
	d := s.document
	if !d.opened {
		r := newReader(s.form)
		text, ok := r.document(Data)
		if ok && input.Trim(text) != "" {
			d.sheets = splitSheets(text)
		}
		d.choices = r.sourceChoices(d.sheets)
		d.account = r.Account
		d.opened = true
	}
	return d
}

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
func read[T any](s *Source, prompt string, interpret interpreter[T]) (T, Account) {
	var none T
	d := s.open()
	account := d.account
	account.Warnings = slices.Clone(account.Warnings)
	if !account.Errors.OK() {
		return none, account
	}
	if d.sheets == nil {
		account.Errors.Prompt(Data, prompt)
		return none, account
	}
	tried := chosenSheets(d.sheets, s.form.Text(sheetField))
	if len(tried) == 0 {
		account.Errors.Fail(Data, "The workbook has no sheet named "+format.Quoted(s.form.Text(sheetField))+". Choose another.")
		account.Reading = &Reading{Choices: d.choices}
		return none, account
	}

	best := bestSheet(s, tried, interpret)
	if len(tried) > 1 {
		account.Warn("other_sheets", fmt.Sprintf("The workbook has %d sheets, and only %s was read.",
			len(d.sheets), format.Quoted(best.Sheet)))
	}
	account.Reading = new(best.Reading) // a copy, which lets the rows go
	account.Reading.Choices = slices.Concat(d.choices, best.Choices)
	account.Warnings = append(account.Warnings, best.warnings...)
	account.Groups = best.groups
	account.Unrecognised = !best.fault.recognised()
	if best.fault != nil {
		account.TwoVisits = best.fault.twoVisits
		account.Errors = input.Errors{&best.fault.Error}
	}
	return best.data, account
}

// chosenSheets returns the sheet with the given name, or all if there is no choice to make.
func chosenSheets(sheets []*sheet, name string) []*sheet {
	if name == "" || len(sheets) == 1 {
		return sheets
	}
	for _, s := range sheets {
		if strings.EqualFold(s.name, name) {
			return []*sheet{s}
		}
	}
	return nil
}

// bestSheet returns the first sheet that is recognised, or else the longest.
func bestSheet[T any](source *Source, sheets []*sheet, interpret interpreter[T]) attempt[T] {
	var longest attempt[T]
	for i, s := range sheets {
		a := readSheet(source, s, interpret)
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
func readSheet[T any](source *Source, s *sheet, interpret interpreter[T]) attempt[T] {
	var chosen attempt[T]
	for i, way := range s.ways() {
		rows, unsplit := way.rows()
		t := &table{source: source, form: source.form, body: rows}
		t.Reading = Reading{Format: way.format, Sheet: s.name, PassedOver: []Skip{}, Remedies: map[string][]Remedy{}}
		a := attempt[T]{table: t, fault: unsplit}
		if unsplit == nil {
			a.data, a.fault = interpret(t)
		}
		if i == 0 || a.fault.recognised() {
			chosen = a
		}
		if a.fault.recognised() {
			break
		}
	}
	chosen.fault = chosen.checkWorkbook(s, chosen.fault)
	chosen.preview()
	return chosen
}
