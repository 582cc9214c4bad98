package analysis

import (
	"context"
	"unicode/utf8"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// Estimate is the calculator: two samples of one population.
var Estimate = Tool[EstimateResult]{compute: estimate, quick: estimateIsQuick}

// The optional fields of an estimate from two samples.
var (
	Area     = input.Field{Name: "area", Noun: "The area", Min: 1e-6, Max: 1e12, Optional: true}
	MarkLoss = input.Field{Name: "mark_loss", Noun: "Mark loss", Max: 100, Optional: true}
)

// AreaUnit is the field that names the unit of [Area].
const AreaUnit = "area_unit"

// EstimateResult is one survey worked out.
type EstimateResult struct {
	*calc.Estimate
	Unit string `json:"-"` // of the area
}

func estimate(_ context.Context, r *request) (*EstimateResult, error) {
	survey := r.survey()
	options := r.estimateOptions()
	if !r.OK() {
		return nil, errInvalid
	}
	return &EstimateResult{Estimate: new(survey.Estimate(options)), Unit: r.Text(AreaUnit)}, nil
}

// estimateIsQuick goes by the once-marked animals in the catch, with which the work grows.
func estimateIsQuick(r *input.Reader) bool {
	const mostOnceMarked = 100_000
	marksKept := 1 - r.Share(MarkLoss)
	return float64(r.Count(input.Recaptured)+1) <= mostOnceMarked*marksKept
}

// survey reads M, C and R.
func (r *request) survey() calc.Survey {
	s := calc.Survey{
		Marked:     r.Count(input.Marked),
		Caught:     r.Count(input.Caught),
		Recaptured: r.Count(input.Recaptured),
	}
	if err := input.CheckRecaptures(s); err != nil {
		r.Fail(input.Recaptured.Name, input.Recaptured.Sentence(err))
	}
	return s
}

// estimateOptions reads the confidence level, the area and the rate of mark
// loss, and checks the unit of area.
func (r *request) estimateOptions() calc.Options {
	const longestUnit = 30
	options := calc.Options{Confidence: r.Confidence(), Area: r.Decimal(Area)}
	if r.Filled(MarkLoss.Name) {
		loss := r.Share(MarkLoss)
		if loss >= 1 {
			r.Fail(MarkLoss.Name, "Mark loss must be below 100%: with every mark gone, none could come back.")
		}
		options.MarkLoss = &loss
	}
	if utf8.RuneCountInString(r.Text(AreaUnit)) > longestUnit {
		r.Fail(AreaUnit, "The unit can have at most 30 characters: write it short, such as ha.")
	}
	return options
}
