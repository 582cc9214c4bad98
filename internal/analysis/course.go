package analysis

import (
	"regexp"

	"recapture/internal/input"
)

// Course is how a textbook writes and works the estimate. The zero value is
// M, C and R, Chapman's estimate, and the textbook interval.
type Course struct {
	Notation  Notation
	Estimator string
	Interval  string
}

// The estimators and the intervals for homework, other than the usual ones.
const (
	LincolnPetersen = "lincoln_petersen"
	Bailey          = "bailey"
	ChapmanNormal   = "chapman_normal"
	Poisson         = "poisson"
)

// Notation names a set of symbols for the three counts.
type Notation string

// The notations other than M, C and R.
const (
	Numbered Notation = "n1n2m2"
	Lettered Notation = "mnm"
)

var symbols = map[Notation]map[string]string{
	Numbered: {"M": "n₁", "C": "n₂", "R": "m₂"},
	Lettered: {"M": "M", "C": "n", "R": "m"},
}

var (
	notationChoice = input.Choice{Field: "notation", Label: "Symbols", Options: []input.Option{
		{Label: "M, C, R"},
		{Value: string(Numbered), Label: "n₁, n₂, m₂"},
		{Value: string(Lettered), Label: "M, n, m"},
	}}
	estimatorChoice = input.Choice{Field: "estimator", Label: "Estimate to report", Options: []input.Option{
		{Label: "Chapman"},
		{Value: LincolnPetersen, Label: "Lincoln–Petersen"},
		{Value: Bailey, Label: "Bailey"},
	}}
	intervalChoice = input.Choice{Field: "homework", Label: "Interval for homework", Options: []input.Option{
		{Label: "Textbook"},
		{Value: ChapmanNormal, Label: "Chapman ± z·SE"},
		{Value: Poisson, Label: "Poisson"},
	}}
)

// CourseChoices are the fields of a [Course].
var CourseChoices = []input.Choice{notationChoice, estimatorChoice, intervalChoice}

func (r *request) course() Course {
	return Course{
		Notation:  Notation(r.OneOf(notationChoice)),
		Estimator: r.OneOf(estimatorChoice),
		Interval:  r.OneOf(intervalChoice),
	}
}

// NotationOf returns a form's notation, which labels need even while its counts are wrong.
// One that is not known gives M, C and R.
func NotationOf(form input.Form) Notation { return Notation(form.Text(notationChoice.Field)) }

// Of returns the symbol that stands for M, C or R.
func (n Notation) Of(usual string) string {
	if symbols[n] == nil {
		return usual
	}
	return symbols[n][usual]
}

var usualSymbol = regexp.MustCompile(`\b[MCR]\b`)

// Rewrite puts the notation's symbols into a text that has M, C and R.
func (n Notation) Rewrite(text string) string {
	if symbols[n] == nil {
		return text
	}
	return usualSymbol.ReplaceAllStringFunc(text, n.Of)
}
