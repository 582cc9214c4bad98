// Package twosample shows an estimate from two samples: its readouts, sentence,
// figure and working. The calculator and every tool that comes down to M, C
// and R share it.
package twosample

import (
	"fmt"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views"
)

// Readouts returns the four readouts, blank if e is nil.
func Readouts(e *calc.Estimate) []views.Readout {
	lincolnPetersen := views.Readout{ID: "lincoln-petersen", Label: "Lincoln–Petersen"}
	chapman := views.Readout{ID: "chapman", Label: "Chapman", Tag: "recommended", Lead: true}
	proportion := views.Readout{ID: "recapture-proportion", Label: "Recapture proportion"}
	standardError := views.Readout{ID: "standard-error", Label: "Standard error"}
	if e != nil {
		lincolnPetersen.Value = lincolnPetersenText(e)
		chapman.Value = format.TwoPlaces(e.Chapman)
		proportion.Value = format.Significant(e.RecaptureProportion)
		standardError.Value = format.TwoPlaces(e.StandardError)
	}
	return []views.Readout{lincolnPetersen, chapman, proportion, standardError}
}

func lincolnPetersenText(e *calc.Estimate) string {
	if !e.LincolnPetersen.Known() {
		return "undefined"
	}
	return format.TwoPlaces(e.LincolnPetersen)
}

// Sentence says the answer in plain words. unit is that of the area, if there is one.
func Sentence(e *calc.Estimate, unit string) string {
	best := e.Best()
	text := "about " + format.Animals(best.Chapman)
	if e.Recaptured == 0 {
		text = "too few marks came back to say how many"
	}
	if e.Corrected != nil {
		text = "allowing for " + format.AsGiven(100*e.Corrected.Loss) + "% of marks lost: " + text
	}
	text = format.Capital(text) + "; " + format.Confident(e.Confidence, best.Interval)
	if e.Density != nil {
		text += " That is " + densityText(e.Density, unit) + "."
	}
	return text
}

// densityText gives the density and repeats the area as it was read.
func densityText(d *calc.Density, unit string) string {
	per, units := unit, unit
	if unit == "" {
		per, units = "unit of area", "units"
	}
	return fmt.Sprintf("%s per %s (%s) over %s %s",
		format.Significant(d.Estimate), per, format.Span(d.Interval, format.Significant), format.AsGiven(d.Area), units)
}

// ForAReport states the study and its result as a lab report would.
func ForAReport(e *calc.Estimate, unit string) string {
	interval := func(i calc.Interval) string {
		return "exact " + format.Level(e.Confidence) + " confidence interval " + format.Span(i, format.Whole)
	}
	text := fmt.Sprintf("We marked %s and later caught %s, of which %s %s marked, ",
		format.Counted(e.Marked, "animal"), format.Whole(e.Caught),
		format.Whole(e.Recaptured), format.Agree(e.Recaptured, "was", "were"))
	text += fmt.Sprintf("giving a Chapman estimate of %s (SE %s; %s).",
		format.Counted(e.Chapman, "animal"), format.Fixed(e.StandardError, 1), interval(e.Interval))
	if e.Corrected != nil {
		text += fmt.Sprintf(" Allowing for %s%% mark loss, the estimate is %s (%s).",
			format.AsGiven(100*e.Corrected.Loss), format.Whole(e.Corrected.Chapman), interval(e.Corrected.Interval))
	}
	if e.Density != nil {
		text += " The density is " + densityText(e.Density, unit) + "."
	}
	return text
}
