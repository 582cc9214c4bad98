package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// collector gathers rows into distinct histories.
type collector struct {
	*table
	Captures
	counts []int // the columns of frequencies
	index  map[calc.History]int
}

func (t *table) collector(occasions int) *collector {
	c := &collector{table: t, counts: t.columns(roleCount), index: map[calc.History]int{}}
	c.Occasions = occasions
	for i := range occasions {
		c.Labels = append(c.Labels, strconv.Itoa(i+1))
	}
	return c
}

func (c *collector) tally(h calc.History, count int) {
	at, known := c.index[h]
	if !known {
		at, c.index[h] = len(c.Animals), len(c.Animals)
		c.Animals = append(c.Animals, calc.Animals{History: h})
	}
	c.Animals[at].Count += count
}

// add counts a row once, or as its frequencies say. A negative frequency is
// animals that were not released after their last capture.
func (c *collector) add(r row, h calc.History) *fault {
	if h == (calc.History{}) {
		c.skip(r, "never caught")
		c.RowsUsed--
		return nil
	}
	if len(c.counts) == 0 {
		c.tally(h, 1)
	}
	for _, column := range c.counts {
		if digits, negative := strings.CutPrefix(input.Plain(r.cell(column)), "-"); negative {
			r.cells[column], h.Removed = digits, true
		}
		n, err := c.count(r, column, input.Field{Noun: "The count", Max: input.MaxCount})
		if err != nil {
			return err
		}
		if n > 0 {
			c.tally(h, n)
		}
		h.Removed = false
	}
	return nil
}

func (c *collector) finish() (*Captures, *fault) {
	if len(c.Animals) == 0 {
		return nil, tableFault("No animal in the table was ever caught. Check that a capture is written as 1.")
	}
	if len(c.counts) > 1 {
		c.warn("groups_pooled", fmt.Sprintf("The %d columns of frequencies are pooled. If one is a covariate, set it to “Not used”.", len(c.counts)))
	}
	c.doubtUnusedCounts(len(c.Animals))
	if id := c.column(roleID); id >= 0 && len(c.counts) == 0 {
		ids := newIDs()
		for _, r := range c.body {
			ids.add(r.cell(id))
		}
		if len(ids.repeated) > 0 {
			c.warn("duplicate_ids", "Some IDs have more than one row, and each row counts as an animal: "+format.Examples(ids.repeated)+".")
		}
	}
	return &c.Captures, nil
}

func (t *table) historyStrings() (*Captures, *fault) {
	if err := t.need(roleHistory); err != nil {
		return nil, err
	}
	column := t.column(roleHistory)
	if err := t.prune([]int{column}, t.column(roleID)); err != nil {
		return nil, err
	}
	occasions, err := t.historyLength(column)
	if err != nil {
		return nil, err
	}
	c := t.collector(occasions)
	for _, r := range t.body {
		var h calc.History
		for i, digit := range r.cell(column) {
			if digit == '1' {
				h.Set(occasions - len(r.cell(column)) + i)
			}
		}
		if err := cmp.Or(t.overflows(r), c.add(r, h)); err != nil {
			return nil, err
		}
	}
	return c.finish()
}

// historyLength checks the histories, and asks before it pads short ones.
func (t *table) historyLength(column int) (int, *fault) {
	shortest, longest := t.body[0], 0
	for _, r := range t.body {
		text := strings.TrimPrefix(strings.ReplaceAll(r.cell(column), " ", ""), "'")
		switch r.cells[column] = text; {
		case isMangled(text):
			return 0, t.cellFault(r, column, "a spreadsheet turned this history into the number "+format.Quoted(text)+". Format the column as text and enter it again.")
		case strings.Trim(text, "01") != "":
			return 0, t.cellFault(r, column, format.Quoted(text)+" is not a history. Write a 1 for each capture and a 0 for each miss.")
		case len(text) > MaxOccasions:
			return 0, t.cellFault(r, column, errTooManyOccasions)
		case len(text) < len(shortest.cell(column)):
			shortest = r
		}
		longest = max(longest, len(text))
	}
	if len(shortest.cell(column)) == longest {
		return longest, nil
	}
	t.offer("short_histories", "Short histories", input.Option{Label: "Choose…"}, input.Option{Value: "pad", Label: "Restore leading zeros"})
	if t.form.Text("short_histories") != "pad" {
		return 0, t.cellFault(shortest, column, fmt.Sprintf("%s is shorter than the %d occasions of the longest history. "+
			"If a spreadsheet dropped the leading zeros, choose “Restore leading zeros” (short_histories=pad). If not, mend this line.", format.Quoted(shortest.cell(column)), longest))
	}
	if longest > 15 {
		t.warn("digits_lost", "A spreadsheet that takes histories for numbers keeps only 15 digits, so later captures may have become 0. Check the original.")
	}
	return longest, nil
}

func (t *table) historyColumns() (*Captures, *fault) {
	columns := t.columns(roleSeen)
	if len(columns) > MaxOccasions {
		return nil, lineFault(max(t.HeaderLine, 1), errTooManyOccasions)
	}
	if err := t.prune(columns, t.column(roleID)); err != nil {
		return nil, err
	}
	t.sortNumbered(columns)
	c, reader := t.collector(len(columns)), t.binaryReader(columns)
	for i, column := range columns {
		c.Labels[i] = cmp.Or(format.Clip(t.header.cell(column), 40), c.Labels[i])
	}
	for _, r := range t.body {
		var h calc.History
		if err := reader.read(r, h.Set); err != nil {
			return nil, err
		}
		if err := c.add(r, h); err != nil {
			return nil, err
		}
	}
	return c.finish()
}

// sortNumbered puts columns such as c2, c1, c3 in order, if their numbers leave no gap.
func (t *table) sortNumbered(columns []int) {
	number := map[int]int{}
	for _, column := range columns {
		header := t.header.cell(column)
		n, err := strconv.Atoi(numberIn(header))
		if number[column] = n; err != nil || stem(header) != stem(t.header.cell(columns[0])) {
			return
		}
	}
	sorted := slices.SortedFunc(slices.Values(columns), func(a, b int) int { return cmp.Compare(number[a], number[b]) })
	for i, column := range sorted {
		if number[column] != number[sorted[0]]+i {
			return
		}
	}
	if !slices.Equal(sorted, columns) {
		copy(columns, sorted)
		t.warn("occasion_order", "The occasions are taken in the order of their numbers, not from left to right.")
	}
}
