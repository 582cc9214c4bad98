package repeated

import (
	"fmt"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views"
)

// sentence claims no more than the checks allow.
func sentence(r *analysis.RepeatedResult) string {
	best := r.Best()
	confident := format.Confident(r.Confidence, best.Interval)
	switch {
	case r.Open():
		return openSentence(r)
	case !best.Estimate.Known():
		return "Too few marks came back to say how many; " + confident
	case r.Checks.TrapResponse.Failed():
		return trapSentence(r)
	case r.Checks.EqualCatchability.Failed():
		return "There are " + format.Strong("at least "+format.Counted(best.Estimate, "animal")) +
			", and there may be many more, because some were much easier to catch than others."
	case r.Long():
		return fmt.Sprintf("Only if none came or went in %s are there about %s; %s",
			format.Counted(r.Days, "day"), format.Animals(best.Estimate), confident)
	}
	return "About " + format.Animals(best.Estimate) + "; " + confident + " " + basis(r)
}

// basis says what an estimate without a failed check rests on.
func basis(r *analysis.RepeatedResult) string {
	switch {
	case r.MarkedAsGiven:
		return "This is Schnabel’s estimate, from your own column of marked animals."
	case r.Recommended == calc.BySchnabel:
		return "This is Schnabel’s estimate, which allows for the animals not put back."
	}
	return "This assumes that no animals came or went, and that all were equally easy to catch."
}

func openSentence(r *analysis.RepeatedResult) string {
	text := "Animals seem to have come and gone during this study, so it has " + format.Strong("no single size") + "."
	if !r.TrapHappy() {
		return text
	}
	text += " Animals that learn to like the traps can cause the same pattern."
	if r.Behavioural.Estimate.Known() {
		text += fmt.Sprintf(" If you know that none came or went, allowing for that gives about %s (%s).",
			format.Whole(r.Behavioural.Estimate), format.Span(r.Behavioural.Interval, format.Whole))
	}
	return text
}

// trapSentence gives both answers, since a trend in the catches looks like a response to the trap.
func trapSentence(r *analysis.RepeatedResult) string {
	response := "avoid the traps"
	if r.TrapHappy() {
		response = "come back to the traps"
	}
	text := "The size is " + format.Strong("in doubt") + ", because animals seem to " + response + " once caught. " +
		"A change in your effort would look the same. "
	span := format.Span(r.Behavioural.Interval, format.Whole)
	if r.Behavioural.Estimate.Known() {
		text += fmt.Sprintf("If it was the traps, there are about %s (%s).", format.Whole(r.Behavioural.Estimate), span)
	} else {
		text += "If it was the traps, there are " + span + "."
	}
	best := r.Best()
	return text + fmt.Sprintf(" If not, there are about %s (%s).",
		format.Whole(best.Estimate), format.Span(best.Interval, format.Whole))
}

func untested(r *analysis.RepeatedResult) views.ClosedReasons {
	const (
		needsHistories = "This check needs a record of which animal was caught when, and not only counts."
		needsMore      = "Too few animals were caught more than once."
		needsAllMarked = "This check needs counts in which every new animal was marked and put back."
	)
	switch {
	case r.Histories != nil:
		return views.ClosedReasons{Closure: needsMore, Catchability: needsMore, TrapResponse: needsMore}
	case r.Recaptures == 0:
		return views.ClosedReasons{Closure: needsHistories, Catchability: needsHistories, TrapResponse: needsMore}
	}
	return views.ClosedReasons{Closure: needsHistories, Catchability: needsHistories, TrapResponse: needsAllMarked}
}

// onward offers the tools that fit the data better.
func onward(r *analysis.RepeatedResult) []views.Onward {
	switch {
	case r.Open() || r.Long():
		return []views.Onward{
			{Label: "Estimate survival instead", Link: "./survival"},
			{Label: "Use the robust design", Link: "./robust"},
		}
	case r.MarkedAsGiven:
		return []views.Onward{{Label: "Pool them as several samples", Link: "./trials"}}
	}
	return nil
}
