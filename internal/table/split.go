package table

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"recapture/internal/format"
	"recapture/internal/input"
)

const (
	// headerReach is how far down the header may be.
	headerReach = 50
	mostLines   = MaxRows + headerReach
	// longestRow bounds the memory that one row can take.
	longestRow = 1 << 20
	// openingBytes is how much of a text is searched for its separator.
	openingBytes = 32 << 10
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
func (r row) count(test func(string) bool) int {
	n := 0
	for _, cell := range r.cells {
		if test(cell) {
			n++
		}
	}
	return n
}

var separatorNames = map[rune]string{'\t': "tabs", ';': "semicolons", '|': "bars", ',': "commas", ' ': "spaces"}

// separators returns those that could split the text, the likeliest first,
// and the text without its sep= line.
func separators(text string) ([]rune, string) {
	first, rest, _ := strings.Cut(text, "\n")
	if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(first, `" `)), "sep="); ok {
		separator, _ := utf8.DecodeRuneInString(named)
		if separatorNames[separator] != "" {
			return []rune{separator}, "\n" + rest
		}
	}
	// Commas and spaces are last because they also occur inside cells.
	candidates := []rune{'\t', ';', '|', ',', ' '}
	rowsSplit := map[rune]int{}
	most := 0
	for _, separator := range candidates {
		rowsSplit[separator] = countRowsSplit(text[:min(len(text), openingBytes)], separator)
		if separator != ' ' {
			most = max(most, rowsSplit[separator])
		}
	}
	candidates = slices.DeleteFunc(candidates, func(r rune) bool { return rowsSplit[r] == 0 || 2*rowsSplit[r] < most })
	if len(candidates) == 0 {
		return []rune{','}, text
	}
	return candidates, text
}

func countRowsSplit(text string, separator rune) int {
	rows, _ := split(text, separator, lenientQuotes) // the rows above a fault will do
	n := 0
	for _, r := range rows {
		if r.width > 1 {
			n++
		}
	}
	return n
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

// quoting says whether a quotation mark may stand inside a cell.
type quoting bool

const (
	strictQuotes  quoting = false
	lenientQuotes quoting = true
)

// split cuts text into rows. Readers are strict about quotes at first, because
// a lenient one lets a stray quote swallow the rows below it.
func split(text string, separator rune, quotes quoting) ([]row, *fault) {
	source := &rowLimiter{Reader: strings.NewReader(text)}
	reader := csv.NewReader(source)
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	reader.LazyQuotes = quotes == lenientQuotes
	reader.TrimLeadingSpace = separator != '\t'

	rows := make([]row, 0, min(strings.Count(text, "\n"), mostLines)+1)
	line := 1
	for len(rows) <= mostLines {
		source.left = longestRow
		record, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return rows, nil
		case errors.Is(err, errLongRow):
			return rows, lineFault(line,
				"a row from here on is longer than 1 MB. Look for a quotation mark that is never closed.")
		case err != nil:
			return splitLeniently(text, separator)
		}
		line, _ = reader.FieldPos(0)
		r := newRow(line, record)
		if len(r.cells) > 0 {
			rows = append(rows, r)
		}
	}
	return rows, errTooManyRows()
}

// splitLeniently takes quotes inside cells, such as 12" trout.
func splitLeniently(text string, separator rune) ([]row, *fault) {
	swallowsRows := func(cell string) bool {
		_, below, several := strings.Cut(cell, "\n")
		return several && strings.ContainsRune(below, separator)
	}
	rows, err := split(text, separator, lenientQuotes)
	for _, r := range rows {
		if slices.ContainsFunc(r.cells, swallowsRows) {
			return rows, lineFault(r.line, "a quotation mark is never closed. Close it or remove it.")
		}
	}
	return rows, err
}

// newRow has no cells if the record is empty or only a ruled line.
func newRow(line int, record []string) row {
	end := 0
	for i, cell := range record {
		record[i] = unwrap(input.Trim(cell))
		if record[i] != "" {
			end = i + 1
		}
	}
	if !slices.ContainsFunc(record, hasContent) {
		end = 0
	}
	return row{line: line, cells: slices.Clone(record[:end]), width: len(record)}
}

// unwrap takes off what exports add to keep a cell from being read as a number or a formula.
func unwrap(cell string) string {
	if len(cell) > len(`=""`) && strings.HasPrefix(cell, `="`) {
		cell = strings.TrimSuffix(strings.TrimPrefix(cell, `="`), `"`)
	}
	if len(cell) > 1 && cell[0] == '\'' && strings.IndexByte("=+-@0", cell[1]) >= 0 {
		return cell[1:]
	}
	return cell
}

// hasContent is false for an empty cell, and for a rule such as "-----".
func hasContent(cell string) bool {
	const shortestRule = 3
	if len(cell) < shortestRule {
		return cell != ""
	}
	return strings.Trim(cell, "-=_:`") != ""
}

func errTooManyRows() *fault {
	return tableFault("The table has more than " + format.Whole(MaxRows) +
		" rows. Split it, or give each distinct row once with a count.")
}
