package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"recapture/internal/format"
	"recapture/internal/input"
)

// longestHeader is how much of a header is searched for words.
const longestHeader = 100

// words is a header cut into lower-case words. Its methods take lists of words
// that are split by spaces.
type words []string

var spelledOut = strings.NewReplacer(
	"₁", "1", "₂", "2", "ₜ", "t", "ᵢ", "i",
	"%", " percent ", "#", " number ", "Σ", "sum",
)

// caseChange parts the words of "taxonID".
var caseChange = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

func wordsOf(header string) words {
	header = spelledOut.Replace(input.Plain(format.Clip(header, longestHeader)))
	header = caseChange.ReplaceAllString(header, "$1 $2")
	return strings.FieldsFunc(strings.ToLower(header), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
}

// has reports whether any word is in the list.
func (w words) has(list string) bool {
	for known := range strings.FieldsSeq(list) {
		if slices.Contains(w, known) {
			return true
		}
	}
	return false
}

// is reports whether the words, run together, are in the list.
func (w words) is(list string) bool { return words{strings.Join(w, "")}.has(list) }

// holds reports whether the words, run together, contain one of the list.
func (w words) holds(list string) bool {
	joined := strings.Join(w, "")
	for part := range strings.FieldsSeq(list) {
		if strings.Contains(joined, part) {
			return true
		}
	}
	return false
}

// startsWith reports whether the first word is in the list.
func (w words) startsWith(list string) bool { return len(w) > 0 && w[:1].has(list) }

// endsWith reports whether the last word is in the list.
func (w words) endsWith(list string) bool { return len(w) > 0 && w[len(w)-1:].has(list) }
