package input

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// headerReach is how far down the header may be.
	headerReach = 50
	mostLines   = MaxRows + headerReach
	// longestRow bounds the memory that one row can take.
	longestRow = 1 << 20
)

// row is a line of a table that is not empty.
type row struct {
	line  int
	cells []string // trimmed, without the empty ones at the end
	width int      // with those
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// count returns how many cells pass a test.
func (r row) count(test func(string) bool) (n int) {
	for _, cell := range r.cells {
		if test(cell) {
			n++
		}
	}
	return n
}

func filled(cell string) bool { return cell != "" }

var separatorNames = map[rune]string{'\t': "tabs", ';': "semicolons", '|': "bars", ',': "commas", ' ': "spaces"}

// separators returns those that could split the text, the likeliest first,
// and the text without its sep= line.
func separators(text string) ([]rune, string) {
	first, rest, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep="); ok {
		if r, _ := utf8.DecodeRuneInString(named); separatorNames[r] != "" {
			return []rune{r}, "\n" + rest
		}
	}
	// Commas and spaces are last because they also occur inside cells.
	candidates, splits, most := []rune{'\t', ';', '|', ',', ' '}, map[rune]int{}, 0
	for _, separator := range candidates {
		rows, _ := split(text[:min(len(text), 32<<10)], separator, true)
		for _, r := range rows {
			splits[separator] += min(r.width-1, 1)
		}
		if separator != ' ' {
			most = max(most, splits[separator])
		}
	}
	candidates = slices.DeleteFunc(candidates, func(r rune) bool { return splits[r] == 0 || 2*splits[r] < most })
	if len(candidates) == 0 {
		return []rune{','}, text
	}
	return candidates, text
}

// rowLimiter ends the input when one row has taken too much of it.
type rowLimiter struct {
	io.Reader
	left int
}

var errLongRow = errors.New("row too long")

func (l *rowLimiter) Read(p []byte) (int, error) {
	if l.left <= 0 {
		return 0, errLongRow
	}
	n, err := l.Reader.Read(p)
	l.left -= n
	return n, err
}

// split cuts text into rows. It is strict about quotes at first, because a
// lenient reader lets one stray quote swallow the rows below it.
func split(text string, separator rune, lenient bool) ([]row, *Error) {
	source := &rowLimiter{strings.NewReader(text), longestRow}
	reader := csv.NewReader(source)
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = separator, -1, true
	reader.LazyQuotes, reader.TrimLeadingSpace = lenient, separator != '\t'
	var rows []row
	for line := 1; ; source.left = longestRow {
		record, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return rows, nil
		case errors.Is(err, errLongRow):
			return rows, lineError(line, "a row from here on is longer than 1 MB. Look for a quotation mark that is never closed.")
		case err != nil:
			return splitLeniently(text, separator)
		}
		line, _ = reader.FieldPos(0)
		if r := newRow(line, record); len(r.cells) > 0 {
			rows = append(rows, r)
		}
		if len(rows) > mostLines {
			return rows, errTooManyRows()
		}
	}
}

// splitLeniently takes quotes inside cells, such as 12" trout.
func splitLeniently(text string, separator rune) ([]row, *Error) {
	rows, err := split(text, separator, true)
	for _, r := range rows {
		swallows := func(cell string) bool {
			_, below, several := strings.Cut(cell, "\n")
			return several && strings.ContainsRune(below, separator)
		}
		if slices.ContainsFunc(r.cells, swallows) {
			return rows, lineError(r.line, "a quotation mark is never closed. Close it or remove it.")
		}
	}
	return rows, err
}

func newRow(line int, record []string) row {
	end := 0
	for i, cell := range record {
		cell = trim(cell)
		if len(cell) > 3 && strings.HasPrefix(cell, `="`) { // how exports keep leading zeros
			cell = strings.TrimSuffix(cell[2:], `"`)
		}
		if len(cell) > 1 && cell[0] == '\'' && strings.IndexByte("=+-@0", cell[1]) >= 0 { // how text is kept from being a formula
			cell = cell[1:]
		}
		if record[i] = cell; cell != "" {
			end = i + 1
		}
	}
	if !slices.ContainsFunc(record, func(cell string) bool { return len(cell) > 0 && (len(cell) < 3 || strings.Trim(cell, "-=_:`") != "") }) {
		end = 0 // a ruled line
	}
	return row{line, slices.Clone(record[:end]), len(record)}
}

func errTooManyRows() *Error {
	return tableError("The table has more than " + Digits(MaxRows) + " rows. Split it, or give each distinct row once with a count.")
}
