package table

import (
	"fmt"
	"slices"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

const totalWords = "total totals totaal totale totalt totaux subtotal sum sums summe gesamt insgesamt overall"

// footerReach is how near the end a totals row must be, if it is not called one.
const footerReach = 5

// prune passes over the rows of the body that are not data, or of another group.
// The values are in
// the given columns, and label is the column that names a row, or -1.
func (t *table) prune(values []int, label int) *fault {
	if err := t.narrow(); err != nil {
		return err
	}
	kept := make([]row, 0, len(t.body))
	var left []Skip
	for i, r := range t.body {
		reason := t.notData(r, values, label)
		if reason == "" && i >= len(t.body)-footerReach && isSum(r, kept, values, label) {
			reason = "a totals row"
		}
		if reason == "" {
			kept = append(kept, r)
			continue
		}
		t.skip(r, reason)
		left = append(left, Skip{r.line, reason})
	}
	t.body = kept
	t.RowsUsed = len(kept)
	t.warnOfRowsLeftOut(left)
	switch {
	case len(kept) == 0:
		return t.unrecognised("There are no rows of data under the header. Add them.")
	case len(kept) > MaxRows:
		return errTooManyRows()
	}
	return t.splitApart()
}

func (t *table) warnOfRowsLeftOut(left []Skip) {
	switch {
	case len(left) == 1:
		t.warn("rows_passed_over", fmt.Sprintf("Line %d is left out: %s.", left[0].Line, left[0].Reason))
	case len(left) > 1:
		t.warn("rows_passed_over", fmt.Sprintf("%s lines are left out, starting with line %d: %s.",
			format.Whole(len(left)), left[0].Line, left[0].Reason))
	}
}

// notData says why a row is not data, if it is not.
func (t *table) notData(r row, values []int, label int) string {
	switch {
	case !r.anyOf(values, filled):
		return "no data in the columns used"
	case t.HeaderLine > 0 && slices.EqualFunc(r.cells, t.header.cells, strings.EqualFold):
		return "the header again"
	case isTotal(r.cell(max(label, 0))):
		return "a totals row"
	case len(t.roles) > 1 && isNote(r), r.cell(0) == "#":
		return "a note"
	case t.isUnits(r, values):
		return "units"
	}
	return ""
}

// anyOf reports whether a cell in any of the columns passes a test.
func (r row) anyOf(columns []int, test func(string) bool) bool {
	return slices.ContainsFunc(columns, func(column int) bool { return test(r.cell(column)) })
}

// isNote recognises a comment or a phrase that stands alone on its line.
func isNote(r row) bool {
	text := r.cell(0)
	if len(r.cells) > 1 || startsWithDigit(text) {
		return false
	}
	return strings.Contains(text, " ") || strings.HasPrefix(text, "#")
}

// isUnits recognises a line such as "(n), (n)" between the header and the numbers.
func (t *table) isUnits(r row, values []int) bool {
	if r.line != t.HeaderLine+1 || r.anyOf(values, hasDigit) {
		return false
	}
	cell := r.cell(values[0])
	likeUnit := cell == "-" || strings.ContainsAny(cell, "([") || wordsOf(cell).has(countWords+" ind fish")
	return likeUnit && t.mostly(values[0], hasDigit)
}

func isTotal(name string) bool {
	likeID := hasDigit(name) && !strings.Contains(name, " ") // most rows leave here, quickly
	if likeID || len(name) > longestLabel {
		return false
	}
	w := wordsOf(name)
	return w.startsWith("total totals subtotal") ||
		w.endsWith("total totals") ||
		w.is(totalWords+" all allsites mean average median classmean classaverage")
}

// isSum finds a totals row that is not called one.
func isSum(r row, above []row, values []int, label int) bool {
	name := r.cell(label)
	if len(above) < 2 || hasDigit(name) {
		return false
	}
	onlyOneUnnamed := name == "" && above[0].cell(label) != ""
	hinted := onlyOneUnnamed || wordsOf(name).has("all both combined pooled "+totalWords)
	couldBeChance := len(above) < 3 || len(values) < 2
	if couldBeChance && !hinted {
		return false
	}
	largest := 0
	for _, column := range values {
		sum := sumOf(above, column)
		n, err := input.ParseCount(r.cell(column))
		if err != nil || n != sum {
			return false
		}
		largest = max(largest, sum)
	}
	return largest > 1
}

func sumOf(rows []row, column int) int {
	sum := 0
	for _, r := range rows {
		n, _ := input.ParseCount(r.cell(column)) // what is not a count adds nothing
		sum += n
	}
	return sum
}
