package survival

import (
	"cmp"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views"
)

// headline returns the survival to report, and the time that it is for.
func headline(fit *calc.CJS) (rates []calc.Value, period string) {
	if fit.PerUnit != nil {
		return []calc.Value{fit.PerUnit.Value}, "each " + fit.PerUnit.Unit
	}
	return fit.Survival, "from one occasion to the next"
}

// sentence leads with the residents if some animals were only passing through.
func sentence(s *analysis.SurvivalResult) string {
	switch {
	case s.Residents != nil:
		return "Some animals were only passing through. Of those that stayed, " + survivalText(s.Residents, s.Confidence)
	case s.Checks.Transients.Failed():
		return "Some animals were only passing through, so this is too low: " + survivalText(s.Leading(), s.Confidence)
	case s.Checks.TrapDependence.Failed():
		return "Being caught changed the chance of being caught next, so this may be off: " +
			survivalText(s.Leading(), s.Confidence)
	}
	return format.Capital(survivalText(s.Leading(), s.Confidence))
}

func survivalText(fit *calc.CJS, level calc.Confidence) string {
	rates, period := headline(fit)
	share := views.RangeOf(rates, format.WholePercent)
	survive := "about " + format.Strong(share) + " survive " + period
	switch {
	case share == format.Dash:
		return "these data cannot tell death from being missed."
	case fit.SurvivalVaries:
		return survive + ". The data fit best if that share changed over time."
	case rates[0].Lower.Known():
		return survive + "; " + format.Level(level) + " confident of " +
			format.Strong(format.Span(rates[0].Interval, format.WholePercent)) + "."
	}
	return survive + ", but the data are too thin to give an interval."
}

func readouts(s *analysis.SurvivalResult) []views.Readout {
	fit := s.Leading()
	rates, _ := headline(fit)
	label := "Survival"
	if s.Residents != nil {
		label = "Residents’ survival"
	}
	unit := ""
	if fit.PerUnit != nil {
		unit = fit.PerUnit.Unit
	}
	return []views.Readout{
		{ID: "survival", Label: label + " per " + cmp.Or(unit, "interval"), Value: views.RangeOf(rates, format.TwoPlaces), Lead: true},
		{ID: "capture", Label: "Chance of capture", Value: views.RangeOf(fit.Capture, format.TwoPlaces)},
	}
}

func checks(s *analysis.SurvivalResult) []views.Checked {
	return []views.Checked{
		views.TransientsCheck(s.Checks.Transients),
		{
			Assumption: "Being caught did not change them",
			Check:      s.Checks.TrapDependence,
			Warning:    "trap_dependence",
			Clear:      "Animals that were just caught turned up next time as often as those that were missed.",
			Untested:   "This check needs four occasions or more, and animals that were missed and then caught again.",
		},
		{
			Assumption: "Unmarked animals were as easy to catch as marked ones",
			Check:      calc.Untestable,
			Untested:   "Survival does not rest on this, but the sizes and recruits do.",
		},
	}
}

// constantSurvival is what groups are compared by: one rate each, in percent. It
// is for one length of time, since the groups' own gaps may differ.
func constantSurvival(s *analysis.SurvivalResult) views.Headline {
	h := views.Headline{Of: "Survival (%) per " + s.Period, Value: calc.Bare(calc.Unknown)}
	fit := cmp.Or(s.Residents, s.CJS["constant"])
	if fit != nil {
		rate := fit.Survival[0].Raised(s.PeriodOverFirstGap)
		h.Value = calc.Value{Estimate: 100 * rate.Estimate, Interval: calc.Interval{Lower: 100 * rate.Lower, Upper: 100 * rate.Upper}}
	}
	return h
}
