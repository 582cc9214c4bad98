package table

import (
	"slices"

	"recapture/internal/format"
)

// Scoops are the rows of a table of trials.
type Scoops struct {
	Rows []SurveyRow
	// OwnMarks says that the table has a column of M.
	OwnMarks bool
}

var trialsSchema = schema{
	roles:  surveysSchema.roles,
	name:   nameTrials,
	isData: func(r row) bool { return r.count(isCount) >= 2 }, // C and R
}

// nameTrials takes "marked" for R where no other column could be, as on a
// worksheet that lists the marked and the unmarked in each scoop.
func nameTrials(headers []string) []Role {
	roles := nameSurveys(headers)
	for i, header := range headers {
		if roles[i] == unused && wordsOf(header).has("total") && !slices.Contains(roles, roleCaught) {
			roles[i] = roleCaught
		}
	}
	if !slices.Contains(roles, roleRecaptured) {
		replace(roles, roleMarked, roleRecaptured)
	}
	return roles
}

// Trials returns a reader of a table with a row a trial. marked stands for M if
// the table has no column of it; it may be 0 while the user has yet to give it.
func Trials(marked int) func(*Source) (Scoops, Account) {
	return func(s *Source) (Scoops, Account) {
		return read(s, "Enter the counts of your first trial.", func(t *table) (Scoops, *fault) {
			return t.trials(marked)
		})
	}
}

func (t *table) trials(marked int) (Scoops, *fault) {
	t.layOut(trialsSchema)
	t.guessTrials(marked > 0)
	t.settle()
	if err := t.need(t.catchRole(), roleRecaptured); err != nil {
		return Scoops{}, err
	}
	columns := t.surveyColumns()
	columns.sharedMarks = marked
	scoops := Scoops{OwnMarks: t.has(roleMarked)}
	if scoops.OwnMarks {
		if err := t.need(roleMarked); err != nil {
			return scoops, err
		}
	}
	rows, err := t.surveyRows(columns, "Trial")
	scoops.Rows = rows
	for i, row := range rows {
		r := t.body[i]
		t.Grid = append(t.Grid, []string{
			row.Label,
			format.Clip(r.cell(columns.marked), longestLabel),
			format.Clip(r.cell(columns.catch), longestLabel),
			format.Clip(r.cell(columns.recaptured), longestLabel),
		})
	}
	return scoops, err
}

// guessTrials reads three bare columns as M, C and R, unless M is given and
// the first one numbers the rows.
func (t *table) guessTrials(markedGiven bool) {
	if !markedGiven || len(t.body) == 0 || !t.numbersRows(0) {
		t.guessCounts(roleMarked, roleCaught, roleRecaptured)
	}
	if !t.has(roleRecaptured) {
		t.guessCounts(roleCaught, roleRecaptured)
	}
	t.guessLabel()
}
