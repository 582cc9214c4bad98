package input

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
)

// Screened is the number of candidates examined, flagged or not.
var Screened = Field{Name: "screened", Noun: "The number screened", Min: 1, Max: MaxCount, Optional: true}

var roleList = Role{Option{"list", "A list (1 or 0)"}, ""}

var screeningSchema = schema{
	roles: []Role{roleID, roleList, roleCount},
	name: func(headers []string) []Role {
		roles := make([]Role, len(headers))
		for i, header := range headers {
			switch w := wordsOf(header); {
			case w.is(countWords):
				roles[i] = roleCount
			case w.is(idWords + " candidate case patient slide name"):
				roles[i] = roleID
			}
		}
		return roles
	},
	isData: isBinaryRow,
}

// Screening reads a column of yes and no for each list, and adds the
// candidates that no list flagged.
func (f *Form) Screening() calc.Screening {
	s := readTable(f, "Paste a table with a column of 1s and 0s for each list, or choose a file.", (*table).screening)
	screened := f.Count(Screened)
	if !f.OK() {
		return s
	}
	none := slices.IndexFunc(s.Patterns, func(p calc.Pattern) bool { return p.Flags == 0 })
	switch extra := screened - s.Total(); {
	case screened == 0 && none < 0:
		f.Prompt(Screened.Name, "How many candidates were examined in all? The table has none that every list passed over, and the model needs those too.")
	case screened == 0:
	case extra < 0:
		f.Fail(Screened.Name, fmt.Sprintf("The number screened cannot be less than the %s candidates in the table: raise it.", Digits(s.Total())))
	case none < 0:
		s.Patterns = append(s.Patterns, calc.Pattern{Count: extra})
	default:
		s.Patterns[none].Count += extra
	}
	s.Patterns = slices.DeleteFunc(s.Patterns, func(p calc.Pattern) bool { return p.Count == 0 })
	if f.OK() && len(s.Patterns) == 0 {
		f.Fail(Data, "Every count is 0. Enter how many candidates had each row.")
	}
	slices.SortFunc(s.Patterns, func(a, b calc.Pattern) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Flags, b.Flags)) })
	return s
}

func (t *table) screening() (s calc.Screening, err *Error) {
	t.layOut(screeningSchema)
	t.guessBinary(roleList)
	t.settle()
	columns, counts := t.columns(roleList), t.column(roleCount)
	switch n := len(columns); {
	case n < 2:
		return s, t.unrecognised("No lists were found. Give each a column of 1s and 0s, or of yes and no.")
	case n == 2:
		return s, tableError("Two lists are not enough. Their four patterns cannot settle five unknowns: the number of true cases, and each list’s misses and false calls. " +
			"Add a third list. If neither makes false calls, they are two samples: use the calculator.")
	case n > MaxLists:
		return s, tableError(fmt.Sprintf("There are %d lists, and the limit is 12. Set some to “Not used”.", n))
	case counts >= 0:
		if err := t.need(roleCount); err != nil {
			return s, err
		}
	}
	for i, column := range columns {
		s.Lists = append(s.Lists, cmp.Or(Clip(t.header.cell(column), 40), fmt.Sprint("List ", i+1)))
	}
	// Where a blank means no, a row with only a name or a count is a candidate that no list flagged.
	if err := t.prune(slices.Concat(columns, t.columns(roleCount), t.columns(roleID)), t.column(roleID)); err != nil {
		return s, err
	}
	reader, index := t.binaryReader(columns), map[uint]int{}
	for _, r := range t.body {
		p := calc.Pattern{Count: 1}
		if err = reader.read(r, func(list int) { p.Flags |= 1 << list }); err == nil && counts >= 0 {
			p.Count, err = t.count(r, counts, Field{Noun: "The count", Max: MaxCount})
		}
		if err != nil {
			return s, err
		}
		if at, known := index[p.Flags]; known {
			s.Patterns[at].Count += p.Count
		} else {
			index[p.Flags], s.Patterns = len(s.Patterns), append(s.Patterns, p)
		}
	}
	t.doubtUnusedCounts(len(s.Patterns))
	return s, nil
}
