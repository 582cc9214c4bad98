package views

import (
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/chart"
)

// Calculator is the front page.
var Calculator = Tool{
	Topic: Topic{Name: "estimate", Title: "How many are there?", Lead: "Mark some, catch again, count the marks."},
	Examples: []Example{
		{"Fish in a lake", "50 marked, 40 caught, 10 recaptured", survey(50, 40, 10)},
		{"Beetles in a field", "45, 60, 9", survey(45, 60, 9)},
		{"Marbles in a jar", "100, 150, 15", survey(100, 150, 15)},
		{"Frogs with hidden tags", "120, 100, 24", survey(120, 100, 24)},
		{"Frogs with bright paint", "120, 100, 15: predators see the paint", survey(120, 100, 15)},
		{"Crabs that moult", "200, 150, 24, with 20% of marks lost", survey(200, 150, 24, "mark_loss", "20")},
	},
	inputs: estimateInputs,
	below:  estimateFolds(),
}

// survey returns the calculator's fields for the given counts, and any more.
func survey(m, c, r int, more ...string) url.Values {
	return fields(append(more, "marked", strconv.Itoa(m), "caught", strconv.Itoa(c), "recaptured", strconv.Itoa(r))...)
}

// calculate returns the link that opens counts in the calculator.
func calculate(m, c, r int, more ...string) string { return "./?" + survey(m, c, r, more...).Encode() }

// estimateReadouts returns the four readouts, blank if e is nil.
func estimateReadouts(e *calc.Estimate) []readout {
	all := []readout{
		{id: "lincoln-petersen", label: "Lincoln–Petersen", value: dash},
		{id: "chapman", label: "Chapman", tag: "recommended", value: dash, lead: true},
		{id: "recapture-proportion", label: "Recapture proportion", value: dash},
		{id: "standard-error", label: "Standard error", value: dash},
	}
	if e != nil {
		all[0].value = either(e.LincolnPetersen.Known(), fixed(e.LincolnPetersen, 2), "undefined")
		all[1].value = fixed(e.Chapman, 2)
		all[2].value = small(e.RecaptureProportion)
		all[3].value = fixed(e.StandardError, 2)
	}
	return all
}

// densityText gives the density and repeats the area as it was read.
func densityText(d *calc.Density, unit string) string {
	per, units := unit, unit
	if unit == "" {
		per, units = "unit of area", "units"
	}
	return fmt.Sprintf("%s per %s (%s) over %s %s", small(d.Estimate), per, span(d.Interval, small), exact(d.Area), units)
}

func estimateSentence(e *calc.Estimate, unit string) string {
	best := e.Best()
	text := "about " + strong(counted(best.Chapman, "animal"))
	if e.Recaptured == 0 {
		text = "too few marks came back to say how many"
	}
	if e.Corrected != nil {
		text = "allowing for " + exact(100*e.Corrected.Loss) + "% of marks lost: " + text
	}
	text = capital(text) + "; " + confident(e.Confidence, best.Interval)
	if e.Density != nil {
		text += " That is " + densityText(e.Density, unit) + "."
	}
	return text
}

// reportText states the study and its result as a lab report would.
func reportText(e *calc.Estimate, unit string) string {
	interval := func(i calc.Interval) string {
		return "exact " + level(e.Confidence) + " confidence interval " + span(i, whole)
	}
	text := "We marked " + counted(e.Marked, "animal") + " and later caught " + whole(e.Caught) + ", of which " + whole(e.Recaptured) +
		either(e.Recaptured == 1, " was", " were") + " marked, giving a Chapman estimate of " + counted(e.Chapman, "animal") +
		" (SE " + fixed(e.StandardError, 1) + "; " + interval(e.Interval) + ")."
	if c := e.Corrected; c != nil {
		text += fmt.Sprintf(" Allowing for %s%% mark loss, the estimate is %s (%s).", exact(100*c.Loss), whole(c.Chapman), interval(c.Interval))
	}
	if e.Density != nil {
		text += " The density is " + densityText(e.Density, unit) + "."
	}
	return text
}

// likelihoodScale frames the interval and the estimates, and the animals seen
// unless they are so few that the curve would be squeezed.
func likelihoodScale(e *calc.Estimate) chart.Scale {
	best, smallest := e.Best(), e.Smallest()
	lower, upper := float64(min(best.Interval.Lower, best.Chapman)), float64(max(best.Interval.Upper, best.LincolnPetersen))
	if !best.Interval.Upper.Known() {
		upper = 20 * float64(max(best.Interval.Lower, best.Chapman))
	}
	if upper > 12*lower {
		return chart.Scale{Min: max(smallest/1.5, lower/10), Max: 2 * upper, Log: true}
	}
	width := max(upper-lower, 2)
	least := lower - 0.4*width
	if smallest > lower-1.5*width {
		least = max(0, smallest-0.15*width)
	}
	return chart.Scale{Min: least, Max: upper + 0.3*width}
}

// likelihoodFigure shows how well each population size fits the counts.
func likelihoodFigure(e *calc.Estimate) *Figure {
	const steps, rail = 48, -0.11 // the interval lies on a rail below the curve
	best, smallest, scale := e.Best(), e.Smallest(), likelihoodScale(e)
	f := &Figure{
		Name:   "likelihood",
		title:  "Which population sizes fit the counts",
		alt:    "A curve of how well each population size fits. The " + level(e.Confidence) + " interval is " + span(best.Interval, whole) + ".",
		x:      numberAxis("Population size, N"+either(scale.Log, " (log scale)", ""), scale, 1),
		y:      axis{Scale: chart.Scale{Min: 3.3 * rail, Max: 1}},
		height: 11,
	}
	lower, upper := float64(best.Interval.Lower), min(float64(best.Interval.Upper), math.Floor(scale.Max))
	sizes := append(make([]float64, 0, steps+3), lower, upper)
	for i := range steps + 1 {
		sizes = append(sizes, max(math.Floor(scale.Value(float64(i)/steps)), smallest))
	}
	slices.Sort(sizes)
	sizes = slices.Compact(sizes)

	curve := make([]chart.Point, 0, len(sizes))
	inside := append(make([]chart.Point, 0, len(sizes)+2), chart.Point{X: lower})
	for i, fit := range e.Likelihood(sizes) {
		curve = append(curve, chart.Point{X: sizes[i], Y: fit})
		if lower <= sizes[i] && sizes[i] <= upper {
			inside = append(inside, curve[i])
		}
	}
	f.draw(accent, wash, append(inside, chart.Point{X: upper}))
	f.draw(accent, line, curve)
	f.draw(accent, bar, segment(lower, rail, upper, rail))
	f.write(accent, lower, rail, whole(lower), "middle", 1.5)
	if best.Interval.Upper.Known() {
		f.write(accent, upper, rail, whole(upper), inward(scale.At(upper)), 1.5)
	} else {
		f.write(accent, upper, rail, "no upper limit →", "end", 1.5)
	}

	seen := whole(smallest) + either(smallest < float64(e.Seen()), " or more", "") + " seen"
	if smallest >= scale.Min {
		f.draw(soft, dashed, segment(smallest, 0, smallest, 1))
		f.write(soft, smallest, 1, seen, inward(scale.At(smallest)), -0.4)
	} else {
		f.write(soft, scale.Min, 1, "← "+seen, "start", -0.4)
	}
	corrected := either(e.Corrected != nil, ", corrected", "")
	f.mark(marked, lozenge, float64(best.LincolnPetersen), rail)
	f.mark(black, disc, float64(best.Chapman), rail)
	f.explainGlyph(black, disc, "Chapman"+corrected)
	if best.LincolnPetersen.Known() {
		f.explainGlyph(marked, lozenge, "Lincoln–Petersen"+corrected)
	}
	f.explainStyle(accent, bar, "Exact "+level(e.Confidence)+" interval")
	return f
}
