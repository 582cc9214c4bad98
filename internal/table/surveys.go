package table

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// SurveyRow is a survey in a table, or what is wrong with it.
type SurveyRow struct {
	Label  string
	Survey calc.Survey
	Error  *input.Error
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

// Surveys reads a table with a row a survey. A bad row does not stop the others.
func Surveys(form input.Form) ([]SurveyRow, Account) {
	return read(form, "Paste a table with a row a survey, or choose a file.", (*table).surveys)
}

// surveyColumns says where the counts of a survey are.
type surveyColumns struct {
	marked, catch, recaptured int
	// unmarkedOnly says that the catch leaves out the recaptures.
	unmarkedOnly bool
}

func (t *table) surveys() ([]SurveyRow, *fault) {
	t.layOut(surveysSchema)
	t.guessCounts(roleMarked, roleCaught, roleRecaptured)
	t.settle()
	catch := t.catchRole()
	if err := t.need(roleMarked, catch, roleRecaptured); err != nil {
		return nil, err
	}
	columns := surveyColumns{
		marked:       t.column(roleMarked),
		catch:        t.column(catch),
		recaptured:   t.column(roleRecaptured),
		unmarkedOnly: catch == roleUnmarked,
	}
	if err := t.prune([]int{columns.marked, columns.catch, columns.recaptured}, t.column(roleLabel)); err != nil {
		return nil, err
	}
	labels := t.columns(roleLabel)
	rows := make([]SurveyRow, len(t.body))
	work := 0.0
	for i, r := range t.body {
		rows[i].Label = cmp.Or(label(r, labels), fmt.Sprint("Survey ", i+1))
		survey, err := t.survey(r, columns)
		if err != nil {
			rows[i].Error = &err.Error
		}
		rows[i].Survey = survey
		work += survey.Work()
		if work > calc.MaxTableWork {
			return nil, lineFault(r.line, "this many surveys with counts this large take too long for one request. "+
				"Split the table above this line.")
		}
	}
	return rows, nil
}

func (t *table) survey(r row, columns surveyColumns) (calc.Survey, *fault) {
	catch := input.Caught
	if columns.unmarkedOnly {
		catch = anyCount(roleUnmarked.Label)
	}
	marked, badMarked := t.count(r, columns.marked, input.Marked)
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
