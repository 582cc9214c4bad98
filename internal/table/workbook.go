//go:build !js

package table

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"strings"

	"recapture/internal/input"

	"github.com/xuri/excelize/v2"
)

const (
	// Shared strings and far-off cells can make the text larger than the XML.
	maxWorkbookText = 20 << 20
	isoDate         = "yyyy-mm-dd"
)

// workbookText returns the visible sheets as tab-separated text, a line a row.
func workbookText(content []byte) (string, error) {
	if err := checkWorkbookSize(content); err != nil {
		return "", err
	}
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{ShortDatePattern: isoDate, UnzipXMLSizeLimit: 4 << 20})
	if err != nil {
		return "", errNotText
	}
	defer book.Close()
	plainFormats(book)
	var sheets []sheet
	room := maxWorkbookText
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		text, err := sheetText(book, name, room)
		if err != nil {
			return "", err
		}
		if room -= len(text); input.Trim(text) != "" {
			sheets = append(sheets, sheet{name, text})
		}
	}
	if len(book.GetSheetList()) == 0 {
		return "", errNotText
	}
	var all strings.Builder
	for _, s := range sheets {
		if len(sheets) > 1 {
			all.WriteString("[sheet: " + s.name + "]\n")
		}
		all.WriteString(s.text)
	}
	return all.String(), nil
}

var oneLine = strings.NewReplacer("\r", "", "\n", " ")

// sheetText stops a little past the most rows, which the table reader then refuses.
func sheetText(book *excelize.File, name string, room int) (string, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return "", nil //nolint:nilerr // a chart's sheet has no rows
	}
	defer rows.Close()
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma = '\t'
	for filled := 0; filled <= mostLines && rows.Next(); {
		cells, err := rows.Columns()
		if err != nil {
			return "", errNotText
		}
		for i, cell := range cells {
			if room -= len(cell) + 1; room < 0 {
				return "", errWorkbookTooLarge
			}
			cells[i] = oneLine.Replace(cell)
		}
		filled += min(len(cells), 1)
		if err := w.Write(cells); err != nil {
			return "", err
		}
	}
	w.Flush()
	return strings.TrimRight(text.String(), "\n") + "\n", w.Error()
}

var (
	literals  = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|\\.`)
	zeroFills = regexp.MustCompile(`^00+$`)
)

// plainFormats makes cells show what they hold: dates year first, and numbers
// neither rounded nor grouped. A format that pads with zeros stays, for IDs.
func plainFormats(book *excelize.File) {
	const shortDate, unformatted = 14, -1                                     // even General and Text round long numbers
	if _, err := book.GetStyle(0); err != nil || book.Styles.CellXfs == nil { // this loads the styles
		return
	}
	custom := map[int]string{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = strings.ToLower(literals.ReplaceAllString(format.FormatCode, ""))
		}
	}
	for _, style := range book.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		switch id := *style.NumFmtID; {
		case zeroFills.MatchString(custom[id]):
		case strings.ContainsAny(custom[id], "dy"), 14 <= id && id <= 17, id == 22, 27 <= id && id <= 31, 50 <= id && id <= 58:
			*style.NumFmtID = shortDate
		default:
			*style.NumFmtID = unformatted
		}
	}
}
