package simulate

import (
	"fmt"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views"
)

// nextStep labels the button that leads on from the phase.
func (p *pond) nextStep() string {
	return [phases]string{
		untouched: "Mark " + format.Whole(p.Marked),
		marking:   "Release and mix",
		mixed:     "Catch " + format.Whole(p.Caught),
		recaught:  "Estimate",
		estimated: "Reveal the true N",
		revealed:  "Run it again",
	}[p.phase]
}

func (p *pond) trayLabel() string {
	switch {
	case p.phase == marking:
		return format.Whole(p.Marked) + " marked"
	case p.phase >= recaught:
		return format.Whole(p.Recaptured) + " of " + format.Whole(p.Caught) + " marked"
	}
	return "In hand"
}

// readouts fill in as the study goes on.
func (p *pond) readouts() []views.Readout {
	from := func(first phase, value string) string {
		if p.phase < first {
			return format.Dash
		}
		return value
	}
	truth := format.Whole(p.truth)
	if p.hidden && p.phase < revealed {
		truth = "?"
	}
	return []views.Readout{
		{ID: "pond-marked", Label: "Marked (M)", Value: from(marking, format.Whole(p.Marked))},
		{ID: "pond-caught", Label: "Caught (C)", Value: from(recaught, format.Whole(p.Caught))},
		{ID: "pond-recaptured", Label: "Recaptured (R)", Value: from(recaught, format.Whole(p.Recaptured))},
		{ID: "pond-estimate", Label: "Chapman", Value: from(estimated, format.Whole(p.Chapman())), Lead: true},
		{ID: "pond-truth", Label: "True N", Value: truth},
	}
}

func (p *pond) caption() string {
	switch {
	case p.phase == untouched && p.hidden:
		return "How many are in the pond? Make your guess."
	case p.phase == untouched:
		return "The pond holds " + format.Counted(p.truth, "animal") + ". Pretend that you cannot count them."
	case p.phase == marking:
		return "Catch " + format.Whole(p.Marked) + " and give each a mark."
	case p.phase == mixed:
		return "Let them go, and wait until they have mixed with the rest."
	case p.Caught == 0:
		return "No animal was left to catch, so there is nothing to estimate."
	case p.phase == recaught:
		return fmt.Sprintf("Of the %s caught, %s %s marked: %s of the catch.",
			format.Whole(p.Caught), format.Whole(p.Recaptured), format.Agree(p.Recaptured, "is", "are"),
			format.Percent(float64(p.Recaptured)/float64(p.Caught)))
	case p.phase == estimated:
		return p.estimateCaption()
	}
	return p.revealCaption()
}

func (p *pond) estimateCaption() string {
	confident := format.Confident(p.confidence, p.Interval(p.confidence))
	if p.Recaptured == 0 {
		return "No marks came back; " + confident
	}
	return "About " + format.Animals(p.Chapman()) + "; " + confident
}

func (p *pond) revealCaption() string {
	interval := p.Interval(p.confidence)
	outcome := "missed"
	if interval.Holds(calc.Number(p.truth)) {
		outcome = "held"
	}
	return fmt.Sprintf("The true N is %s. The interval, %s, %s it.",
		format.Strong(format.Whole(p.truth)), format.Span(interval, format.Whole), outcome)
}
