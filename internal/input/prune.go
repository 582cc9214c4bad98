package input

import (
	"fmt"
	"slices"
	"strings"
)

const totalWords = "total totals totaal totale totalt totaux subtotal sum sums summe gesamt insgesamt overall"

// prune passes over the rows of the body that are not data. The values are in
// the given columns, and label is the column that names a row, or -1.
func (t *table) prune(values []int, label int) *Error {
	above, kept := t.RowsPassedOver, t.body[:0]
	var first Skip
	for i, r := range t.body {
		reason := t.notData(r, values, label)
		if reason == "" && i >= len(t.body)-5 && isSum(r, kept, values, label) {
			reason = "a totals row"
		}
		if reason == "" {
			kept = append(kept, r)
		} else if t.skip(r, reason); first.Line == 0 {
			first = Skip{r.line, reason}
		}
	}
	t.body, t.RowsUsed = kept, len(kept)
	if skipped := t.RowsPassedOver - above; skipped == 1 {
		t.warn("rows_passed_over", fmt.Sprintf("Line %d is left out: %s.", first.Line, first.Reason))
	} else if skipped > 1 {
		t.warn("rows_passed_over", fmt.Sprintf("%s lines are left out, starting with line %d: %s.", Digits(skipped), first.Line, first.Reason))
	}
	switch {
	case len(kept) == 0:
		return t.unrecognised("There are no rows of data under the header. Add them.")
	case len(kept) > MaxRows:
		return errTooManyRows()
	}
	return nil
}

// notData says why a row is not data, if it is not.
func (t *table) notData(r row, values []int, label int) string {
	var given, numbers int
	for _, column := range values {
		given += one(r.cell(column) != "")
		numbers += one(hasDigit(r.cell(column)))
	}
	name := r.cell(max(label, 0))
	switch {
	case given == 0:
		return "no data in the columns used"
	case t.HeaderLine > 0 && slices.EqualFunc(r.cells, t.header.cells, strings.EqualFold):
		return "the header again"
	case isTotal(name):
		return "a totals row"
	case len(r.cells) == 1 && len(t.roles) > 1 && (strings.Contains(r.cells[0], " ") || r.cells[0][0] == '#') && !startsWithDigit(r.cells[0]):
		return "a note"
	case numbers == 0 && r.line == t.HeaderLine+1 && isUnit(r.cell(values[0])) && t.mostly(values[0], hasDigit):
		return "units"
	}
	return ""
}

func isUnit(cell string) bool {
	return cell == "-" || strings.ContainsAny(cell, "([") || wordsOf(cell).has(countWords+" ind fish")
}

func isTotal(name string) bool {
	if len(name) > 40 || hasDigit(name) && !strings.Contains(name, " ") { // most IDs leave here, quickly
		return false
	}
	w := wordsOf(name)
	return len(w) > 0 && (w[:1].has("total totals subtotal") || w[len(w)-1:].has("total totals") ||
		w.is(totalWords+" all allsites mean average median classmean classaverage"))
}

// isSum finds a totals row that is not called one.
func isSum(r row, above []row, values []int, label int) bool {
	name := r.cell(label)
	switch {
	case len(above) < 2 || hasDigit(name):
		return false
	case label >= 0 && (name == "" && above[0].cell(label) != "" || wordsOf(name).has("all both combined pooled "+totalWords)):
	case len(above) < 3 || len(values) < 2:
		return false // a row could well equal the sum of two by chance
	}
	largest := 0
	for _, column := range values {
		sum := 0
		for _, other := range above {
			n, _ := ParseCount(other.cell(column)) // what is not a count adds nothing
			sum += n
		}
		if n, err := ParseCount(r.cell(column)); err != nil || n != sum {
			return false
		}
		largest = max(largest, sum)
	}
	return largest > 1
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
