package table

import (
	"fmt"
	"slices"

	"recapture/internal/calc"
)

// Series is repeated visits to one population.
type Series struct {
	calc.Series
	Labels []string
	// Captures is nil if only a row a visit was given.
	Captures *Captures
}

// Repeated reads a table with a row a visit, or capture histories.
func Repeated(s *Source) (Series, Account) {
	return read(s, "Paste a table with a row for each visit, or capture histories, or choose a file.", (*table).repeated)
}

func (t *table) repeated() (Series, *fault) {
	series, err := t.series()
	if err != nil {
		return series, err
	}
	fished := slices.DeleteFunc(slices.Clone(series.Visits), func(v calc.Visit) bool { return v.Caught == 0 })
	switch len(fished) {
	case 0, 1:
		err = tableFault("This tool needs three or more visits with a catch. Add the others.")
	case 2:
		two := calc.Survey{Marked: fished[0].Released, Caught: fished[1].Caught, Recaptured: fished[1].Recaptured}
		err = tableFault(fmt.Sprintf("There are two visits with a catch, and this tool needs three or more. "+
			"Use the calculator, with M = %d, C = %d and R = %d.", two.Marked, two.Caught, two.Recaptured))
		err.twoVisits = &two
	}
	return series, err
}

// series tells the two kinds of table apart: by the user's choice of roles, or
// else by the header, or else by the cells.
func (t *table) series() (Series, *fault) {
	asVisits := t.fork()
	asVisits.layOut(visitSchema)
	historiesChosen := t.chose(historyRoles)
	if !historiesChosen && (asVisits.isHeadedAsVisits() || t.chose(visitRoles)) {
		*t = *asVisits
		return t.visits()
	}
	captures, err := t.captures(visitSchema.roles)
	if err == nil {
		series := calc.Series{Visits: captures.Visits(), Histories: &captures.Histories}
		return Series{Series: series, Labels: captures.Labels, Captures: captures}, nil
	}
	isLogWithoutIDs := t.has(whenRoles...) && !asVisits.has(roleCaught, roleRecaptured, roleUnmarked)
	if err.recognised() || historiesChosen || t.has(roleID) || isLogWithoutIDs {
		return Series{}, err
	}
	*t = *asVisits
	return t.visits()
}
