package views

import (
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/report"
)

// Planner is the page that sizes a study.
var Planner = Tool{
	Topic: Topic{Name: "plan", Title: "Plan a study", Lead: "How many to mark and catch for the precision you want."},
	Examples: []Example{
		{"A pond, for management", "About 1,000, within 25%", fields("population", "1000", "precision", "25", "marked", "")},
		{"Only 100 tags", "About 1,000, within 25%", fields("population", "1000", "precision", "25", "marked", "100")},
		{"A class with a jar of beans", "About 200, within 50%", fields("population", "200", "precision", "50")},
		{"A salmon run, for research", "About 50,000, within 10%", fields("population", "50000", "precision", "10")},
	},
	inputs: planInputs,
}

func planReadouts(p *calc.Plan) []readout {
	all := []readout{
		{id: "plan-marked", label: "Mark (M)", value: dash, lead: true},
		{id: "plan-caught", label: "Then catch (C)", value: dash, lead: true},
		{id: "plan-recaptures", label: "Recaptures to expect", value: dash},
		{id: "plan-achieved", label: "Chance of that precision", value: dash},
	}
	if p != nil {
		all[0].value, all[1].value = whole(p.Marked), whole(p.Caught)
		all[2].value, all[3].value = fixed(p.ExpectedRecaptures, 1), percent(p.Achieved)
	}
	return all
}

// tryPlan returns the link that simulates a prospect.
func tryPlan(p calc.Prospect) string {
	return Simulator.link(fields("population", strconv.Itoa(p.Population), "marked", strconv.Itoa(p.Marked),
		"caught", strconv.Itoa(p.Caught), "view", "runs"))
}

func tradeOffFigure(p *calc.Plan) *Figure {
	var curve []chart.Point
	var mostCaught int
	for _, d := range p.TradeOff {
		curve, mostCaught = append(curve, chart.Point{X: float64(d.Marked), Y: float64(d.Caught)}), max(mostCaught, d.Caught)
	}
	f := &Figure{
		title:  "Mark more, and you can catch fewer",
		alt:    "The catch needed falls as more are marked. The table of other plans gives the same numbers.",
		x:      numberAxis("Marked (M)", chart.Scale{Max: 1.06 * curve[len(curve)-1].X}, 1),
		y:      sparseAxis("Caught (C)", chart.Scale{Max: 1.08 * float64(mostCaught)}, 4, 1),
		height: 11,
	}
	f.draw(accent, line, curve)
	for _, point := range curve {
		f.mark(accent, ring, point.X, point.Y)
	}
	m, c := float64(p.Marked), float64(p.Caught)
	f.mark(marked, diamond, m, c)
	f.write(marked, m, c, "\u2003"+whole(m)+" and "+whole(c), either(f.x.At(m) > 0.7, "end", "start"), -0.7)
	return f
}

func wrongGuessTable(p *calc.Plan) report.Table {
	row := func(name string, prospect calc.Prospect) []report.Cell {
		return []report.Cell{
			{Text: name, Link: tryPlan(prospect)}, report.Number(prospect.Population, 0), report.Number(prospect.ExpectedRecaptures, 1),
			report.Number(100*prospect.Achieved, 1), report.Number(100*prospect.Reach, 1),
		}
	}
	return report.Fixed("If the guess is wrong", "A larger population than you guessed gives fewer recaptures, so guess high. Each row opens a simulation.",
		[]string{"The true size is", "N", "Recaptures to expect", "Chance of within " + exact(100*p.Target.Precision) + "% (%)",
			"Precision at " + level(p.Target.Confidence) + " (±%)"},
		row("Half the guess", p.IfWrong[0]), row("As guessed", p.Prospect), row("Double the guess", p.IfWrong[1]))
}

func tradeOffTable(p *calc.Plan) report.Table {
	return report.Table{
		Title: "Other plans that meet the target", Columns: []string{"Mark (M)", "Catch (C)", "Handled in all"}, Length: len(p.TradeOff),
		Row: func(i int) []report.Cell {
			d := p.TradeOff[i]
			return []report.Cell{report.Number(d.Marked, 0), report.Number(d.Caught, 0), report.Number(d.Marked+d.Caught, 0)}
		},
	}
}
