package table

import (
	"bytes"
	"errors"
	"net/url"

	"recapture/internal/format"
	"recapture/internal/input"
)

// The fields that hold a table and say where it comes from.
const (
	// Data is the field that holds a table, and that errors in a table name.
	Data = "data"
	// Entry says how the user enters the data, on a page with more than one way.
	Entry         = "entry"
	encodingField = "encoding"
	sheetField    = "sheet"
)

// FileField returns the upload that fills a text field.
func FileField(field string) string {
	if field == Data {
		return "file"
	}
	return field + "_file"
}

// Uploaded reports whether a file was sent to fill a text field.
func Uploaded(form input.Form, field string) bool {
	_, sent := form.File(FileField(field))
	return sent
}

// InTable reports whether the data come as a table, on a page that also takes them in other fields.
func InTable(form input.Form, otherFields ...string) bool {
	if form.Filled(Entry) {
		return form.Text(Entry) == "table"
	}
	return !form.Filled(otherFields...) && (form.Filled(Data) || Uploaded(form, Data))
}

var (
	errEmptyFile   = errors.New("this file is empty. Choose another")
	errNeedsServer = errors.New("reading an Excel workbook needs the server, which cannot be reached. " +
		"Save the sheet as CSV, or copy and paste its cells")
)

// IsWorkbook reports whether a file starts as an Excel workbook does.
func IsWorkbook(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// reader gathers the account of reading one form.
type reader struct {
	form input.Form
	Account
}

func newReader(form input.Form) *reader {
	return &reader{form: form, Account: Account{Fields: url.Values{}}}
}

// document returns the text of a field, or of the upload that takes its place.
func (r *reader) document(field string) (text string, ok bool) {
	text, guessed, err := textOf(r.form, field)
	if err != nil {
		r.NeedsServer = r.NeedsServer || errors.Is(err, errNeedsServer)
		r.Errors.Fail(field, format.Capital(err.Error())+".")
		return "", false
	}
	r.Fields.Set(field, text)
	if guessed && r.encoding() == "" {
		r.Fields.Set(encodingField, codePages[0].name)
		r.Warn("encoding_guessed", "The file is not in Unicode, so its letters were read as Western European. "+
			"If names look wrong, choose other letters or save it as CSV UTF-8.")
	}
	for _, page := range codePages[1:] {
		if page.name == r.encoding() {
			text = recode(text, page.table)
		}
	}
	return text, true
}

// encoding returns the code page that was chosen or guessed, if any.
func (r *reader) encoding() string { return r.form.With(r.Fields).Text(encodingField) }

// textOf also reports whether the encoding had to be guessed.
func textOf(form input.Form, field string) (text string, guessed bool, err error) {
	content, uploaded := form.File(FileField(field))
	if !uploaded {
		return decode([]byte(form.AsSent(field)))
	}
	if IsWorkbook(content) {
		text, err = workbookText(content)
	} else {
		text, guessed, err = decode(content)
	}
	if err == nil && input.Trim(text) == "" {
		err = errEmptyFile
	}
	return text, guessed, err
}

// sourceChoices offers the sheets of a workbook, and the code pages for a
// file that is not in Unicode.
func (r *reader) sourceChoices(sheets []*sheet) []input.Choice {
	var choices []input.Choice
	if len(sheets) > 1 {
		options := []input.Option{{Label: "The first that fits"}}
		for _, s := range sheets {
			options = append(options, input.Option{Value: s.name, Label: s.name})
		}
		choices = append(choices, input.Choice{Field: sheetField, Label: "Sheet", Options: options})
	}
	if r.encoding() != "" {
		var options []input.Option
		for _, page := range codePages {
			options = append(options, input.Option{Value: page.name, Label: page.label})
		}
		choices = append(choices, input.Choice{Field: encodingField, Label: "Letters", Options: options})
	}
	return choices
}
