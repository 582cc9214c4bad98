package report

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
)

// asText keeps a spreadsheet from running a text as a formula.
func asText(text string) string {
	if text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0 {
		return "'" + text
	}
	return text
}

// WriteCSV writes the tables one below the other, all but the first under its
// title. The byte-order mark tells Excel that the text is UTF-8.
func WriteCSV(to io.Writer, tables []Table) error {
	if _, err := io.WriteString(to, "\ufeff"); err != nil {
		return err
	}
	w := csv.NewWriter(to)
	w.UseCRLF = true
	for i, t := range tables {
		if i > 0 {
			_ = w.WriteAll([][]string{{}, {t.Title}}) // the writer keeps its error for the next row
		}
		for cells := range t.rows() {
			record := make([]string, len(cells))
			for n, c := range cells {
				record[n] = asText(c.Text)
				if c.Numeric && c.Value.Known() {
					record[n] = strconv.FormatFloat(float64(c.Value), 'f', -1, 64)
				}
			}
			if err := w.Write(record); err != nil {
				return err
			}
		}
	}
	w.Flush()
	return w.Error()
}
