package views

import (
	"math"
	"strconv"

	"github.com/a-h/templ"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Movement is the page for animals that move between sites.
var Movement = Tool{
	Topic: Topic{Name: "movement", Section: "methods", Title: "Movement between sites", Lead: "Each site has a mark of its own."},
	Examples: []Example{
		{"Three connected lakes", "Made-up", fields("data", "site,marked,caught,Upper,Middle,Lower\nUpper,300,420,48,9,3\nMiddle,250,380,7,41,8\nLower,200,310,2,6,37\n")},
		{"Two bays that mix freely", "Made-up; try merging them", fields("data", "site,marked,caught,East,West,River\nEast,150,200,14,13,2\nWest,220,210,16,14,3\nRiver,120,260,2,1,30\n")},
	},
	Template: "site,marked,caught,East,West\nEast,150,200,25,11\nWest,120,260,6,30\n",
	inputs:   movementInputs,
	redraw:   renewedGrid,
	script:   "js/grid.js",
	below:    lesson("movement"),
}

// MovementResult is a study of several sites worked out.
type MovementResult struct {
	*calc.Movement
	Reading  *input.Reading `json:"reading"`
	Unmerged []calc.Site    `json:"-"`
}

// MovementReport sets the estimate by site beside the pooled one.
func MovementReport(m *MovementResult) *Report {
	pooled := namedValue{name: "Pooled (Chapman)", Value: calc.Value{Estimate: m.Pooled.Chapman, StandardError: m.Pooled.StandardError, Interval: m.Pooled.Interval}}
	totals := []namedValue{pooled}
	r := &Report{
		readouts: []readout{{id: "total", label: "Total, by site", value: dash, lead: true}, {id: "pooled", label: "Pooled (Chapman)", value: fixed(m.Pooled.Chapman, 2)}},
		sentence: "The counts give no estimate by site. Pooled: " + estimateSentence(&m.Pooled, ""),
		warnings: m.Warnings,
		controls: func(f *input.Form) templ.Component { return mergeFields(f, m) },
		inputs:   []report.Table{siteCounts(m.Sites)},
		method: "Darroch’s stratified estimator solves for the chance of capture at each site, and from that the sizes and the chances of moving. " +
			"Its interval is log-normal on the animals not seen. The pooled estimate is the calculator’s, on the summed counts.",
	}
	if m.Total != nil {
		totals = []namedValue{{"By site (Darroch)", *m.Total, true}, pooled}
		r.readouts[0].value = fixed(m.Total.Estimate, 2)
		r.sentence = "About " + strong(counted(m.Total.Estimate, "animal")) + " in all; " + confident(m.Confidence, m.Total.Interval)
		r.figures = []*Figure{heatFigure(m.Movement)}
	}
	if m.Pooled.Recaptured > 0 && len(m.Sites) > 1 {
		r.sentence += either(m.PoolingIsSafe(), " The tests find no harm in pooling.", " The tests advise against pooling.")
	}
	r.figures = append(r.figures, forestFigure("totals", "The total, with its "+level(m.Confidence)+" interval", totals, 0, ""))
	test := func(name string, c calc.ChiSquare) []report.Cell {
		verdict := either(c.P.Known(), either(c.Fails(), "They differ", "No sign that they differ"), "Cannot be tested")
		return []report.Cell{report.Words(name), report.Number(c.Statistic, 2), report.Number(c.Degrees, 0), report.Number(c.P, 3), report.Words(verdict)}
	}
	r.tables = []report.Table{
		siteTable(m.Movement),
		valueTable("The total", "", "Method", m.Confidence, 2, totals),
		report.Fixed("Is pooling safe", "Pooling is safe if either is equal across the sites.", []string{"Test", "χ²", "Degrees of freedom", "p", "Finding"},
			test("Recapture rate, by marking site", m.EqualRecapture), test("Marked share, by recapture site", m.EqualMarked)),
	}
	return r
}

func siteTable(m *calc.Movement) report.Table {
	t := report.Table{Title: "Each site", Columns: []string{"Site", "Size at marking", "Size at recapture"}, Length: len(m.Chances)}
	for _, site := range m.Sites {
		t.Columns = append(t.Columns, "Chance of ending at "+site.Name)
	}
	t.Row = func(i int) []report.Cell {
		cells := []report.Cell{report.Words(m.Sites[i].Name), report.Number(m.Sites[i].AtMarking, 0), report.Number(m.Sites[i].AtRecapture, 0)}
		for _, chance := range m.Chances[i] {
			cells = append(cells, report.Number(chance, 3))
		}
		return cells
	}
	return t
}

func siteCounts(sites []calc.SiteSize) report.Table {
	t := report.Table{Title: "Counts", Columns: []string{"site", "marked", "caught"}, Length: len(sites)}
	for _, site := range sites {
		t.Columns = append(t.Columns, site.Name)
	}
	t.Row = func(i int) []report.Cell {
		cells := []report.Cell{report.Words(sites[i].Name), report.Number(sites[i].Marked, 0), report.Number(sites[i].Caught, 0)}
		for _, count := range sites[i].Recaptured {
			cells = append(cells, report.Number(count, 0))
		}
		return cells
	}
	return t
}

func heatFigure(m *calc.Movement) *Figure {
	const mostLabelled = 6
	n := len(m.Sites)
	size := float64(n)
	f := &Figure{
		Name: "movement", title: "Where the animals marked at each site ended up", alt: "A heat map of the chances of moving. The table of sites gives the numbers.", rows: true,
		x:      axis{Scale: chart.Scale{Max: size}, title: "Site at recapture" + either(n > mostLabelled, ", in the same order", "")},
		y:      axis{Scale: chart.Scale{Min: size}},
		height: math.Round(max(min(3.2*size, 13), 1.3*size)),
	}
	for i, site := range m.Sites {
		y := float64(i)
		f.y.ticks = append(f.y.ticks, tick{f.y.At(y + 0.5), input.Clip(site.Name, 16)})
		if n <= mostLabelled {
			f.x.ticks = append(f.x.ticks, tick{f.x.At(y + 0.5), input.Clip(site.Name, 32/n)})
		}
		for j, chance := range m.Chances[i] {
			x := float64(j)
			// The shade stops where the text on it would be hard to read.
			f.draw(accent, style{strconv.FormatFloat(0.04+0.42*float64(chance), 'f', 2, 64), "0", "0"}, box(x+0.01, y+0.03, x+0.99, y+0.97))
			if n <= mostLabelled {
				f.write(inCell, x+0.5, y+0.5, whole(100*chance)+"%", "middle", 0.35)
			}
		}
	}
	return f
}

func mergeChoice(sites []calc.Site, index int) input.Choice {
	choice := input.Choice{Field: input.MergeField(index), Label: sites[index].Name, Options: []input.Option{{Label: "Keep separate"}}}
	for i, other := range sites[:index] {
		choice.Options = append(choice.Options, input.Option{Value: strconv.Itoa(i + 1), Label: "Merge with " + other.Name})
	}
	return choice
}
