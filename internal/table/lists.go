package table

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// The fields that hold a list each.
const (
	FirstList  = "first"
	SecondList = "second"
)

// Overlap is two samples. Where they came as IDs, it has those sorted into three sets.
type Overlap struct {
	Counts     calc.Survey `json:"-"`
	Matched    []string    `json:"matched"`
	OnlyFirst  []string    `json:"-"`
	OnlySecond []string    `json:"-"`
	// Near are unmatched IDs, one from each list, that differ only by a likely slip.
	Near [][2]string `json:"near_matches"`
}

func overlapOf(counts calc.Survey) *Overlap {
	return &Overlap{Counts: counts, Matched: []string{}, Near: [][2]string{}}
}

// ListsInTable reports whether the lists come as one table, and not in a field each.
func ListsInTable(form input.Form) bool { return InTable(form, FirstList, SecondList) }

// Lists reads two samples: as two lists of IDs, or as a table in any of their forms.
func Lists(s *Source) (*Overlap, Account) {
	if ListsInTable(s.form) {
		return read(s, "Paste a table of both samples, or choose a file.", (*table).twoSamples)
	}
	r := newReader(s.form)
	first, second := r.typedLists()
	if choices := r.sourceChoices(nil); choices != nil {
		r.Reading = &Reading{Format: "Two lists", Choices: choices}
	}
	overlap, warnings := match(first, second)
	r.Warnings = append(r.Warnings, warnings...)
	return overlap, r.Account
}

// match sorts the IDs of two lists into those of one, the other and both.
func match(firstIDs, secondIDs []string) (*Overlap, []calc.Warning) {
	var account Account
	// 0 is a stand-in too, unless the IDs count up from it.
	countsUp := slices.Contains(firstIDs, "1") || slices.Contains(secondIDs, "1")
	isUntagged := func(id string) bool { return isPlaceholder(id) && (!countsUp || !hasDigit(id)) }
	given := len(firstIDs) + len(secondIDs)
	firstIDs, secondIDs = slices.DeleteFunc(firstIDs, isUntagged), slices.DeleteFunc(secondIDs, isUntagged)
	if untagged := given - len(firstIDs) - len(secondIDs); untagged > 0 {
		account.Warn("untagged_rows", "Stand-ins for an ID, such as NA or “untagged”, are left out: "+format.Whole(untagged)+
			" in all. If those in the second list are unmarked animals that you caught, give each a name of its own.")
	}

	first, second := idSetOf(firstIDs), idSetOf(secondIDs)
	o := overlapOf(calc.Survey{Marked: len(first.spelt), Caught: len(second.spelt)})
	for _, id := range first.spelt {
		if second.has(id) {
			o.Matched = append(o.Matched, id)
		} else {
			o.OnlyFirst = append(o.OnlyFirst, id)
		}
	}
	o.Counts.Recaptured = len(o.Matched)
	o.OnlySecond = slices.DeleteFunc(slices.Clone(second.spelt), first.has)
	o.Near = append(o.Near, nearMatches(first.spelt, o.OnlySecond)...)
	for _, pair := range nearMatches(o.Matched, o.OnlyFirst) { // a matched ID is in the second list too
		o.Near = append(o.Near, [2]string{pair[1], pair[0]})
	}

	if repeated := slices.Concat(first.repeated, second.repeated); len(repeated) > 0 {
		account.Warn("duplicate_ids", "An ID that is repeated within a list counts once: "+format.Examples(repeated)+".")
	}
	return o, append(account.Warnings, idWarnings(slices.Concat(first.spelt, second.spelt), o.Near)...)
}
