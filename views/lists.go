package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
	"recapture/internal/report"
)

// Lists is the page that matches two lists of IDs.
var Lists = Tool{
	Topic: Topic{Name: "lists", Section: "field", Title: "Two lists of IDs", Lead: "Tags, photo matches or DNA profiles from two samples."},
	Examples: []Example{
		{"Tagged turtles", "Made-up", fields(
			"first", "T01\nT02\nT03\nT04\nT05\nT06\nT07\nT08\nT09\nT10\nT11\nT12\nT13\nT14\nT15\nT16\nT17\nT18\nT19\nT20\nT21\nT22\nT23\nT24",
			"second", "T03\nT25\nT07\nT26\nT08\nT27\nT28\nT12\nT29\nT15\nT30\nT31\nT19\nT32\nT20\nT33\nT34\nT22\nT35\nT36\nT24\nT37")},
		{"Lists with typing slips", "Made-up; a repeat and lost zeros", fields(
			"first", "0071, 0072, 0073, 0074, 0075, 0076, 0077, 0078, 0078, 0079, 0080, 0081",
			"second", "71, 0072, 0074, 0075, 0077, 0079, 0080, 0081, 0090, 0091, 0092, 0093, 0094")},
	},
	Template: "first,second\nA01,A02\nA02,A04\nA03,A05\n",
	inputs:   listsInputs,
	script:   "js/data.js",
}

// ListsResult is two lists matched and worked out.
type ListsResult struct {
	*calc.Estimate
	*input.Lists
	Reading *input.Reading `json:"reading"`
	Unit    string         `json:"-"`
}

// ListsReport shows the overlap, and all that the calculator would.
func ListsReport(l *ListsResult) *Report {
	e := l.Estimate
	return &Report{
		readouts: estimateReadouts(e),
		sentence: whole(e.Recaptured) + either(e.Recaptured == 1, " ID is", " IDs are") + " on both lists. " + estimateSentence(e, l.Unit),
		figures:  []*Figure{overlapFigure(e), likelihoodFigure(e)},
		tables: []report.Table{estimateTable(e), {
			Title: "Likely typing slips", Note: "These count as different animals until you mend them.",
			Columns: []string{"In the first list", "In the second list"}, Length: len(l.Near),
			Row: func(i int) []report.Cell {
				return []report.Cell{report.Words(l.Near[i][0]), report.Words(l.Near[i][1])}
			},
		}},
		more:     listsDetail(l),
		inputs:   []report.Table{idTable(l.Lists)},
		warnings: e.Warnings,
		method: "M and C are the distinct IDs in each list, and R those in both. Case and outer spaces are ignored; leading zeros are not. " +
			"The estimate is Chapman’s, with the exact " + level(e.Confidence) + " interval.",
	}
}

func estimateTable(e *calc.Estimate) report.Table {
	rows := [][]report.Cell{estimateCells("As counted", e.Survey, e.AsCounted(), e.StandardError)}
	if e.Corrected != nil {
		rows = append(rows, estimateCells("Corrected for lost marks", e.Survey, e.Corrected.Size, calc.Unknown))
	}
	return report.Fixed("The estimate", "", estimateColumns("Basis", e.Confidence), rows...)
}

func idTable(l *input.Lists) report.Table {
	ids := slices.Concat(l.Matched, l.OnlyFirst, l.OnlySecond)
	return report.Table{Title: "IDs", Columns: []string{"ID", "In the first list", "In the second list"}, Length: len(ids), Row: func(i int) []report.Cell {
		first := i < len(l.Matched)+len(l.OnlyFirst)
		return []report.Cell{report.Words(input.Clip(ids[i], 1000)), report.Number(either(first, 1, 0), 0), report.Number(either(!first || i < len(l.Matched), 1, 0), 0)}
	}}
}

// overlapFigure lays the two lists, to scale, along the estimated population.
func overlapFigure(e *calc.Estimate) *Figure {
	m, r, seen := float64(e.Marked), float64(e.Recaptured), float64(e.Seen())
	size := max(float64(e.Best().Chapman), seen)
	f := &Figure{
		Name: "overlap", title: "How the lists overlap",
		alt:    "Two bars, of " + whole(m) + " and " + whole(e.Caught) + " IDs, that share " + whole(r) + ".",
		x:      numberAxis("Animals", chart.Scale{Max: size}, 1),
		y:      axis{Scale: chart.Scale{Min: -1.5, Max: 5.3}},
		height: 12,
	}
	f.draw(black, wash, box(m-r, 3, m, 4))
	f.draw(faint, solid, box(seen, -1.2, size, -0.2))
	f.draw(soft, solid, box(0, -1.2, seen, -0.2))
	f.draw(accent, solid, box(m-r, 2, seen, 3))
	f.draw(marked, solid, box(0, 4, m, 5))
	f.write(marked, 0, 5, "First list: "+whole(m), "start", -0.4)
	f.write(black, m, 3.5, "\u2002"+whole(r)+" in both\u2002", either(f.x.At(m) > 0.75, "end", "start"), 0.35)
	f.write(accent, m-r, 2, "Second list: "+whole(e.Caught), either(f.x.At(m-r) > 0.6, "end", "start"), 1.15)
	f.write(soft, 0, -0.2, "Seen: "+whole(seen), "start", -0.4)
	f.write(soft, size, -0.2, "Never seen: about "+whole(size-seen), "end", -0.4)
	return f
}
