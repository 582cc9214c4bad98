package views

import (
	"math"

	"recapture/internal/calc"
	"recapture/internal/chart"
	"recapture/internal/input"
)

// namedValue is a row of a forest plot or of a table of estimates.
type namedValue struct {
	name string
	calc.Value
	stressed bool
}

// reach returns the least and greatest that a chart of the values must show.
// An upper limit far above its estimate is left to run off the edge.
func reach(values []calc.Value) (low, high float64) {
	low, high = math.Inf(1), 0
	for _, v := range values {
		for _, x := range []calc.Number{v.Lower, v.Estimate, min(v.Upper, 4*max(v.Estimate, 1))} {
			if x.Known() {
				low, high = min(low, float64(x)), max(high, float64(x))
			}
		}
	}
	return min(low, high), high
}

func valuesOf(rows []namedValue) []calc.Value {
	values := make([]calc.Value, len(rows))
	for i, row := range rows {
		values[i] = row.Value
	}
	return values
}

// forestFigure draws sizes and their intervals, a row each, with a line at the
// reference if that is above 0.
func forestFigure(name, title string, rows []namedValue, reference float64, referenceLabel string) *Figure {
	const mostRows, mostRoomy = 40, 5
	if len(rows) > mostRows {
		title += " (the first " + whole(mostRows) + " of " + whole(len(rows)) + ")"
		rows = rows[:mostRows]
	}
	low, high := reach(valuesOf(rows))
	if reference > 0 {
		low, high = min(low, reference), max(high, reference)
	}
	scale := chart.Scale{Min: 0, Max: 1.05*high + 1}
	if high > 25*low && low >= 1 {
		scale = chart.Scale{Min: low / 1.3, Max: 1.3 * high, Log: true}
	}
	// A few rows have room for their names above the bars.
	count, roomy := float64(len(rows)), len(rows) <= mostRoomy
	f := &Figure{
		Name: name, title: title, alt: "Each estimate with its interval. The table below gives the numbers.", rows: !roomy,
		x:      numberAxis("Population size"+either(scale.Log, " (log scale)", ""), scale, 1),
		y:      axis{Scale: chart.Scale{Min: count - 0.5, Max: either(roomy, -0.8, -0.6)}},
		height: math.Round(count*either(roomy, 2.9, 1.45)) + 1,
	}
	if reference > 0 {
		f.draw(black, dashed, segment(reference, f.y.Min, reference, f.y.Max))
		f.write(black, reference, f.y.Max, referenceLabel, inward(scale.At(reference)), -0.4)
	}
	for i, row := range rows {
		y, colour := float64(i), either(row.stressed, marked, accent)
		upper := either(row.Upper.Known(), float64(row.Upper), math.Inf(1))
		if row.Lower.Known() {
			f.draw(colour, either(roomy, bar, line), segment(float64(row.Lower), y, upper, y))
			if upper > scale.Max {
				f.mark(colour, arrow, scale.Max, y)
			}
		}
		f.mark(either(roomy, black, colour), either(row.stressed, diamond, disc), float64(row.Estimate), y)
		if roomy {
			at, anchor := float64(either(row.Estimate.Known(), row.Estimate, row.Lower)), "middle"
			switch position := scale.At(at); { // a long name must stay inside a narrow figure
			case position < 0.3:
				at, anchor = min(at, float64(either(row.Lower.Known(), row.Lower, row.Estimate))), "start"
			case position > 0.7:
				at, anchor = upper, "end"
			}
			f.write(colour, at, y, input.Clip(row.name, 24)+": "+whole(row.Estimate), anchor, -0.75)
		} else {
			f.y.ticks = append(f.y.ticks, tick{f.y.At(y), input.Clip(row.name, 16)})
		}
	}
	return f
}

// seriesFigure draws values and their intervals over occasions. A value
// between two occasions is drawn with an offset of ½.
func seriesFigure(name, title, across string, scale chart.Scale, values []calc.Value, occasions int, offset float64) *Figure {
	f := &Figure{
		Name: name, title: title, alt: title + ", with intervals. The table below gives the numbers.",
		x:      sparseAxis(across, chart.Scale{Min: 0.5, Max: float64(occasions) + 0.5}, 10, 1),
		y:      sparseAxis("", scale, 5, 0),
		height: 11,
	}
	var joins, limits [][]chart.Point
	for i, v := range values {
		x := float64(i+1) + offset
		if v.Lower.Known() && v.Estimate.Known() {
			limits = append(limits, segment(x, float64(v.Lower), x, either(v.Upper.Known(), float64(v.Upper), scale.Max)))
		}
		if i > 0 && v.Estimate.Known() && values[i-1].Estimate.Known() {
			joins = append(joins, segment(x-1, float64(values[i-1].Estimate), x, float64(v.Estimate)))
		}
		f.mark(accent, either(float64(v.Estimate) > scale.Max, ring, disc), x, float64(v.Estimate))
	}
	f.draw(soft, hair, joins...)
	f.draw(accent, line, limits...)
	return f
}

// sizeScale runs from 0, or below it if a value does, to the reach of the values.
func sizeScale(values []calc.Value) chart.Scale {
	low, high := reach(values)
	return chart.Scale{Min: min(low, 0), Max: 1.05*high + 1}
}
