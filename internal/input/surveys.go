package input

import (
	"cmp"
	"fmt"
	"slices"

	"recapture/internal/calc"
)

// TrueSize is the size of the population, where a class or a trial knows it.
var TrueSize = Field{Name: "true_size", Noun: "The true size", Min: 1, Max: MaxCount, Optional: true}

// SurveyRow is a survey in a table, or what is wrong with it.
type SurveyRow struct {
	Label  string
	Survey calc.Survey
	Error  *Error
}

var surveySchema = schema{
	roles: []Role{roleLabel, roleMarked, roleCaught, roleRecaptured, roleUnmarked},
	name: func(headers []string) []Role {
		roles := nameCounts(headers)
		for _, other := range []Role{roleReleased, roleNewMarks} {
			if slices.Contains(roles, roleMarked) {
				replace(roles, other, Role{})
			} else {
				replace(roles, other, roleMarked)
			}
		}
		return roles
	},
	isData: func(r row) bool { return r.count(isCount) >= 3 },
}

// Surveys reads a table with a row a survey. A bad row does not stop the others.
func (f *Form) Surveys() []SurveyRow {
	return readTable(f, "Paste a table with a row a survey, or choose a file.", func(t *table) ([]SurveyRow, *Error) {
		t.layOut(surveySchema)
		t.guessCounts(roleMarked, roleCaught, roleRecaptured)
		t.settle()
		catch := t.catchColumn()
		if err := t.need(roleMarked, catch, roleRecaptured); err != nil {
			return nil, err
		}
		columns, labels := []int{t.column(roleMarked), t.column(catch), t.column(roleRecaptured)}, t.columns(roleLabel)
		if err := t.prune(columns, t.column(roleLabel)); err != nil {
			return nil, err
		}
		rows, work := make([]SurveyRow, len(t.body)), 0.0
		for i, r := range t.body {
			if rows[i].Label = label(r, labels); rows[i].Label == "" {
				rows[i].Label = fmt.Sprint("Survey ", i+1)
			}
			rows[i].Survey, rows[i].Error = t.survey(r, columns, catch == roleUnmarked)
			if work += rows[i].Survey.Work(); work > calc.MaxTableWork {
				return nil, lineError(r.line, "this many surveys with counts this large take too long for one request. Split the table above this line.")
			}
		}
		return rows, nil
	})
}

// survey reads the columns of M, C and R.
func (t *table) survey(r row, columns []int, unmarkedOnly bool) (calc.Survey, *Error) {
	catch := Caught
	if unmarkedOnly {
		catch = Field{Noun: roleUnmarked.Label, Max: MaxCount}
	}
	marked, badM := t.count(r, columns[0], Marked)
	caught, badC := t.count(r, columns[1], catch)
	recaptured, badR := t.count(r, columns[2], Recaptured)
	if err := cmp.Or(t.overflows(r), badM, badC, badR); err != nil {
		return calc.Survey{}, err
	}
	s := calc.Survey{Marked: marked, Caught: caught + recaptured*one(unmarkedOnly), Recaptured: recaptured}
	if err := Caught.check(float64(s.Caught)); err != nil {
		return calc.Survey{}, t.fault(r, columns[1], fmt.Sprintf("%s %v.", Caught.Noun, err))
	}
	if err := checkRecaptures(s); err != nil {
		return calc.Survey{}, t.fault(r, columns[2], fmt.Sprintf("%s %v.", Recaptured.Noun, err))
	}
	return s, nil
}
