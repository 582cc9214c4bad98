package format

import (
	"strings"

	"recapture/internal/calc"
)

// emphasis brackets the words of a sentence that a page sets in bold.
const emphasis = "\x02"

// Strong marks words of a sentence to be set in bold.
func Strong(words string) string { return emphasis + words + emphasis }

// Parts cuts a sentence where its bold words start and end, so that every
// second part is bold.
func Parts(sentence string) []string { return strings.Split(sentence, emphasis) }

// Plain returns a sentence without its marks for bold.
func Plain(sentence string) string { return strings.ReplaceAll(sentence, emphasis, "") }

// Animals writes a number of animals in bold.
func Animals(n calc.Number) string { return Strong(Counted(n, "animal")) }

// Confident ends a sentence with an interval for a number of animals.
func Confident(c calc.Confidence, i calc.Interval) string {
	return Level(c) + " confident of " + Strong(Span(i, Whole)) + "."
}
