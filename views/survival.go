package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Survival is the page for an open population.
var Survival = Tool{
	Topic:    Topic{Name: "survival", Section: "methods", Title: "Survival and size over time", Lead: "Three or more occasions, with births and deaths between."},
	Examples: []Example{{"Songbirds over six years", "Made-up; true survival 0.7", fields("data", sample("songbirds"))}},
	Template: "ch,freq\n1110,12\n1100,20\n1011,4\n1000,31\n0111,14\n0110,16\n0101,5\n0100,22\n0011,19\n0010,25\n0001,40\n",
	inputs:   survivalInputs,
	script:   "js/data.js",
	below:    lesson("survival"),
}

// SurvivalResult is an open population worked out.
type SurvivalResult struct {
	*calc.Survival
	Reading   *input.Reading  `json:"reading"`
	Labels    []string        `json:"labels"`
	Histories *calc.Histories `json:"-"`
}

var modelNames = map[string]string{
	"constant": "Both constant", "survival_varies": "Survival varies", "capture_varies": "Capture varies", "both_vary": "Both vary",
}

// trend is one quantity through the occasions of an open study.
type trend struct {
	name, title string
	values      []namedValue
	chance      bool // it runs from 0 to 1
	between     bool // it belongs to the interval after an occasion
}

func (t *trend) add(name string, estimate, se calc.Number, limits calc.Interval) {
	t.values = append(t.values, namedValue{name: name, Value: calc.Value{Estimate: estimate, StandardError: se, Interval: limits}})
}

// show adds the trend's figure and table to a report, if any of it is known.
func (t *trend) show(r *Report, across string, c calc.Confidence, note string) {
	known := slices.DeleteFunc(slices.Clone(t.values), func(v namedValue) bool { return !v.Estimate.Known() })
	if len(known) == 0 {
		return
	}
	scale := sizeScale(valuesOf(known))
	if _, high := reach(valuesOf(known)); t.chance {
		scale = chart.Scale{Max: min(max(high, 1), 2)}
	}
	r.figures = append(r.figures, seriesFigure(t.name, t.title, across, scale, valuesOf(t.values), len(t.values), either(t.between, 0.5, 0)))
	r.tables = append(r.tables, valueTable(t.title, note, either(t.between, "Interval", across), c, either(t.chance, 4, 1), known))
}

// onward names the interval after an occasion.
func onward(labels []string, i int) string {
	return labels[i] + " to " + labels[min(i+1, len(labels)-1)]
}

// SurvivalReport leads with the best of the four models, and follows with Jolly–Seber.
func SurvivalReport(s *SurvivalResult) *Report {
	r := &Report{
		sentence: "No animal was caught twice, so there is nothing to estimate.", warnings: s.Warnings, Histories: s.Histories,
		method: "The four Cormack–Jolly–Seber models are fitted by maximum likelihood, with intervals on the logit scale. Jolly–Seber uses Seber’s " +
			"bias-adjusted estimates and the standard errors of Pollock and others (1990). Survival is apparent: an animal that leaves for good counts as dead. " +
			"Rates are per interval between occasions.",
	}
	if len(s.Ranked) > 0 {
		describeModels(r, s)
	}
	size := trend{name: "size", title: "Size, by Jolly–Seber"}
	survival := trend{name: "jolly-seber-survival", title: "Survival, by Jolly–Seber", chance: true, between: true}
	recruits := trend{name: "recruits", title: "Recruits, by Jolly–Seber", between: true}
	for i, o := range s.JollySeber {
		size.add(s.Labels[i], o.Population, o.PopulationSE, o.PopulationInterval)
		survival.add(onward(s.Labels, i), o.Survival, o.SurvivalSE, o.SurvivalInterval)
		recruits.add(onward(s.Labels, i), o.Recruits, o.RecruitsSE, o.RecruitsInterval)
	}
	size.show(r, "Occasion", s.Confidence, "A size needs captures both before and after, so the first and last occasions have none.")
	survival.show(r, "Occasion", s.Confidence, "The last interval has none: an animal not seen on the last occasion may be dead or merely missed.")
	recruits.show(r, "Occasion", s.Confidence, "Recruits are those born or arrived in the interval and alive at its end.")
	r.tables = append(r.tables, report.Table{
		Title: "The counts", Length: len(s.Labels),
		Columns: []string{"Occasion", "Caught (n)", "Already marked (m)", "Released (R)", "Caught again later (r)", "Missed but seen later (z)"},
		Row: func(i int) []report.Cell {
			o := s.JollySeber[i]
			return []report.Cell{
				report.Words(s.Labels[i]), report.Number(o.Caught, 0), report.Number(o.Recaptured, 0), report.Number(o.Released, 0),
				report.Number(o.CaughtLater, 0), report.Number(o.Missed, 0),
			}
		},
	})
	return r
}

// rangeOf writes the least and greatest known estimate, or the one value that they share.
func rangeOf(values []calc.Value, write func(calc.Number) string) string {
	var known []calc.Number
	for _, v := range values {
		if v.Estimate.Known() {
			known = append(known, v.Estimate)
		}
	}
	if len(known) == 0 {
		return dash
	}
	low, high := write(slices.Min(known)), write(slices.Max(known))
	return either(low == high, low, low+" to "+high)
}

func wholePercent(share calc.Number) string { return whole(100*share) + "%" }

func twoPlaces(x calc.Number) string { return fixed(x, 2) }

func describeModels(r *Report, s *SurvivalResult) {
	best := s.Ranked[0]
	r.readouts = []readout{
		{id: "survival", label: "Survival per interval", value: rangeOf(best.Survival, twoPlaces), lead: true},
		{id: "capture", label: "Chance of capture", value: rangeOf(best.Capture, twoPlaces)},
	}
	switch first := best.Survival[0]; {
	case r.readouts[0].value == dash:
		r.sentence = "These data cannot tell death from being missed."
	case best.SurvivalVaries:
		r.sentence = "Survival changed between intervals, from about " + strong(rangeOf(best.Survival, wholePercent)) + "."
	case first.Lower.Known():
		r.sentence = "About " + strong(wholePercent(first.Estimate)) + " survive each interval; " + level(s.Confidence) + " confident of " + strong(span(first.Interval, wholePercent)) + "."
	default:
		r.sentence = "The best fit has " + strong(wholePercent(first.Estimate)) + " survive each interval, but gives no interval."
	}
	if best.Weight.Known() {
		r.sentence += " Of four models, “" + modelNames[best.Name] + "” fits best, with " + wholePercent(best.Weight) + " of the weight."
	}
	r.figures = []*Figure{seriesFigure("survival", "Survival under the best model", "Occasion", chart.Scale{Max: 1}, best.Survival, len(s.Labels), 0.5)}
	r.tables = []report.Table{{
		Title: "The four models", Length: len(s.Ranked), Columns: []string{"Model", "Parameters", "−2 log L", "AICc", "ΔAICc", "Weight", "Remarks"},
		Note: "AICc rewards fit and penalises parameters; lower is better, and a difference under 2 means little. The weight is each model’s share of the support.",
		Row: func(i int) []report.Cell {
			fit := s.Ranked[i]
			return []report.Cell{
				report.Words(modelNames[fit.Name]), report.Number(fit.Parameters, 0), report.Number(fit.Deviance, 2), report.Number(fit.AICc, 2),
				report.Number(fit.AICc-best.AICc, 2), report.Number(fit.Weight, 3), report.Words(remark(fit.Warnings)),
			}
		},
	}, modelTable(s, best)}
	for _, fit := range s.Ranked[1:] {
		r.folded = append(r.folded, modelTable(s, fit))
	}
}

func modelTable(s *SurvivalResult, fit *calc.CJS) report.Table {
	var rows []namedValue
	list := func(name string, varies bool, values []calc.Value, label func(int) string) {
		for i, v := range values[:either(varies, len(values)-either(fit.LastProduct != nil, 1, 0), 1)] {
			rows = append(rows, namedValue{name: name + either(varies, ", "+label(i), ""), Value: v})
		}
	}
	list("Survival", fit.SurvivalVaries, fit.Survival, func(i int) string { return onward(s.Labels, i) })
	list("Capture", fit.CaptureVaries, fit.Capture, func(i int) string { return s.Labels[i+1] })
	note := ""
	if fit.LastProduct != nil {
		rows = append(rows, namedValue{name: "Last survival × last capture", Value: *fit.LastProduct})
		note = "With no later occasion, the last survival and the last capture cannot be told apart. Only their product is known."
	}
	return valueTable("Model “"+modelNames[fit.Name]+"”", note, "Chance", s.Confidence, 4, rows)
}
