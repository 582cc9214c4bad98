package table

import (
	"fmt"
	"slices"
	"strings"

	"recapture/internal/format"
	"recapture/internal/input"
)

const dateOrderField = "date_order"

// dateOrders are the ways to read a date that is all in figures.
var dateOrders = []input.Option{
	{Value: "dmy", Label: "Day first"},
	{Value: "mdy", Label: "Month first"},
	{Value: "ymd", Label: "Year first"},
}

// dateColumn is what the dates of a column say about their order.
type dateColumn struct {
	spellings map[string]spelling
	// possible are the orders that fit every date.
	possible []input.Option
	// example is a row whose date is open. Its line is 0 if there is none.
	example row
}

// days reads each row's date. All are read in one order, which is never
// guessed in silence.
func (t *table) days(column int, dateIn func(row) string) ([]float64, *fault) {
	dates, err := t.spellDates(column, dateIn)
	if err != nil {
		return nil, err
	}
	order, err := t.dateOrder(dates, column)
	if err != nil {
		return nil, err
	}
	dayByText := map[string]float64{}
	for text, s := range dates.spellings {
		dayByText[text], _ = s.day(order)
	}
	days := make([]float64, len(t.body))
	for i, r := range t.body {
		days[i] = dayByText[withoutTime(dateIn(r))]
	}
	if dateOf(slices.Min(days)).Year() == unknownYear {
		t.warn("no_year", "Some dates have no year, so they are put in calendar order. "+
			"Add the years if the study ran past New Year.")
	}
	return days, nil
}

func (t *table) spellDates(column int, dateIn func(row) string) (dateColumn, *fault) {
	dates := dateColumn{spellings: map[string]spelling{}, possible: slices.Clone(dateOrders)}
	yearFirstChosen := t.form.Text(dateOrderField) == "ymd"
	for _, r := range t.body {
		cell := dateIn(r)
		text := withoutTime(cell)
		if _, known := dates.spellings[text]; known {
			continue
		}
		if cell == "" {
			return dates, t.cellFault(r, column, "the date is empty. Enter it, or remove the row.")
		}
		s := spell(text)
		dates.spellings[text] = s
		// Two-digit years come first only with hyphens, or on request.
		yearCannotLead := s.open() && s.mark != '-' && !yearFirstChosen
		dates.possible = slices.DeleteFunc(dates.possible, func(order input.Option) bool {
			return !s.fits(order.Value) || order.Value == "ymd" && yearCannotLead
		})
		if len(dates.possible) == 0 {
			return dates, t.cellFault(r, column, format.Quoted(cell)+
				" is not a date, or not in the order of those above it. Write it as 2026-05-09.")
		}
		if s.open() && dates.example.line == 0 {
			dates.example = r
		}
	}
	return dates, nil
}

// dateOrder picks among the orders that fit every date.
func (t *table) dateOrder(dates dateColumn, column int) (string, *fault) {
	first := dates.possible[0]
	if dates.example.line == 0 {
		return first.Value, nil
	}
	t.offer(dateOrderField, "Dates", append([]input.Option{{Label: "Automatic"}}, dateOrders...)...)
	chosen := t.form.Text(dateOrderField)
	example := dates.example.cell(column)
	switch {
	case slices.ContainsFunc(dates.possible, func(o input.Option) bool { return o.Value == chosen }):
		return chosen, nil
	case chosen != "":
		return "", t.cellFault(dates.example, column,
			"not all dates can be read in the order chosen. Choose “"+first.Label+"”.")
	case len(dates.possible) == 1:
		return first.Value, nil
	case spell(example).mark == '.' && first.Value == "dmy":
		t.warn("date_order", "Dates with dots, such as "+format.Quoted(example)+
			", are read day first. Choose another order if that is wrong.")
		return first.Value, nil
	}
	second := dates.possible[1]
	for _, order := range dates.possible {
		t.remedy(OfTheError, Remedy{Label: order.Label, Field: dateOrderField, Value: order.Value})
	}
	return "", t.cellFault(dates.example, column, fmt.Sprintf(
		"dates such as %s could be %s or %s. Choose which (date_order=%s or %s), or write them as 2026-05-09.",
		format.Quoted(example), strings.ToLower(first.Label), strings.ToLower(second.Label), first.Value, second.Value))
}
