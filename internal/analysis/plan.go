package analysis

import (
	"context"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// Plan sizes the samples of a study that is still to be done.
var Plan = Tool[PlanResult]{compute: plan}

// The fields of a plan, beside [Population].
var (
	Precision    = input.Field{Name: "precision", Noun: "The precision", Min: 0.1, Max: 100}
	PlannedMarks = optional(input.Marked)
)

func optional(field input.Field) input.Field {
	field.Optional = true
	return field
}

// PlanResult is the least effort that meets a target.
type PlanResult = calc.Plan

func plan(ctx context.Context, r *request) (*PlanResult, error) {
	target := calc.Target{
		Population: r.Count(Population),
		Precision:  r.Share(Precision),
		Confidence: r.Confidence(),
	}
	marked := readSample(r.Reader, PlannedMarks, target.Population)
	if !r.OK() {
		return nil, errInvalid
	}
	return target.Plan(ctx, marked)
}
