package input

import (
	"bytes"
	"errors"
	"regexp"
	"strings"
)

// The limits on a table.
const (
	MaxRows      = 200_000
	MaxOccasions = 100
	MaxSites     = 30
	MaxLists     = 12
)

// Data is the field that holds a table, and that errors in a table name.
const Data = "data"

// FileField returns the upload that fills a text field.
func FileField(field string) string {
	if field == Data {
		return "file"
	}
	return field + "_file"
}

var errNeedsServer = errors.New("reading an Excel workbook needs the server, which cannot be reached. Save the sheet as CSV, or copy and paste its cells")

func isWorkbook(content []byte) bool { return bytes.HasPrefix(content, []byte("PK\x03\x04")) }

// HasWorkbook reports whether any upload is a workbook.
func (f *Form) HasWorkbook() bool {
	for _, content := range f.Files {
		if isWorkbook(content) {
			return true
		}
	}
	return false
}

// document returns the text of a field. An upload takes its place, in the
// form too, so that the page can carry on without the file.
func (f *Form) document(field string) (text string, ok bool) {
	content, uploaded := f.Files[FileField(field)]
	if !uploaded {
		content = []byte(f.Values.Get(field))
	}
	var guessed bool
	var err error
	if uploaded && isWorkbook(content) {
		text, err = workbookText(content)
	} else {
		text, guessed, err = decode(content)
	}
	if err == nil && uploaded && trim(text) == "" {
		err = errors.New("this file is empty. Choose another")
	}
	if err != nil {
		f.NeedsServer = f.NeedsServer || errors.Is(err, errNeedsServer)
		f.Fail(field, strings.ToUpper(err.Error()[:1])+err.Error()[1:]+".")
		return "", false
	}
	f.Values.Set(field, text)
	if guessed && f.Text("encoding") == "" {
		f.Values.Set("encoding", codePages[0].Value)
		f.warn("encoding_guessed", "The file is not in Unicode, so its letters were read as Western European. If names look wrong, choose other letters or save it as CSV UTF-8.")
	}
	for _, page := range codePages[1:] {
		if page.Value == f.Text("encoding") {
			text = recode(text, page.table)
		}
	}
	return text, true
}

// sheet is one table of a document.
type sheet struct{ name, text string }

// sheetMark starts each sheet in the text of a workbook that has several.
var sheetMark = regexp.MustCompile(`^\[sheet: (.+)\]\n?`)

func splitSheets(text string) []sheet {
	const mostSheets = 1000
	if !sheetMark.MatchString(text) {
		return []sheet{{"", text}}
	}
	var sheets []sheet
	for _, part := range strings.SplitN("\n"+text, "\n[sheet: ", mostSheets)[1:] {
		name, rest, _ := strings.Cut(part, "\n")
		sheets = append(sheets, sheet{strings.TrimSuffix(name, "]"), rest})
	}
	return sheets
}
