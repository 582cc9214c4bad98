package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// headerKind sorts the headers of occasions into families, such as the months
// or "day" with a number. It is empty for a header of no family.
func headerKind(header string) string {
	switch {
	case slices.ContainsFunc(wordsOf(stem(header)), isMonthName):
		return "month"
	case hasDigit(header):
		return "numbered " + lettersOf(header)
	case ordinalOf(header) > 0:
		return "ordinal"
	}
	return ""
}

// guessOccasionColumns finds a column of 0s and 1s for each occasion.
func (t *table) guessOccasionColumns() {
	for _, column := range t.columns(roleID) {
		if hasDigit(t.header.cell(column)) && t.mostly(column, isBinary) {
			t.roles[column] = unused
		}
	}
	t.guessBinary(roleSeen)
	found := t.columns(roleSeen)
	if len(found) < 2 {
		replace(t.roles, roleSeen, unused)
		return
	}
	for _, column := range t.unlikeTheRest(found) {
		t.roles[column] = unused
		if t.header.cell(column) == "" || t.settled(column) || t.isHarmless(column) {
			continue
		}
		t.doubted = append(t.doubted, column)
		const code = "column_left_out"
		t.warn(code, format.Capital(t.name(column))+" has 1s and 0s but is unlike the occasions, so it is left out.")
		t.remedy(code, Remedy{Label: t.groupName(column) + " is an occasion", Field: columnField(column), Value: roleSeen.Value})
		t.remedy(code, Remedy{Label: "Ignore " + t.groupName(column), Field: columnField(column), Value: noRole})
	}
}

// unlikeTheRest returns the columns whose headers are not of the family that most are of.
func (t *table) unlikeTheRest(columns []int) []int {
	members := map[string]int{}
	withKind := 0
	for _, column := range columns {
		kind := headerKind(t.header.cell(column))
		members[kind]++
		if kind != "" {
			withKind++
		}
	}
	var odd []int
	for _, column := range columns {
		kind := headerKind(t.header.cell(column))
		outnumbered := false
		for other, count := range members {
			outnumbered = outnumbered || other != "" && other != kind && 2*count > len(columns)
		}
		// Numbered families of like size, such as spring1 and autumn1, are all occasions.
		if outnumbered && (kind == "" || 2*members[kind] <= len(columns)-members[kind]) || kind == "" && withKind >= max(2, members[""]) {
			odd = append(odd, column)
		}
	}
	return odd
}

// historyColumns reads a column an occasion.
func (t *table) historyColumns() (*Captures, *fault) {
	columns := t.columns(roleSeen)
	if len(columns) > MaxOccasions {
		return nil, lineFault(max(t.HeaderLine, 1), errTooManyOccasions)
	}
	if err := t.prune(columns, t.column(roleID)); err != nil {
		return nil, err
	}
	t.sortNumbered(columns)
	sampled := slices.DeleteFunc(slices.Clone(columns), func(column int) bool {
		return every(t.body, func(r row) bool { return isNotSampled(r.cell(column)) })
	})
	if len(sampled) == 0 {
		return nil, errNeverCaught()
	}
	t.warnOfNotSampled(len(columns) - len(sampled))
	timing := t.timeByHeaders(sampled)
	reader := t.binaryReader(sampled)
	reader.ofOccasions = true
	return t.readRows(timing, func(r row) (calc.History, *fault) {
		var h calc.History
		err := reader.read(r, h.Set)
		return h, err
	})
}

func isNotSampled(cell string) bool { return cell == "." || cell == "NA" }

// timeByHeaders labels the occasions, and finds their times if the headers are
// dates, months or years. It puts dated columns in order.
func (t *table) timeByHeaders(columns []int) Timing {
	var timing Timing
	days := t.headerDays(columns)
	if days != nil {
		slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(days[a], days[b]) })
	}
	var names []string
	var times []float64
	for i, column := range columns {
		header := t.header.cell(column)
		timing.Labels = append(timing.Labels, cmp.Or(format.Clip(header, longestLabel), strconv.Itoa(i+1)))
		names = append(names, strings.ToLower(header))
		times = append(times, days[column])
	}
	if days == nil {
		timing.timeByNames(names, t.words(columns[0]))
	} else if len(slices.Compact(slices.Clone(times))) == len(times) {
		timing.setTimes(times, string(byDay))
	}
	return timing
}

// headerDays returns each column's date, or nil unless all headers are dates that can be read.
func (t *table) headerDays(columns []int) map[int]float64 {
	if !every(columns, func(column int) bool { return isDate(t.header.cell(column)) }) {
		return nil
	}
	headers := &table{source: t.source, form: t.form, roles: []Role{roleDate}}
	headers.Remedies = map[string][]Remedy{}
	for _, column := range columns {
		headers.body = append(headers.body, row{line: t.HeaderLine, cells: []string{t.header.cell(column)}})
	}
	days, err := headers.days(headers.dateReader())
	t.Choices = append(t.Choices, headers.Choices...)
	t.warnings = append(t.warnings, headers.warnings...)
	if err != nil {
		t.warn("date_order", "The dates in the header can be read in more than one way, or in none, so the occasions are taken "+
			"from left to right and as evenly spaced. Choose the order of the dates, or write them as 2026-05-09.")
		return nil
	}
	byColumn := map[int]float64{}
	for i, column := range columns {
		byColumn[column] = days[i]
	}
	return byColumn
}

// sortNumbered puts columns such as c2, c1, c3 in order, if their numbers leave no gap.
func (t *table) sortNumbered(columns []int) {
	number := map[int]int{}
	for _, column := range columns {
		header := t.header.cell(column)
		n, err := strconv.Atoi(numberIn(header))
		if err != nil || stem(header) != stem(t.header.cell(columns[0])) {
			return
		}
		number[column] = n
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
