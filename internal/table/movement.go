package table

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

const longestSiteName = 60

var roleDestination = Role{"recaptured_at", "Recaptured at a site", ""}

// siteRoles are those of the columns that stand before the recaptures.
var siteRoles = []Role{roleLabel, roleMarked, roleCaught}

var movementSchema = schema{
	roles: slices.Concat(siteRoles, []Role{roleDestination}),
	name:  nameSites,
	// The smallest table has M, C and the recaptures at two sites.
	isData: func(r row) bool { return r.count(isCount) >= 4 },
}

func nameSites(headers []string) []Role {
	roles := nameSurveys(headers)
	for i, role := range roles {
		// A later column that seems to have one of these roles is a site's.
		if !slices.Contains(siteRoles, role) || slices.Contains(roles[:i], role) {
			roles[i] = unused
		}
		// Darroch wrote a for the marked.
		if headers[i] == "a" && i < len(siteRoles) && !slices.Contains(roles, roleMarked) {
			roles[i] = roleMarked
		}
	}
	return roles
}

// Movement reads a row a site: its name, its marked, its catch, and where its
// marked were recaptured.
func Movement(s *Source) ([]calc.Site, Account) {
	return read(s, "Enter a row for each site, or choose a file.", (*table).movement)
}

// siteColumns says where each part of a site's row is.
type siteColumns struct {
	name, marked, caught int
	destinations         []int
}

func (t *table) movement() ([]calc.Site, *fault) {
	if err := t.readMatrix(); err != nil {
		return nil, err
	}
	t.layOut(movementSchema)
	t.guessSites()
	t.settle()
	if err := t.need(siteRoles...); err != nil {
		return nil, err
	}
	columns := siteColumns{name: t.column(roleLabel), marked: t.column(roleMarked), caught: t.column(roleCaught)}
	if !t.writtenByGrid() {
		if err := t.prune([]int{columns.marked, columns.caught}, columns.name); err != nil {
			return nil, err
		}
	}
	destinations, err := t.destinations()
	if err != nil {
		return nil, err
	}
	columns.destinations = destinations
	t.summarise(format.Counted(len(t.body), "site"))
	t.fillGrid(append([]int{columns.name, columns.marked, columns.caught}, destinations...))
	return t.sites(columns)
}

// writtenByGrid recognises the table that the page's grid writes, in which
// every row is a site, even one that is still blank. A pasted table that is
// only shown on the grid may still have totals and notes.
func (t *table) writtenByGrid() bool {
	if !t.onGrid() || len(t.header.cells) != len(siteRoles)+len(t.body) {
		return false
	}
	for i, r := range t.body {
		if r.cell(0) != t.header.cell(len(siteRoles)+i) || t.roles[min(len(siteRoles)+i, len(t.roles)-1)] == unused {
			return false
		}
	}
	return true
}

// fillGrid records the cells of the given columns for the page's grid.
func (t *table) fillGrid(columns []int) {
	for _, r := range t.body {
		cells := make([]string, len(columns))
		for i, column := range columns {
			cells[i] = format.Clip(r.cell(column), longestSiteName)
		}
		t.Grid = append(t.Grid, cells)
	}
}

// siteNamed returns the row whose name a header is, or ends in, or -1.
func (t *table) siteNamed(header string) int {
	names := max(t.column(roleLabel), 0)
	for ending := wordsOf(header); len(ending) > 0; ending = ending[1:] {
		for i, r := range t.sample() {
			if slices.Equal(wordsOf(r.cell(names)), ending) {
				return i
			}
		}
	}
	return -1
}

func (t *table) guessSites() {
	const fewestSites = 2
	if t.header.cells == nil && len(t.roles) >= len(siteRoles)+fewestSites {
		copy(t.roles, siteRoles)
	}
	// The names come first, unless another column is headed and filled like names.
	named := t.has(roleLabel) && !t.mostly(t.column(roleLabel), isCount)
	if len(t.roles) > 0 && t.roles[0] == unused && !named {
		replace(t.roles, roleLabel, unused)
		t.roles[0] = roleLabel
	}
	for _, column := range t.guessDestinations() {
		t.roles[column] = roleDestination
	}
}

// guessDestinations returns the columns that are headed by a site's name. It
// adds the other columns of counts if those are too few.
func (t *table) guessDestinations() []int {
	fewRows := len(t.body) <= 2*MaxSites // a longer table is refused, so its names are not searched
	var named, other []int
	for i, role := range t.roles {
		header := t.header.cell(i)
		switch {
		case role != unused || isTotal(header):
		case fewRows && t.siteNamed(header) >= 0:
			named = append(named, i)
		case t.mostly(i, isCount):
			other = append(other, i)
		}
	}
	enoughNamed := len(named) >= len(t.body)-1 // the last row may be a total
	squareWithOthers := len(named)+len(other) == len(t.body)
	if enoughNamed && !squareWithOthers {
		return named
	}
	return append(named, other...)
}

// destinations returns the column of each site: by name if the headers have
// them all, or else in order.
func (t *table) destinations() ([]int, *fault) {
	columns := t.columns(roleDestination)
	sites := len(t.body)
	switch {
	case sites < 2:
		return nil, tableFault("There is one site, and this tool needs two or more. Add another, or use the calculator.")
	case sites > MaxSites:
		return nil, lineFault(t.body[MaxSites].line, "there are more than 30 sites. Merge neighbouring ones.")
	case len(columns) != sites:
		return nil, t.unrecognised(fmt.Sprintf("There are %d sites but %d columns of recaptures. "+
			"Give each site a column, headed by its name.", sites, len(columns)))
	}
	byName := slices.Repeat([]int{-1}, sites)
	for _, column := range columns {
		if site := t.siteNamed(t.header.cell(column)); site >= 0 {
			byName[site] = column
		}
	}
	if !slices.Contains(byName, -1) {
		return byName, nil
	}
	if !t.writtenByGrid() {
		t.warn("sites_by_order", "The columns of recaptures are not headed by the sites’ names, "+
			"so they are taken in the order of the rows.")
	}
	return columns, nil
}

func (t *table) sites(columns siteColumns) ([]calc.Site, *fault) {
	sites := make([]calc.Site, len(t.body))
	for i, r := range t.body {
		site, err := t.site(r, columns)
		if err != nil {
			return nil, err
		}
		site.Name = cmp.Or(site.Name, fmt.Sprint("Site ", i+1))
		sites[i] = site
	}
	for j, site := range sites {
		recapturedHere := 0
		for _, origin := range sites {
			recapturedHere += origin.Recaptured[j]
		}
		if recapturedHere > site.Caught {
			return nil, t.cellFault(t.body[j], columns.caught, fmt.Sprintf(
				"%s were recaptured at %s, but only %s caught. The catch includes the marked animals.",
				format.Whole(recapturedHere), format.Quoted(site.Name), format.Whole(site.Caught)))
		}
	}
	return sites, nil
}

func (t *table) site(r row, columns siteColumns) (calc.Site, *fault) {
	marked, badMarked := t.count(r, columns.marked, input.Field{Noun: "Marked", Min: 1, Max: input.MaxCount})
	caught, badCaught := t.count(r, columns.caught, input.Field{Noun: "Caught", Min: 1, Max: input.MaxCount})
	if err := cmp.Or(t.overflows(r), badMarked, badCaught); err != nil {
		return calc.Site{}, err
	}
	site := calc.Site{
		Name:       format.Clip(r.cell(columns.name), longestSiteName),
		Marked:     marked,
		Caught:     caught,
		Recaptured: make([]int, len(columns.destinations)),
	}
	recaptured := 0
	for j, column := range columns.destinations {
		if r.cell(column) == "" {
			continue // none
		}
		n, err := t.count(r, column, anyCount("The number recaptured"))
		if err != nil {
			return site, err
		}
		site.Recaptured[j] = n
		recaptured += n
	}
	if recaptured > marked {
		return site, t.cellFault(r, columns.marked, "this row has more recaptures than the "+format.Whole(marked)+
			" marked. Lower them, or raise the number marked.")
	}
	return site, nil
}
