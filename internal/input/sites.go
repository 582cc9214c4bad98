package input

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"recapture/internal/calc"
)

var roleDestination = Role{Option{"recaptured_at", "Recaptured at a site"}, ""}

var siteSchema = schema{
	roles: []Role{roleLabel, roleMarked, roleCaught, roleDestination},
	name: func(headers []string) []Role {
		roles := surveySchema.name(headers)
		for i, role := range roles { // any later column that seems to be one of these is a site's
			if !slices.Contains([]Role{roleLabel, roleMarked, roleCaught}, role) || slices.Contains(roles[:i], role) {
				roles[i] = Role{}
			}
			if headers[i] == "a" && i < 3 && !slices.Contains(roles, roleMarked) {
				roles[i] = roleMarked
			}
		}
		return roles
	},
	isData: func(r row) bool { return r.count(isCount) >= 4 },
}

// Sites reads a row a site: its name, its marked, its catch, and where its
// marked were recaptured. It leaves those cells in [Form.Grid].
func (f *Form) Sites() []calc.Site {
	return readTable(f, "Enter a row for each site, or choose a file.", func(t *table) ([]calc.Site, *Error) {
		t.layOut(siteSchema)
		t.guessSites()
		t.settle()
		if err := t.need(roleLabel, roleMarked, roleCaught); err != nil {
			return nil, err
		}
		if !t.inGrid() {
			if err := t.prune([]int{t.column(roleMarked), t.column(roleCaught)}, t.column(roleLabel)); err != nil {
				return nil, err
			}
		}
		columns, err := t.destinations()
		if err != nil {
			return nil, err
		}
		columns = append([]int{t.column(roleLabel), t.column(roleMarked), t.column(roleCaught)}, columns...)
		for _, r := range t.body {
			cells := make([]string, len(columns))
			for i, column := range columns {
				cells[i] = Clip(r.cell(column), 60)
			}
			f.Grid = append(f.Grid, cells)
		}
		return t.sites(columns)
	})
}

// inGrid reports whether the table was made by the page's grid, which has no line numbers.
func (t *table) inGrid() bool { return t.form.Text("entry") == "grid" }

// siteNamed returns the row whose name a header is, or ends in, or -1.
func (t *table) siteNamed(header string) int {
	w, label := wordsOf(header), max(t.column(roleLabel), 0)
	for ; len(w) > 0; w = w[1:] {
		if at := slices.IndexFunc(t.sample(), func(r row) bool { return slices.Equal(wordsOf(r.cell(label)), w) }); at >= 0 {
			return at
		}
	}
	return -1
}

func (t *table) guessSites() {
	if t.HeaderLine == 0 && len(t.roles) >= 5 {
		copy(t.roles, []Role{roleLabel, roleMarked, roleCaught})
	}
	if first := t.column(roleLabel); first != 0 && len(t.roles) > 0 && t.roles[0] == (Role{}) && (first < 0 || t.mostly(first, isCount)) {
		replace(t.roles, roleLabel, Role{})
		t.roles[0] = roleLabel
	}
	var named, other []int
	for i, role := range t.roles {
		switch header := t.header.cell(i); {
		case role != (Role{}) || isTotal(header):
		case len(t.body) <= 2*MaxSites && t.siteNamed(header) >= 0:
			named = append(named, i)
		case t.mostly(i, isCount):
			other = append(other, i)
		}
	}
	if len(named) < len(t.body)-1 || len(named)+len(other) == len(t.body) {
		named = append(named, other...)
	}
	for _, i := range named {
		t.roles[i] = roleDestination
	}
}

// destinations returns the column of each site: by name if the headers have
// them all, or else in order.
func (t *table) destinations() ([]int, *Error) {
	columns := t.columns(roleDestination)
	switch n := len(t.body); {
	case n < 2:
		return nil, tableError("There is one site, and this tool needs two or more. Add another, or use the calculator.")
	case n > MaxSites:
		return nil, lineError(t.body[MaxSites].line, "there are more than 30 sites. Merge neighbouring ones.")
	case len(columns) != n:
		return nil, t.unrecognised(fmt.Sprintf("There are %d sites but %d columns of recaptures. Give each site a column, headed by its name.", n, len(columns)))
	}
	byName := slices.Repeat([]int{-1}, len(columns))
	for _, column := range columns {
		if at := t.siteNamed(t.header.cell(column)); at >= 0 {
			byName[at] = column
		}
	}
	if !slices.Contains(byName, -1) {
		return byName, nil
	}
	if !t.inGrid() {
		t.warn("sites_by_order", "The columns of recaptures are not headed by the sites’ names, so they are taken in the order of the rows.")
	}
	return columns, nil
}

// sites reads the columns of the name, marked, caught and each destination.
func (t *table) sites(columns []int) ([]calc.Site, *Error) {
	sites, recapturedAt := make([]calc.Site, len(t.body)), make([]int, len(t.body))
	for i, r := range t.body {
		marked, badM := t.count(r, columns[1], Field{Noun: "Marked", Min: 1, Max: MaxCount})
		caught, badC := t.count(r, columns[2], Field{Noun: "Caught", Min: 1, Max: MaxCount})
		if err := cmp.Or(t.overflows(r), badM, badC); err != nil {
			return nil, err
		}
		sites[i] = calc.Site{Name: cmp.Or(Clip(r.cell(columns[0]), 60), "Site "+strconv.Itoa(i+1)), Marked: marked, Caught: caught, Recaptured: make([]int, len(sites))}
		for j, column := range columns[3:] {
			if r.cell(column) == "" {
				continue // none
			}
			n, err := t.count(r, column, Field{Noun: "The number recaptured", Max: MaxCount})
			if err != nil {
				return nil, err
			}
			if sites[i].Recaptured[j], recapturedAt[j], marked = n, recapturedAt[j]+n, marked-n; marked < 0 {
				return nil, t.fault(r, columns[1], "this row has more recaptures than the "+Digits(sites[i].Marked)+" marked. Lower them, or raise the number marked.")
			}
		}
	}
	for j, site := range sites {
		if recapturedAt[j] > site.Caught {
			return nil, t.fault(t.body[j], columns[2], fmt.Sprintf("%s were recaptured at %s, but only %s caught. The catch includes the marked animals.",
				Digits(recapturedAt[j]), quoted(site.Name), Digits(site.Caught)))
		}
	}
	return sites, nil
}

// MergeField names the field that merges a site, counted from 0, with another, counted from 1.
func MergeField(site int) string { return "merge_" + strconv.Itoa(site+1) }

// Merges returns each of n sites' group, as [calc.MergeSites] takes them.
func (f *Form) Merges(n int) []int {
	group := make([]int, n)
	for i := range group {
		group[i] = i
	}
	for i := range group {
		if with, err := strconv.Atoi(strings.TrimSpace(f.Values.Get(MergeField(i)))); err == nil && 1 <= with && with <= n {
			kept, gone := min(group[i], group[with-1]), max(group[i], group[with-1])
			for j := range group {
				if group[j] == gone {
					group[j] = kept
				}
			}
		}
	}
	firsts := slices.Compact(slices.Sorted(slices.Values(group)))
	for i := range group {
		group[i] = slices.Index(firsts, group[i])
	}
	return group
}
