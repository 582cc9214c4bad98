package table

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// SurveyRow is a survey in a table, or what is wrong with it.
type SurveyRow struct {
	Label  string
	Survey calc.Survey
	Error  *input.Error
	// NoCatch marks a row that has an error only because nothing was caught. It needs no mending.
	NoCatch bool
}

var surveysSchema = schema{
	roles:  []Role{roleLabel, roleMarked, roleCaught, roleRecaptured, roleUnmarked},
	name:   nameSurveys,
	isData: func(r row) bool { return r.count(isCount) >= 3 }, // M, C and R
}

// nameSurveys takes the released or the newly marked for M, if no column is called that.
func nameSurveys(headers []string) []Role {
	roles := nameCounts(headers)
	for _, other := range []Role{roleReleased, roleNewMarks} {
		if slices.Contains(roles, roleMarked) {
			replace(roles, other, unused)
		} else {
			replace(roles, other, roleMarked)
		}
	}
	return roles
}

// SurveyRows are the rows of a table of surveys.
type SurveyRows struct {
	Rows []SurveyRow
	// LookLikeRepeats says that they seem to be samples of one population.
	LookLikeRepeats bool
}

// Surveys reads a table with a row a survey. A bad row does not stop the others.
func Surveys(s *Source) (SurveyRows, Account) {
	return read(s, "Paste a table with a row for each survey, or choose a file.", (*table).surveys)
}

func (t *table) surveys() (SurveyRows, *fault) {
	t.layOut(surveysSchema)
	t.guessCounts(roleMarked, roleCaught, roleRecaptured)
	t.guessLabel()
	t.settle()
	if err := t.need(roleMarked, t.catchRole(), roleRecaptured); err != nil {
		return SurveyRows{}, err
	}
	rows, err := t.surveyRows(t.surveyColumns(), "Survey")
	return SurveyRows{Rows: rows, LookLikeRepeats: t.lookLikeRepeats(rows)}, err
}

// lookLikeRepeats recognises rows that are called trials or the like, or that all have one M.
func (t *table) lookLikeRepeats(rows []SurveyRow) bool {
	const repeatWords = "trial trials scoop scoops sample samples group groups replicate"
	isRepeat := func(name string) bool {
		w := wordsOf(stem(name))
		return w.startsWith(repeatWords) && (len(w) == 1 || len(w) == 2 && (len(w[1]) == 1 || w.endsWith("no number id name")))
	}
	marks := map[int]int{}
	for _, row := range rows {
		if row.Error == nil {
			marks[row.Survey.Marked]++
		}
	}
	if len(marks) == 0 || len(rows) < 2 {
		return false
	}
	for column := range t.roles {
		namesRows := t.roles[column] == roleLabel || t.roles[column] == unused && t.numbersRows(column)
		if namesRows && (isRepeat(t.header.cell(column)) || t.mostly(column, isRepeat)) {
			return true
		}
	}
	return len(marks) == 1 && slices.Collect(maps.Values(marks))[0] > 1
}

// surveyColumns says where the counts of a survey are.
type surveyColumns struct {
	marked, catch, recaptured int
	// unmarkedOnly says that the catch leaves out the recaptures.
	unmarkedOnly bool
	// sharedMarks stands for M if there is no column of it.
	sharedMarks int
}

func (t *table) surveyColumns() surveyColumns {
	return surveyColumns{
		marked:       t.column(roleMarked),
		catch:        t.column(t.catchRole()),
		recaptured:   t.column(roleRecaptured),
		unmarkedOnly: t.catchRole() == roleUnmarked,
	}
}

// surveyRows reads the body. A row without a name is called by the noun and its number.
func (t *table) surveyRows(columns surveyColumns, noun string) ([]SurveyRow, *fault) {
	if err := t.prune([]int{columns.catch, columns.recaptured, columns.marked}, t.column(roleLabel)); err != nil {
		return nil, err
	}
	labels := t.columns(roleLabel)
	rows := make([]SurveyRow, len(t.body))
	var empty []string
	work := 0.0
	for i, r := range t.body {
		rows[i] = t.surveyRow(r, columns)
		rows[i].Label = cmp.Or(label(r, labels), fmt.Sprint(noun, " ", i+1))
		if rows[i].NoCatch {
			empty = append(empty, rows[i].Label)
		}
		work += rows[i].Survey.Work()
		if work > calc.MaxTableWork {
			return nil, lineFault(r.line, "this many surveys with counts this large take too long for one request. "+
				"Split the table above this line.")
		}
	}
	t.summarise(format.Counted(len(rows), strings.ToLower(noun)))
	t.doubtSurveyColumns()
	if len(empty) > 0 {
		t.warn("no_catch", "A row with no catch gives no estimate, so it is left out, and its animals are not counted: "+
			format.Examples(empty)+".")
	}
	return rows, nil
}

func (t *table) surveyRow(r row, columns surveyColumns) SurveyRow {
	if r.cell(columns.catch) == "0" && r.cell(columns.recaptured) == "0" {
		return SurveyRow{NoCatch: true, Error: &lineFault(r.line, "there was no catch.").Error}
	}
	survey, err := t.survey(r, columns)
	if err != nil {
		return SurveyRow{Error: &err.Error}
	}
	return SurveyRow{Survey: survey}
}

func (t *table) survey(r row, columns surveyColumns) (calc.Survey, *fault) {
	catch := input.Caught
	if columns.unmarkedOnly {
		catch = anyCount(roleUnmarked.Label)
	}
	marked, badMarked := columns.sharedMarks, (*fault)(nil)
	if columns.marked >= 0 {
		marked, badMarked = t.count(r, columns.marked, input.Marked)
	}
	caught, badCaught := t.count(r, columns.catch, catch)
	recaptured, badRecaptured := t.count(r, columns.recaptured, input.Recaptured)
	if err := cmp.Or(t.overflows(r), badMarked, badCaught, badRecaptured); err != nil {
		return calc.Survey{}, err
	}
	if columns.unmarkedOnly {
		caught += recaptured
	}
	survey := calc.Survey{Marked: marked, Caught: caught, Recaptured: recaptured}
	if err := input.Caught.Check(float64(caught)); err != nil {
		return calc.Survey{}, t.cellFault(r, columns.catch, input.Caught.Sentence(err))
	}
	if err := input.CheckRecaptures(survey); err != nil {
		return calc.Survey{}, t.cellFault(r, columns.recaptured, input.Recaptured.Sentence(err))
	}
	return survey, nil
}

// doubtSurveyColumns offers the columns of groups, and warns of deaths, which M must not include.
func (t *table) doubtSurveyColumns() {
	for column, role := range t.roles {
		w := t.words(column)
		switch {
		case role == unused && w.has(deadWords) && sumOf(t.body, column) > 0 && !t.settled(column):
			t.warnOfUnused(column, "The counts in "+t.name(column)+" are not used. If M still includes animals that died or were kept")
		case (role == unused || role == roleLabel) && w.has(groupWords+" "+yearWords):
			if groups := len(t.groupsIn(column)); 1 < groups && groups < len(t.body) && groups <= maxGroups {
				t.offerGroups(column)
			}
		}
	}
}
