package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// Series is repeated visits to one population.
type Series struct {
	Visits []calc.Visit
	Labels []string
	// Captures is nil if only a summary table was given.
	Captures *Captures
}

var visitRoles = []Role{roleLabel, roleCaught, roleRecaptured, roleReleased, roleNewMarks, roleUnmarked}

// nameVisits names a summary table's columns. The marks at large are worked
// out, so a column of them is not used.
func nameVisits(headers []string) []Role {
	roles := nameCounts(headers)
	at := func(symbol string) int {
		return slices.IndexFunc(headers, func(h string) bool { return symbolOf(h) == symbol })
	}
	// Under n, m and R, as in the literature on open populations, R is the released.
	for _, trio := range [][3]string{{"n", "m", "R"}, {"n", "m", "r"}, {"N", "M", "R"}} {
		if n, m := at(trio[0]), at(trio[1]); n >= 0 && m >= 0 {
			roles[n], roles[m] = roleCaught, roleRecaptured
			if r := at(trio[2]); r >= 0 {
				roles[r] = roleReleased
			}
			break
		}
	}
	replace(roles, roleMarked, unused)
	for i, header := range headers {
		if roles[i] == roleLabel {
			roles[i] = unused
		}
		if !slices.Contains(roles, roleLabel) && whenRole(wordsOf(header)) != unused && roles[i] == unused {
			roles[i] = roleLabel
		}
	}
	return roles
}

var visitSchema = schema{
	roles:  slices.Concat(visitRoles, historyRoles),
	name:   nameVisits,
	isData: func(r row) bool { return r.count(isCount) >= 2 },
}

// Repeated reads a summary table with a row a visit, or capture histories.
func Repeated(form input.Form) (Series, Account) {
	return read(form, "Paste a table with a row a visit, or capture histories, or choose a file.", func(t *table) (Series, *fault) {
		series, err := t.series()
		if err != nil {
			return series, err
		}
		fished := slices.DeleteFunc(slices.Clone(series.Visits), func(v calc.Visit) bool { return v.Caught == 0 })
		switch len(fished) {
		case 2:
			err = tableFault(fmt.Sprintf("There are two visits with a catch, and this tool needs three or more. Use the calculator, with M = %d, C = %d and R = %d.",
				fished[0].Released, fished[1].Caught, fished[1].Recaptured))
		case 0, 1:
			err = tableFault("This tool needs three or more visits with a catch. Add the others.")
		}
		return series, err
	})
}

// series tells the two kinds of table apart: by the user's choice of roles, or
// else by the header, or else by the cells.
func (t *table) series() (Series, *fault) {
	summary := *t
	summary.layOut(visitSchema)
	isSummary := summary.column(roleRecaptured) >= 0 && summary.column(summary.catchRole()) >= 0 && summary.mostly(summary.column(roleRecaptured), isCount) &&
		!slices.ContainsFunc(summary.header.cells, func(h string) bool { return wordsOf(h).is(idWords) })
	if !t.chose(historyRoles) && (isSummary || t.chose(visitRoles)) {
		*t = summary
		return t.summary()
	}
	captures, err := t.captures(visitSchema.roles)
	if err == nil {
		return Series{captures.Visits(), captures.Labels, captures}, nil
	}
	if err.unrecognised && !t.chose(historyRoles) && !t.has(roleID) {
		*t = summary
		return t.summary()
	}
	return Series{}, err
}

func (t *table) summary() (series Series, err *fault) {
	t.guessCounts(roleCaught, roleRecaptured)
	t.settle()
	catch := t.catchRole()
	if err := t.need(catch, roleRecaptured); err != nil {
		return series, err
	}
	if err := t.prune([]int{t.column(catch), t.column(roleRecaptured)}, t.column(roleLabel)); err != nil {
		return series, err
	}
	if len(t.body) > MaxOccasions {
		return series, lineFault(t.body[MaxOccasions].line, errTooManyOccasions)
	}
	marks := 0
	for i, r := range t.body {
		v, err := t.visit(r, catch, marks)
		if err != nil {
			return series, err
		}
		marks += v.Released - v.Recaptured
		series.Visits = append(series.Visits, v)
		series.Labels = append(series.Labels, cmp.Or(label(r, t.columns(roleLabel)), strconv.Itoa(i+1)))
	}
	return series, nil
}

// visit reads a row, given the marks at large before it.
func (t *table) visit(r row, catch Role, marks int) (v calc.Visit, err *fault) {
	read := func(role Role, fallback int, mayBeMissing bool) int {
		column := t.column(role)
		if column < 0 || mayBeMissing && isMissing(r.cell(column)) {
			return fallback
		}
		n, fault := t.count(r, column, input.Field{Noun: role.Label, Max: input.MaxCount})
		err = cmp.Or(err, fault)
		return n
	}
	v.Caught = read(catch, 0, false)
	v.Recaptured = read(roleRecaptured, 0, marks == 0 || v.Caught == 0)
	v.Caught += v.Recaptured * one(catch == roleUnmarked)
	v.Released = read(roleReleased, v.Recaptured+read(roleNewMarks, v.Caught-v.Recaptured, true), true)
	switch err = cmp.Or(t.overflows(r), err); {
	case err != nil:
	case v.Recaptured > v.Caught:
		err = t.cellFault(r, t.column(roleRecaptured), fmt.Sprintf("%s recaptures are more than the %s caught. The catch includes the marked animals.", format.Whole(v.Recaptured), format.Whole(v.Caught)))
	case v.Recaptured > marks:
		err = t.cellFault(r, t.column(roleRecaptured), fmt.Sprintf("%s recaptures are more than the %s marked before this visit. Check the counts and the order of the rows.", format.Whole(v.Recaptured), format.Whole(marks)))
	case v.Released > v.Caught:
		err = t.cellFault(r, max(t.column(roleReleased), t.column(roleNewMarks)), fmt.Sprintf("%s released are more than the %s caught. Lower the number.", format.Whole(v.Released), format.Whole(v.Caught)))
	}
	return v, err
}
