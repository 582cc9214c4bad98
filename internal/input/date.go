package input

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

const (
	secondsADay = 24 * 60 * 60
	// unknownYear stands in where a date has none. It is a leap year.
	unknownYear = 1600
	// serialOf1970 is the number that spreadsheets give 1 January 1970.
	serialOf1970 = 25569
)

// months holds how each month's name starts, in English and the languages nearest to it.
var months = []string{"jan ene gen jän", "feb fév fev", "mar mär mrz maa mrt", "apr avr abr", "may mai mei mag maj", "jun juin giu", "jul juil lug",
	"aug aoû aou ago", "sep set", "oct okt ott out", "nov", "dec dez déc dic des"}

// monthNamed returns the month of a lower-case word, from 1, or 0.
func monthNamed(word string) int {
	return 1 + slices.IndexFunc(months, func(starts string) bool {
		return slices.ContainsFunc(strings.Fields(starts), func(start string) bool { return strings.HasPrefix(word, start) })
	})
}

// spelling is a date as written: its numbers in order, and its month if that was a word.
type spelling struct {
	numbers []string
	month   int
	mark    byte // between the first two numbers
}

// withoutTime cuts a time of day off a date.
func withoutTime(text string) string {
	if before, _, timed := strings.Cut(text, ":"); timed {
		return strings.TrimRight(before, "0123456789")
	}
	return text
}

func spell(text string) (s spelling) {
	text = strings.ToLower(plain(Clip(text, 60)))
	for text != "" {
		part := text[:len(text)-len(strings.TrimLeft(text, "0123456789"))]
		if part != "" {
			if s.numbers = append(s.numbers, part); len(s.numbers) == 1 && len(text) > len(part) {
				s.mark = text[len(part)]
			}
		} else if part = text[:len(text)-len(strings.TrimLeftFunc(text, unicode.IsLetter))]; part != "" {
			if month := monthNamed(part); month > 0 {
				s.month = month
			}
		} else {
			part = text[:1]
		}
		text = text[len(part):]
	}
	return s
}

// dateOrders are the ways to read a date that is all in figures.
var dateOrders = []Option{{"dmy", "Day first"}, {"mdy", "Month first"}, {"ymd", "Year first"}}

// open reports whether the order of the numbers is a matter of custom.
func (s spelling) open() bool {
	return s.month == 0 && len(s.numbers) >= 2 && len(s.numbers[0]) <= 2 && len(s.numbers[1]) <= 2
}

// day returns the days since 1970, reading an open spelling in the given order.
func (s spelling) day(order string) (float64, bool) {
	numbers, long := s.numbers, func(i int) bool { return len(s.numbers[i]) == 4 }
	switch n := len(numbers); {
	case n == 0 || n > 3 || s.month > 0 && n > 2:
		return 0, false
	case s.month > 0 && long(0):
		order = "yd"
	case s.month > 0:
		order = "dy"
	case len(numbers[0]) == 5 && n <= 2:
		serial, _ := strconv.Atoi(numbers[0])
		return float64(serial - serialOf1970), true
	case n == 1 && len(numbers[0]) == 8:
		numbers, order = []string{numbers[0][:4], numbers[0][4:6], numbers[0][6:]}, "ymd"
	case long(0):
		order = "ymd"
	case n == 2 && long(1):
		order = "my"
	case !s.open():
		return 0, false
	}
	parts := map[byte]int{'y': unknownYear, 'm': max(s.month, 1), 'd': 1}
	for i, number := range numbers {
		value, err := strconv.Atoi(number)
		if order[i] == 'y' && len(number) == 2 {
			value += 1900 + 100*one(value < 69)
		}
		if parts[order[i]] = value; err != nil || len(number) > 4 || order[i] == 'y' && value < 1700 {
			return 0, false
		}
	}
	date := time.Date(parts['y'], time.Month(parts['m']), parts['d'], 0, 0, 0, 0, time.UTC)
	return float64(date.Unix() / secondsADay), int(date.Month()) == parts['m'] && date.Day() == parts['d']
}

// isDate recognises a whole date, and not a bare number.
func isDate(cell string) bool {
	s := spell(withoutTime(cell))
	_, dayFirst := s.day("dmy")
	_, monthFirst := s.day("mdy")
	return len(s.numbers)+one(s.month > 0) == 3 && (dayFirst || monthFirst)
}

// days reads a column of dates. All are read in one order, which is never
// guessed in silence.
func (t *table) days(column int) ([]float64, *Error) {
	spellings, possible := map[string]spelling{}, slices.Clone(dateOrders)
	var example row
	for _, r := range t.body {
		text := withoutTime(r.cell(column))
		if _, known := spellings[text]; known {
			continue
		}
		if r.cell(column) == "" {
			return nil, t.fault(r, column, "the date is empty. Enter it, or remove the row.")
		}
		s := spell(text)
		spellings[text] = s
		left := slices.DeleteFunc(slices.Clone(possible), func(order Option) bool {
			_, valid := s.day(order.Value)
			// Two-digit years come first only with hyphens, or on request.
			return !valid || order.Value == "ymd" && s.open() && s.mark != '-' && t.form.Text("date_order") != "ymd"
		})
		if len(left) == 0 {
			return nil, t.fault(r, column, quoted(r.cell(column))+" is not a date, or not in the order of those above it. Write it as 2026-05-09.")
		}
		if possible = left; s.open() && example.line == 0 {
			example = r
		}
	}
	order, err := t.dateOrder(example, column, possible)
	if err != nil {
		return nil, err
	}
	days, values := map[string]float64{}, make([]float64, len(t.body))
	earliest := 0.0
	for text, s := range spellings {
		days[text], _ = s.day(order)
		earliest = min(earliest, days[text])
	}
	if time.Unix(int64(earliest)*secondsADay, 0).UTC().Year() == unknownYear {
		t.warn("no_year", "Some dates have no year, so they are put in calendar order. Add the years if the study ran past New Year.")
	}
	for i, r := range t.body {
		values[i] = days[withoutTime(r.cell(column))]
	}
	return values, nil
}

// dateOrder picks among the orders that fit every date. The example is a row
// whose date is open, if there is one.
func (t *table) dateOrder(example row, column int, possible []Option) (string, *Error) {
	chosen := t.form.Text("date_order")
	if example.line == 0 {
		return possible[0].Value, nil
	}
	t.Choices = append(t.Choices, Choice{"date_order", "Dates", append([]Option{{"", "Automatic"}}, dateOrders...)})
	date := quoted(example.cell(column))
	switch {
	case slices.ContainsFunc(possible, func(o Option) bool { return o.Value == chosen }):
		return chosen, nil
	case chosen != "":
		return "", t.fault(example, column, "not all dates can be read in the order chosen. Choose “"+possible[0].Label+"”.")
	case len(possible) == 1:
	case spell(example.cell(column)).mark == '.' && possible[0].Value == "dmy":
		t.warn("date_order", "Dates with dots, such as "+date+", are read day first. Choose another order if that is wrong.")
	default:
		return "", t.fault(example, column, "dates such as "+date+" could be "+strings.ToLower(possible[0].Label+" or "+possible[1].Label)+
			". Choose which (date_order="+possible[0].Value+" or "+possible[1].Value+"), or write them as 2026-05-09.")
	}
	return possible[0].Value, nil
}
