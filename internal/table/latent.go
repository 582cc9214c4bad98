package table

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
)

var roleList = Role{"list", "A list (1 or 0)", ""}

var latentSchema = schema{
	roles:  []Role{roleID, roleList, roleCount},
	name:   nameLatent,
	isData: isBinaryRow,
}

func nameLatent(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		w := wordsOf(header)
		switch {
		case w.is(countWords):
			roles[i] = roleCount
		case w.is(idWords + " candidate case patient slide name"):
			roles[i] = roleID
		}
	}
	return roles
}

// Latent reads a column of yes and no for each list. The candidates that no
// list flagged may be missing from it.
func Latent(s *Source) (calc.Screening, Account) {
	return read(s, "Paste a table with a column of 1s and 0s for each list, or choose a file.", (*table).latent)
}

func (t *table) latent() (calc.Screening, *fault) {
	t.layOut(latentSchema)
	t.guessBinary(roleList)
	t.settle()
	var s calc.Screening
	columns := t.columns(roleList)
	if err := t.checkLists(len(columns)); err != nil {
		return s, err
	}
	for i, column := range columns {
		s.Lists = append(s.Lists, cmp.Or(format.Clip(t.header.cell(column), longestLabel), fmt.Sprint("List ", i+1)))
	}
	// Where a blank means no, a row with only a name or a count is a candidate that no list flagged.
	used := slices.Concat(columns, t.columns(roleCount), t.columns(roleID))
	if err := t.prune(used, t.column(roleID)); err != nil {
		return s, err
	}
	patterns, err := t.patterns(columns)
	if err != nil {
		return s, err
	}
	s.Patterns = patterns
	t.doubtUnusedCounts(len(patterns))
	t.doubtColumns(rowEach(s.Total()))
	t.summarise(format.Counted(s.Total(), "candidate"), format.Counted(len(s.Lists), "list"))
	return s, nil
}

func (t *table) checkLists(lists int) *fault {
	switch {
	case lists < 2:
		return t.unrecognised("No lists were found. Give each a column of 1s and 0s, or of yes and no.")
	case lists == 2:
		return tableFault("Two lists are not enough. Their four patterns cannot settle five unknowns: " +
			"the number of true cases, and each list’s misses and false calls. " +
			"Add a third list. If neither makes false calls, they are two samples: use the calculator.")
	case lists > MaxLists:
		return tableFault(fmt.Sprintf("There are %d lists, and the limit is 12. Set some to “Not used”.", lists))
	case t.has(roleCount):
		return t.need(roleCount)
	}
	return nil
}

// patterns adds up the rows that the same lists flagged.
func (t *table) patterns(lists []int) ([]calc.Pattern, *fault) {
	var patterns []calc.Pattern
	place := map[uint]int{}
	reader := t.binaryReader(lists)
	counts := t.column(roleCount)
	for _, r := range t.body {
		p := calc.Pattern{Count: 1}
		err := reader.read(r, func(list int) { p.Flags |= 1 << list })
		if err == nil && counts >= 0 {
			p.Count, err = t.count(r, counts, anyCount("The count"))
		}
		if err != nil {
			return nil, err
		}
		if at, known := place[p.Flags]; known {
			patterns[at].Count += p.Count
			continue
		}
		place[p.Flags] = len(patterns)
		patterns = append(patterns, p)
	}
	return patterns, nil
}
