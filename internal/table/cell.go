package table

import (
	"strings"

	"recapture/internal/input"
)

const digits = "0123456789"

func filled(cell string) bool { return cell != "" }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsWithDigit(cell string) bool { return cell != "" && isDigit(rune(cell[0])) }

func hasDigit(cell string) bool { return strings.ContainsAny(cell, digits) }

func isCount(cell string) bool {
	_, err := input.ParseCount(cell)
	return err == nil
}

// isMissing recognises the ways to write that there is no value.
func isMissing(cell string) bool {
	w := wordsOf(cell)
	return len(w) == 0 || w.is("na nan null none")
}

// numberIn cuts a name such as “day 3” down to what lies between its outer digits.
func numberIn(name string) string {
	return strings.TrimFunc(name, func(r rune) bool { return !isDigit(r) })
}

// stem is a name without its digits, in lower case: what “Day 1” and “day 2” share.
func stem(name string) string {
	return strings.Map(func(r rune) rune {
		if isDigit(r) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}
