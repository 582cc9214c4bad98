package input

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"recapture/internal/calc"
)

// idSet holds distinct IDs in the order that they came. Case and outer spaces
// make no difference; leading zeros do.
type idSet struct {
	index           map[string]int
	spelt, repeated []string
}

func newIDs() *idSet { return &idSet{index: map[string]int{}} }

func idKey(id string) string { return strings.ToUpper(strings.ToLower(id)) }

// add returns the place of an ID.
func (s *idSet) add(id string) int {
	key := idKey(id)
	at, known := s.index[key]
	if !known {
		at, s.index[key], s.spelt = len(s.spelt), len(s.spelt), append(s.spelt, id)
	} else if id != "" {
		s.repeated = append(s.repeated, id)
	}
	return at
}

func (s *idSet) has(id string) bool {
	_, known := s.index[idKey(id)]
	return known
}

// skeleton is what is left of an ID without the usual slips: punctuation,
// O for 0, and zeros that lead a number.
func skeleton(id string) string {
	inNumber := false
	return strings.Map(func(r rune) rune {
		if r = unicode.ToUpper(r); r == 'O' {
			r = '0'
		}
		if r == '0' && !inNumber || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		inNumber = unicode.IsDigit(r)
		return r
	}, id)
}

// nearMatches pairs IDs of two lists that differ only by such slips.
func nearMatches(first, second []string) (pairs [][2]string) {
	bySkeleton := make(map[string]string, len(first))
	for _, id := range slices.Backward(first) {
		bySkeleton[skeleton(id)] = id
	}
	for _, id := range second {
		if other, found := bySkeleton[skeleton(id)]; found && idKey(other) != idKey(id) {
			pairs = append(pairs, [2]string{other, id})
		}
	}
	return pairs
}

// mangled matches what a spreadsheet makes of a long number.
var mangled = regexp.MustCompile(`^\d([.,]\d+)?[eE]\+\d+$|^\d[.,]\d+[eE]\d+$`)

func isMangled(text string) bool { return strings.ContainsAny(text, "eE") && mangled.MatchString(text) }

// examples quotes the first few of a list.
func examples(all []string) string {
	var shown []string
	for _, text := range all {
		if len(shown) == 3 {
			return strings.Join(shown, ", ") + " and others"
		}
		if !slices.Contains(shown, quoted(text)) {
			shown = append(shown, quoted(text))
		}
	}
	return strings.Join(shown, ", ")
}

func idWarnings(ids []string, near [][2]string) (warnings []calc.Warning) {
	if at := slices.IndexFunc(ids, isMangled); at >= 0 {
		warnings = append(warnings, calc.Warning{Code: "scientific_notation", Message: "A spreadsheet seems to have rounded long IDs, such as " + quoted(ids[at]) +
			", so different animals may look the same. Format the column as text and take the IDs from their source again."})
	}
	if len(near) > 0 {
		message := fmt.Sprintf("%s and %s look like one ID with a typing slip, but count as two animals. Mend it if so.", quoted(near[0][0]), quoted(near[0][1]))
		if len(near) > 1 {
			message += " There are " + Digits(len(near)) + " such pairs."
		}
		warnings = append(warnings, calc.Warning{Code: "near_match", Message: message})
	}
	return warnings
}
