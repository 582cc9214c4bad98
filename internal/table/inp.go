package table

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"recapture/internal/input"
)

const formatINP = "Program MARK .inp"

// inpRecord is a history and its frequencies, split by spaces.
var inpRecord = regexp.MustCompile(`^\s*[01.][0-9A-Za-z.]+(\s+[-+]?[\d.]+)+\s*;`)

// uncommented yields each line's number and what is left of it outside /* */.
func uncommented(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number, inside := 0, false
		for line := range strings.Lines(text) {
			var kept strings.Builder
			for found := true; found; inside = inside != found {
				var before string
				if inside {
					_, line, found = strings.Cut(line, "*/")
				} else {
					before, line, found = strings.Cut(line, "/*")
					kept.WriteString(before + " ")
				}
			}
			if number++; !yield(number, kept.String()) {
				return
			}
		}
	}
}

// isINP looks for a record among the first lines.
func isINP(text string) bool {
	looked := 0
	for _, line := range uncommented(text[:min(len(text), 64<<10)]) {
		if inpRecord.MatchString(line) {
			return true
		}
		if looked += one(input.Trim(line) != ""); looked > 5 {
			break
		}
	}
	return false
}

// splitINP returns the records as a table under a header of its own making.
// From the first column with a fraction on, the numbers are covariates.
func splitINP(text string) ([]row, *fault) {
	rows := []row{{}}
	for number, line := range uncommented(text) {
		if len(line) > longestRow {
			return nil, lineFault(number, "this line is longer than 1 MB. Put each history on a line of its own.")
		}
		for record := range strings.SplitSeq(line, ";") {
			cells := strings.Fields(record)
			switch {
			case len(cells) == 0 || len(rows) == 1 && !startsWithDigit(cells[0]): // a title that was not made a comment
				continue
			case len(rows) > 1 && len(cells) != rows[1].width:
				return nil, lineFault(number, fmt.Sprintf("this record has %d values, and the first has %d. Each needs a history, a frequency for each group, and a semicolon.",
					len(cells), rows[1].width))
			case len(rows) > MaxRows:
				return nil, errTooManyRows()
			}
			rows = append(rows, row{number, cells, len(cells)})
		}
	}
	if strings.LastIndex(text, "/*") > strings.LastIndex(text, "*/") {
		return nil, lineFault(1+strings.Count(text[:strings.LastIndex(text, "/*")], "\n"), "a comment is never closed. End it with */.")
	}
	if len(rows) == 1 {
		return nil, tableFault("The file has no capture histories.")
	}
	header, kind := []string{"history"}, "group"
	for column := 1; column < rows[1].width; column++ {
		if column > 1 && slices.ContainsFunc(rows[1:], func(r row) bool { return strings.Contains(r.cell(column), ".") }) {
			kind = "covariate"
		}
		header = append(header, fmt.Sprint(kind, " ", column))
	}
	rows[0] = row{cells: header, width: len(header)}
	return rows, nil
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
