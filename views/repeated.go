package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Repeated is the page for three or more visits to a closed population.
var Repeated = Tool{
	Topic: Topic{Name: "repeated", Section: "field", Title: "Repeated visits", Lead: "Three or more, close enough together that none come or go."},
	Examples: []Example{
		{"Perch on six days", "Made-up; a row a visit", fields("data", "day,caught,recaptured\n1,42,0\n2,51,8\n3,38,6\n4,55,19\n5,47,15\n6,60,31\n")},
		{"Bold and shy rabbits", "Made-up histories; the true size is 150", fields("true_size", "150", "data", sample("rabbits"))},
		{"A log of newts", "Made-up; a row a capture", fields("data", sample("newts"))},
	},
	Template: "visit,caught,recaptured,released\n1,40,0,40\n2,50,8,49\n3,45,14,45\n",
	inputs:   repeatedInputs,
	script:   "js/data.js",
	below:    lesson("repeated"),
}

// RepeatedResult is repeated visits worked out.
type RepeatedResult struct {
	*calc.Repeated
	Reading   *input.Reading  `json:"reading"`
	Labels    []string        `json:"labels"`
	Histories *calc.Histories `json:"-"`
	Truth     int             `json:"-"`
}

// RepeatedReport sets the estimators side by side, and says which to trust.
func RepeatedReport(r *RepeatedResult) *Report {
	methods := []namedValue{
		{"Schnabel", r.Schnabel.Value, r.Recommended == calc.BySchnabel},
		{"Schumacher–Eschmeyer", r.SchumacherEschmeyer, false},
		{"Maximum likelihood", r.Likelihood, r.Recommended == calc.ByLikelihood},
	}
	if r.Chao != nil {
		methods = append(methods, namedValue{"Chao", *r.Chao, r.Recommended == calc.ByChao})
	}
	shown := &Report{
		sentence: trustText(r), warnings: r.Warnings, Histories: r.Histories,
		figures: []*Figure{
			forestFigure("estimates", "The estimates with their "+level(r.Confidence)+" intervals", methods, float64(r.Truth), "True size "+whole(r.Truth)),
		},
		tables: []report.Table{
			valueTable("The estimates", "Schnabel’s estimate adjusted for few recaptures, ΣCM/(ΣR+1), is "+fixed(r.Schnabel.Adjusted, 2)+
				". Different animals seen: "+whole(r.Distinct)+"."+either(r.Chao == nil, " Chao’s estimate needs capture histories.", ""),
				"Method", r.Confidence, 2, methods),
			visitTable(r),
		},
		method: "Schnabel is ΣCM/ΣR with exact Poisson limits. Schumacher–Eschmeyer fits R/C = M/N by regression. Maximum likelihood is Darroch’s model Mt. " +
			"Those three take all animals to be equally easy to catch on a visit. Chao’s lower bound, from the animals caught once and twice, does not. " +
			"The intervals of the last two are log-normal on the animals not seen.",
	}
	for i, m := range methods {
		id := []string{"schnabel", "schumacher-eschmeyer", "likelihood", "chao"}[i]
		shown.readouts = append(shown.readouts, readout{id, m.name, either(m.stressed, "recommended", ""), fixed(m.Estimate, 2), m.stressed})
	}
	if r.Frequencies != nil {
		shown.figures = append(shown.figures, frequencyFigure(r.Frequencies))
	}
	if r.Recaptures > 0 {
		shown.figures = append(shown.figures, settlingFigure(r), markedShareFigure(r))
	}
	return shown
}

func trustText(r *RepeatedResult) string {
	best := r.Best()
	if !best.Estimate.Known() {
		return "Too few marks came back to say how many; " + confident(r.Confidence, best.Interval)
	}
	text := "About " + strong(counted(best.Estimate, "animal")) + "; " + confident(r.Confidence, best.Interval)
	switch {
	case r.Recommended == calc.ByChao:
		return text + " Trust Chao: the same bold animals kept coming back, which makes marks look common and pulls the other three down."
	case r.Recommended == calc.BySchnabel:
		return text + " Trust Schnabel, which allows for the animals not put back."
	case r.Chao == nil:
		return text + " Trust maximum likelihood, if all were equally easy to catch."
	}
	return text + " Trust maximum likelihood: " + either(r.Uneven(), "Chao adds nothing here.", "nothing shows that some were easier to catch.")
}

func visitTable(r *RepeatedResult) report.Table {
	return report.Table{
		Title: "Visit by visit", Length: len(r.Occasions),
		Columns: append([]string{"Visit", "Caught (C)", "Recaptured (R)", "Released", "Marked before (M)", "R/C", "Schnabel so far"}, limitColumns(r.Confidence)...),
		Row: func(i int) []report.Cell {
			o := r.Occasions[i]
			return append([]report.Cell{
				report.Words(r.Labels[o.Index]), report.Number(o.Caught, 0), report.Number(o.Recaptured, 0), report.Number(o.Released, 0),
				report.Number(o.Marked, 0), report.Number(float64(o.Recaptured)/float64(o.Caught), 2), report.Number(o.SoFar.Estimate, 0),
			}, limitCells(either(o.Marked > 0, o.SoFar.Interval, calc.Interval{Lower: calc.Unknown, Upper: calc.Unknown}), 0)...)
		},
	}
}

func settlingFigure(r *RepeatedResult) *Figure {
	values := slices.Repeat([]calc.Value{{Estimate: calc.Unknown}}, len(r.Labels))
	for _, o := range r.Occasions {
		values[o.Index] = o.SoFar
	}
	scale := sizeScale(values)
	scale.Max = max(min(scale.Max, 3*float64(r.Schnabel.Estimate)), 1.1*float64(r.Truth))
	f := seriesFigure("settling", "Schnabel’s estimate, visit by visit", "Visit", scale, values, len(values), 0)
	if r.Truth > 0 {
		f.draw(black, dashed, segment(f.x.Min, float64(r.Truth), f.x.Max, float64(r.Truth)))
		f.explainStyle(black, dashed, "True size")
	}
	f.note = "It should settle. A steady drift means that an assumption fails."
	return f
}

func markedShareFigure(r *RepeatedResult) *Figure {
	size := float64(r.SchumacherEschmeyer.Estimate)
	var mostMarked, top float64
	for _, o := range r.Occasions {
		mostMarked, top = max(mostMarked, float64(o.Marked)), max(top, float64(o.Recaptured)/float64(o.Caught))
	}
	f := &Figure{
		Name: "marked-share", title: "The marked share of each catch (R/C)", alt: "R/C against M, with a straight line. The table of visits gives the numbers.",
		note:   "The points should follow the line. A bend suggests unequal catchability, a response to the trap, or an open population.",
		x:      numberAxis("Marked before the visit (M)", chart.Scale{Max: 1.05 * mostMarked}, 1),
		y:      numberAxis("", chart.Scale{Max: 1.1 * max(top, mostMarked/size)}, 0),
		height: 11,
	}
	f.draw(soft, dashed, segment(0, 0, mostMarked, mostMarked/size))
	for _, o := range r.Occasions {
		f.mark(marked, diamond, float64(o.Marked), float64(o.Recaptured)/float64(o.Caught))
	}
	return f
}

func frequencyFigure(all []calc.Frequency) *Figure {
	var most, tallest float64
	for _, q := range all {
		if q.Observed > 0 || q.Expected >= 0.5 {
			most, tallest = float64(q.Times), max(tallest, float64(q.Observed), float64(q.Expected))
		}
	}
	f := &Figure{
		Name: "frequencies", title: "How often each animal was caught", alt: "Animals by the times that they were caught:",
		note:   "Bars above the rings at both ends are the sign of bold and shy animals. Then still more were never caught.",
		x:      sparseAxis("Times caught", chart.Scale{Min: 0.4, Max: most + 0.6}, 10, 1),
		y:      numberAxis("", chart.Scale{Max: 1.08 * tallest}, 1),
		height: 11,
	}
	for _, q := range all[:int(most)] {
		x := float64(q.Times)
		f.draw(accent, solid, box(x-0.38, 0, x+0.38, float64(q.Observed)))
		f.mark(black, ring, x, float64(q.Expected))
		f.alt += " " + whole(q.Times) + ": " + whole(q.Observed) + ", against " + fixed(q.Expected, 1) + " expected."
	}
	f.explainStyle(accent, solid, "Animals")
	f.explainGlyph(black, ring, "If all were equally catchable")
	return f
}
