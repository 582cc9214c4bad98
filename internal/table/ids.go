package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// idSet holds distinct IDs in the order that they came. Case and outer spaces
// make no difference; leading zeros do.
type idSet struct {
	index           map[string]int
	spelt, repeated []string
}

func newIDs() *idSet { return &idSet{index: map[string]int{}} }

// idKey also joins letters that have two forms in lower case, as σ and ς do.
func idKey(id string) string { return strings.ToUpper(id) }

// add returns the place of an ID.
func (s *idSet) add(id string) int {
	const mostRepeatsKept = 1000 // for a message's examples
	key := idKey(id)
	at, known := s.index[key]
	if !known {
		at = len(s.spelt)
		s.index[key] = at
		s.spelt = append(s.spelt, id)
	} else if len(s.repeated) < mostRepeatsKept {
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
		r = unicode.ToUpper(r)
		if r == 'O' {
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

func idWarnings(ids []string, near [][2]string) (warnings []calc.Warning) {
	if at := slices.IndexFunc(ids, isMangled); at >= 0 {
		warnings = append(warnings, calc.Warning{Code: "scientific_notation", Message: "A spreadsheet seems to have rounded long IDs, such as " + format.Quoted(ids[at]) +
			", so different animals may look the same. Format the column as text and take the IDs from their source again."})
	}
	if len(near) > 0 {
		message := fmt.Sprintf("%s and %s look like one ID with a typing slip, but count as two animals. Mend it if so.", format.Quoted(near[0][0]), format.Quoted(near[0][1]))
		if len(near) > 1 {
			message += " There are " + format.Whole(len(near)) + " such pairs."
		}
		warnings = append(warnings, calc.Warning{Code: "near_match", Message: message})
	}
	return warnings
}

func idSetOf(ids []string) *idSet {
	set := newIDs()
	for _, id := range ids {
		set.add(id)
	}
	return set
}
