package input

import (
	"fmt"
	"unicode/utf8"

	"recapture/internal/calc"
)

// The fields of the calculator.
var (
	Marked     = Field{Name: "marked", Noun: "Marked (M)", Min: 1, Max: MaxCount}
	Caught     = Field{Name: "caught", Noun: "Caught (C)", Min: 1, Max: MaxCount}
	Recaptured = Field{Name: "recaptured", Noun: "Recaptured (R)", Max: MaxCount}
	Confidence = Field{Name: "confidence", Noun: "The confidence level", Min: 50, Max: 99.9, Default: 95, Optional: true}
	Area       = Field{Name: "area", Noun: "The area", Min: 1e-6, Max: 1e12, Optional: true}
	MarkLoss   = Field{Name: "mark_loss", Noun: "Mark loss", Max: 100, Optional: true}
)

// Survey reads M, C and R.
func (f *Form) Survey() calc.Survey {
	s := calc.Survey{Marked: f.Count(Marked), Caught: f.Count(Caught), Recaptured: f.Count(Recaptured)}
	if err := checkRecaptures(s); err != nil {
		f.Fail(Recaptured.Name, fmt.Sprintf("%s %v.", Recaptured.Noun, err))
	}
	return s
}

// checkRecaptures compares R with those of M and C that were read.
func checkRecaptures(s calc.Survey) error {
	switch {
	case s.Caught > 0 && s.Recaptured > s.Caught:
		return fmt.Errorf("cannot be more than the %s caught: lower R or raise C", Digits(s.Caught))
	case s.Marked > 0 && s.Recaptured > s.Marked:
		return fmt.Errorf("cannot be more than the %s marked: lower R or raise M", Digits(s.Marked))
	}
	return nil
}

// Options reads the confidence level, the area and the rate of mark loss,
// and checks the unit of area.
func (f *Form) Options() calc.Options {
	o := calc.Options{Confidence: f.Confidence(), Area: f.Decimal(Area)}
	if f.Text(MarkLoss.Name) != "" {
		o.MarkLoss = new(f.Decimal(MarkLoss) / 100)
		if *o.MarkLoss >= 1 {
			f.Fail(MarkLoss.Name, "Mark loss must be below 100%: with every mark gone, none could come back.")
		}
	}
	if utf8.RuneCountInString(f.Text("area_unit")) > 30 {
		f.Fail("area_unit", "The unit can have at most 30 characters: write it short, such as ha.")
	}
	return o
}
