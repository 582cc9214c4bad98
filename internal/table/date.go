package table

import (
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"recapture/internal/format"
	"recapture/internal/input"
)

const (
	secondsADay = 24 * 60 * 60
	// unknownYear stands in where a date has none. It is a leap year.
	unknownYear = 1600
	// earliestYear keeps other numbers from passing for a year.
	earliestYear = 1700
	// firstShortYear is the earliest year that two digits stand for, as in POSIX.
	firstShortYear = 1969
	// serialOf1970 is the number that spreadsheets give 1 January 1970.
	serialOf1970 = 25569
	longestDate  = 60
)

// The digits in a year, in a spreadsheet's number for a day, and in 20260509.
const (
	yearDigits    = 4
	serialDigits  = 5
	compactDigits = 8
)

// months holds how each month's name starts, in English and the languages nearest to it.
var months = []string{
	"jan ene gen jän", "feb fév fev", "mar mär mrz maa mrt", "apr avr abr",
	"may mai mei mag maj", "jun juin giu", "jul juil lug", "aug aoû aou ago",
	"sep set", "oct okt ott out", "nov", "dec dez déc dic des",
}

// monthNamed returns the month of a lower-case word, from 1, or 0.
func monthNamed(word string) int {
	for i, starts := range months {
		for start := range strings.FieldsSeq(starts) {
			if strings.HasPrefix(word, start) {
				return i + 1
			}
		}
	}
	return 0
}

// dayOf returns the days since 1970, and dateOf is its inverse.
func dayOf(date time.Time) float64 { return float64(date.Unix() / secondsADay) }
func dateOf(day float64) time.Time { return time.Unix(int64(day)*secondsADay, 0).UTC() }

// spelling is a date as written: its numbers in order, and its month if that was a word.
type spelling struct {
	numbers []string
	month   int
	mark    byte // between the first two numbers
}

// withoutTime cuts a time of day off a date.
func withoutTime(text string) string {
	before, _, timed := strings.Cut(text, ":")
	if !timed {
		return text
	}
	return strings.TrimRight(before, digits)
}

// leading returns the start of a text for as long as its letters pass a test.
func leading(text string, test func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, test))]
}

func spell(text string) spelling {
	var s spelling
	rest := strings.ToLower(input.Plain(format.Clip(text, longestDate)))
	for rest != "" {
		number := leading(rest, isDigit)
		word := leading(rest, unicode.IsLetter)
		rest = rest[max(len(number), len(word), 1):]
		if number != "" {
			if len(s.numbers) == 0 && rest != "" {
				s.mark = rest[0]
			}
			s.numbers = append(s.numbers, number)
		}
		if month := monthNamed(word); month > 0 {
			s.month = month
		}
	}
	return s
}

// open reports whether the order of the numbers is a matter of custom.
func (s spelling) open() bool {
	return s.month == 0 && len(s.numbers) >= 2 && len(s.numbers[0]) <= 2 && len(s.numbers[1]) <= 2
}

// parts counts the day, month and year that are given.
func (s spelling) parts() int {
	if s.month > 0 {
		return len(s.numbers) + 1
	}
	return len(s.numbers)
}

// day returns the days since 1970. An open spelling is read in the given
// order, which has a letter for each number: d, m or y.
func (s spelling) day(custom string) (day float64, ok bool) {
	if len(s.numbers) == 0 || s.parts() > 3 {
		return 0, false
	}
	first := s.numbers[0]
	switch {
	case s.month > 0 && len(first) == yearDigits:
		return s.inOrder("yd")
	case s.month > 0:
		return s.inOrder("dy")
	case len(first) == serialDigits && len(s.numbers) <= 2: // a second number is the time of day
		serial, _ := strconv.Atoi(first)
		return float64(serial - serialOf1970), true
	case len(first) == compactDigits && len(s.numbers) == 1:
		return spelling{numbers: []string{first[:4], first[4:6], first[6:]}}.inOrder("ymd")
	case len(first) == yearDigits:
		return s.inOrder("ymd")
	case len(s.numbers) == 2 && len(s.numbers[1]) == yearDigits:
		return s.inOrder("my")
	case s.open():
		return s.inOrder(custom)
	}
	return 0, false
}

func (s spelling) inOrder(order string) (float64, bool) {
	year, month, day := unknownYear, max(s.month, 1), 1
	for i, number := range s.numbers {
		value, err := strconv.Atoi(number)
		if err != nil || len(number) > yearDigits {
			return 0, false
		}
		switch order[i] {
		case 'd':
			day = value
		case 'm':
			month = value
		case 'y':
			year = fullYear(value, len(number))
			if year < earliestYear {
				return 0, false
			}
		}
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	exists := int(date.Month()) == month && date.Day() == day // 30 February rolls over
	return dayOf(date), exists
}

// fullYear gives a year of two digits its century.
func fullYear(year, digits int) int {
	if digits != 2 {
		return year
	}
	if 1900+year < firstShortYear {
		return 2000 + year
	}
	return 1900 + year
}

// isDate recognises a whole date, and not a bare number.
func isDate(cell string) bool {
	s := spell(withoutTime(cell))
	return s.parts() == 3 && slices.ContainsFunc([]string{"dmy", "mdy"}, s.fits)
}

// fits reports whether the date exists if it is read in an order.
func (s spelling) fits(order string) bool {
	_, ok := s.day(order)
	return ok
}
