package table

import (
	"cmp"
	"slices"

	"recapture/internal/format"
	"recapture/internal/input"
)

// The roles of the three shapes in which passes come: a row a pass, a column a
// pass, and a row an animal.
var (
	roleRemoved    = Role{"caught", "Caught on this pass", "caught"}
	rolePassColumn = Role{"pass", "The catch of one pass", ""}
	rolePassNumber = Role{"pass_number", "Number of the pass", "label"}
)

const passWords = "pass passes run sweep haul removal round shock"

var removalSchema = schema{
	roles:  []Role{rolePassNumber, roleRemoved, rolePassColumn},
	name:   nameRemoval,
	isData: func(r row) bool { return r.count(isCount) >= 1 },
}

func nameRemoval(headers []string) []Role {
	roles := make([]Role, len(headers))
	for i, header := range headers {
		w := wordsOf(stem(header))
		counted := w.has(catchWords+" removed taken") || w.is(countWords+" c fish")
		switch {
		case w.has(derivedWords + " total effort"):
		case (counted || w.has(passWords) || w.is("p")) && (hasDigit(header) || w.has("first second third fourth")):
			roles[i] = rolePassColumn
		case counted:
			roles[i] = roleRemoved
		case w.has(passWords):
			roles[i] = rolePassNumber
		}
	}
	return roles
}

// Removal reads the catch of each pass.
func Removal(s *Source) ([]int, Account) {
	return read(s, "Paste a table with a row for each pass, or choose a file.", (*table).removal)
}

func (t *table) removal() ([]int, *fault) {
	t.layOut(removalSchema)
	t.guessRemoval()
	t.settle()
	readPasses := t.passesDown
	switch {
	case t.has(rolePassColumn):
		readPasses = t.passesAcross
	case t.has(rolePassNumber) && !t.has(roleRemoved):
		readPasses = t.passesOfAnimals
	}
	catches, err := readPasses()
	if err != nil {
		return nil, err
	}
	total := 0
	for _, caught := range catches {
		total += caught
	}
	t.summarise(format.Whole(len(catches))+format.Agree(len(catches), " pass", " passes"), format.Counted(total, "animal"))
	return catches, nil
}

// doubtEffort warns of passes whose effort differs by more than a tenth.
func (t *table) doubtEffort() {
	for column := range t.roles {
		var efforts []float64
		for _, cell := range cells(t.body, column) {
			if effort, err := input.ParseDecimal(cell); err == nil {
				efforts = append(efforts, effort)
			}
		}
		headed := t.words(column).has("effort seconds secs minutes hours traps duration")
		if headed && efforts != nil && slices.Max(efforts) > 1.1*slices.Min(efforts) {
			t.warn("unequal_effort", "The effort in "+t.name(column)+" differs between the passes, and this method takes it to be equal. "+
				"Less effort on later passes makes the estimate too low. Use Leslie’s method instead, as in R’s FSA.")
		}
	}
}

func (t *table) guessRemoval() {
	if t.HeaderLine == 0 && len(t.body) == 1 {
		for i := range t.roles {
			t.roles[i] = rolePassColumn
		}
		return
	}
	t.guessCounts(roleRemoved)
}

func (t *table) passesDown() ([]int, *fault) {
	if err := t.need(roleRemoved); err != nil {
		return nil, err
	}
	column := t.column(roleRemoved)
	if err := t.prune([]int{column}, t.column(rolePassNumber)); err != nil {
		return nil, err
	}
	if err := t.refuseStacked(); err != nil {
		return nil, err
	}
	t.doubtEffort()
	var catches []int
	for _, r := range t.body {
		n, err := t.count(r, column, anyCount("The catch"))
		if err := cmp.Or(t.overflows(r), err); err != nil {
			return nil, err
		}
		catches = append(catches, n)
	}
	return catches, nil
}

func (t *table) passesAcross() ([]int, *fault) {
	columns := t.columns(rolePassColumn)
	if err := t.prune(columns, -1); err != nil {
		return nil, err
	}
	if len(t.body) > 1 {
		return nil, t.mustChooseGroup(max(slices.Index(t.roles, unused), 0), "Each row of passes is a population of its own.")
	}
	t.sortNumbered(columns)
	r := t.body[0]
	for isMissing(r.cell(columns[len(columns)-1])) && len(columns) > 1 { // a site with fewer passes than others
		columns = columns[:len(columns)-1]
	}
	catches := make([]int, len(columns))
	for i, column := range columns {
		n, err := t.count(r, column, anyCount("The catch"))
		if err != nil {
			return nil, err
		}
		catches[i] = n
	}
	return catches, nil
}

// passesOfAnimals counts the rows of each pass.
func (t *table) passesOfAnimals() ([]int, *fault) {
	column := t.column(rolePassNumber)
	if err := t.prune([]int{column}, -1); err != nil {
		return nil, err
	}
	var catches []int
	for _, r := range t.body {
		pass, err := t.count(r, column, input.Field{Noun: "The pass", Min: 1, Max: MaxOccasions})
		if err != nil {
			return nil, err
		}
		for len(catches) < pass {
			catches = append(catches, 0)
		}
		catches[pass-1]++
	}
	if slices.Max(catches) == 1 { // a row a pass, whose catch has a header that is not known
		return nil, t.need(roleRemoved)
	}
	t.doubtColumns(rowEach(len(t.body)))
	return catches, nil
}
