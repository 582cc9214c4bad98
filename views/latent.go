package views

import (
	"math"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Latent is the page for lists that make false calls.
var Latent = Tool{
	Topic: Topic{Name: "latent", Section: "methods", Title: "Lists that make mistakes", Lead: "Three or more tests, none of them always right."},
	Examples: []Example{
		{"Four prediction pipelines", "Made-up; 500 of 5,000 are true", fields("screened", "5000", "data", sample("pipelines"))},
		{"Three diagnostic tests", "Made-up", fields("data", "smear,culture,PCR,count\n1,1,1,61\n1,1,0,4\n1,0,1,13\n0,1,1,32\n1,0,0,15\n0,1,0,9\n0,0,1,37\n0,0,0,629\n")},
	},
	Template: "A,B,C,count\n1,1,1,60\n1,1,0,9\n1,0,1,12\n0,1,1,14\n1,0,0,25\n0,1,0,20\n0,0,1,30\n0,0,0,600\n",
	inputs:   latentInputs,
	script:   "js/data.js",
	below:    lesson("latent"),
}

// LatentResult is a screening worked out.
type LatentResult struct {
	*calc.Latent
	Reading   *input.Reading `json:"reading"`
	Screening calc.Screening `json:"-"`
}

// LatentReport gives the true cases beside what two of the lists would have claimed.
func LatentReport(l *LatentResult) *Report {
	pair := input.Clip(l.Lists[0].Name, 12) + " and " + input.Clip(l.Lists[1].Name, 12)
	count := namedValue{"True cases", calc.Value{Estimate: l.TrueCount, StandardError: l.StandardError, Interval: l.Interval}, true}
	r := &Report{
		readouts: []readout{
			{id: "true-count", label: "True cases", value: fixed(l.TrueCount, 2), lead: true},
			{id: "missed", label: "Missed by every list", value: fixed(l.MissedByAll, 2)},
			{id: "naive", label: "Lincoln–Petersen", value: fixed(l.Naive, 2)},
		},
		sentence: "These lists cannot tell true cases from false.", warnings: l.Warnings,
		tables: []report.Table{qualityTable(l.Latent), patternTable(l.Latent), pairTable(l)},
		method: "A latent class model: each candidate is true or false, and the lists err independently within each class. It is fitted by maximum likelihood " +
			"from several fixed starts, and the class flagged more often is taken as the true one. The log-likelihood is " + fixed(l.LogLikelihood, 2) + ".",
	}
	if l.Fit.P.Known() {
		r.method += " The test of fit gives G² = " + fixed(l.Fit.Statistic, 1) + " on " + whole(l.Fit.Degrees) + " degrees of freedom, p = " + fixed(l.Fit.P, 3) + "."
	}
	if !l.TrueCount.Known() {
		return r
	}
	r.sentence = "About " + strong(whole(l.TrueCount)) + " of the " + whole(l.Screened) + " are true; " + confident(l.Confidence, l.Interval)
	rows := []namedValue{count}
	if l.Naive.Known() {
		rows = append(rows, namedValue{name: "Lincoln–Petersen", Value: calc.Value{Estimate: l.Naive, Interval: l.Screening.Pair(0, 1).Interval(l.Confidence)}})
		r.sentence += " Lincoln–Petersen on " + pair + " would claim " + whole(l.Naive) + either(l.Naive > l.Interval.Upper, ": it takes each false call for a case that the other list missed.", ".")
	}
	r.figures = []*Figure{qualityFigure(l.Latent), forestFigure("count", "The count, against two lists alone", rows, 0, "")}
	r.figures[1].x.title = "Cases"
	r.tables = append([]report.Table{valueTable("The count", "", "Of "+whole(l.Screened), l.Confidence, 2, rows[:1])}, r.tables...)
	return r
}

func qualityFigure(l *calc.Latent) *Figure {
	least := calc.Number(0.9)
	for _, q := range l.Lists {
		for _, x := range []calc.Number{q.Sensitivity, q.Specificity, q.SensitivityInterval.Lower, q.SpecificityInterval.Lower} {
			least = either(x < least, x, least)
		}
	}
	count := float64(len(l.Lists))
	f := &Figure{
		Name: "lists", title: "How good each list is", alt: "Each list’s sensitivity and specificity. The table of lists gives the numbers.", rows: true,
		x:      numberAxis("Chance of a right call", chart.Scale{Min: math.Floor(10*float64(least)) / 10, Max: 1}, 0),
		y:      axis{Scale: chart.Scale{Min: count - 0.4, Max: -0.5}},
		height: math.Round(2.4 * count),
	}
	draw := func(i ink, g glyph, y float64, value calc.Number, limits calc.Interval) {
		if limits.Lower.Known() {
			f.draw(i, line, segment(float64(limits.Lower), y, float64(limits.Upper), y))
		}
		f.mark(i, g, float64(value), y)
	}
	for i, q := range l.Lists {
		y := float64(i)
		f.y.ticks = append(f.y.ticks, tick{f.y.At(y), input.Clip(q.Name, 16)})
		draw(marked, diamond, y-0.15, q.Sensitivity, q.SensitivityInterval)
		draw(accent, disc, y+0.15, q.Specificity, q.SpecificityInterval)
	}
	f.explainGlyph(marked, diamond, "Sensitivity: flags a true case")
	f.explainGlyph(accent, disc, "Specificity: passes a false one")
	return f
}

func qualityTable(l *calc.Latent) report.Table {
	limits := limitColumns(l.Confidence)
	return report.Table{
		Title: "Each list", Length: len(l.Lists), Columns: []string{"List", "Flagged", "Sensitivity", limits[0], limits[1], "Specificity", limits[0], limits[1]},
		Row: func(i int) []report.Cell {
			q := l.Lists[i]
			cells := append([]report.Cell{report.Words(q.Name), report.Number(q.Flagged, 0), report.Number(q.Sensitivity, 3)}, limitCells(q.SensitivityInterval, 3)...)
			return append(append(cells, report.Number(q.Specificity, 3)), limitCells(q.SpecificityInterval, 3)...)
		},
	}
}

func patternTable(l *calc.Latent) report.Table {
	return report.Table{
		Title: "Each pattern", Length: len(l.Patterns), Columns: []string{"Flagged by", "Candidates", "Expected by the model", "Chance of being true"},
		Row: func(i int) []report.Cell {
			p := l.Patterns[i]
			var names []string
			for list, q := range l.Lists {
				if p.Flagged(list) {
					names = append(names, q.Name)
				}
			}
			return []report.Cell{report.Words(either(names == nil, "None", listed(names))), report.Number(p.Count, 0), report.Number(p.Expected, 1), report.Number(p.Chance, 3)}
		},
	}
}

func pairTable(l *LatentResult) report.Table {
	var rows [][]report.Cell
	for a, first := range l.Lists {
		for b := a + 1; b < len(l.Lists); b++ {
			s := l.Screening.Pair(a, b)
			rows = append(rows, []report.Cell{
				report.Words(first.Name + " and " + l.Lists[b].Name), report.Number(s.Marked, 0), report.Number(s.Caught, 0), report.Number(s.Recaptured, 0),
				report.Number(s.LincolnPetersen(), 0),
			})
		}
	}
	return report.Fixed("What two lists would claim",
		"Lincoln–Petersen takes every entry to be real. False calls lengthen both lists but seldom match, so the overlap looks small and the estimate large.",
		[]string{"Lists", "On the first (M)", "On the second (C)", "On both (R)", "Lincoln–Petersen"}, rows...)
}
