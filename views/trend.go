package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views/chart"
)

// Trend is one quantity through the occasions of an open study.
type Trend struct {
	Name, Title, Note string
	// Chance says that it runs from 0 to 1.
	Chance bool
	// Between says that it belongs to the interval after an occasion.
	Between bool

	rows []chart.Row
}

// Add gives the trend its next value, which may be unknown.
func (t *Trend) Add(name string, estimate, standardError calc.Number, limits calc.Interval) {
	value := calc.Value{Estimate: estimate, StandardError: standardError, Interval: limits}
	t.rows = append(t.rows, chart.Row{Name: name, Value: value})
}

// Values returns what was added.
func (t *Trend) Values() []calc.Value { return chart.Values(t.rows) }

// AddTrend adds a trend's figure and table to the report, if any of it is
// known. across names the occasions.
func (r *Report) AddTrend(t *Trend, across string, level calc.Confidence) {
	known := slices.DeleteFunc(slices.Clone(t.rows), func(row chart.Row) bool { return !row.Estimate.Known() })
	if len(known) == 0 {
		return
	}
	series := chart.Series{
		Name:      t.Name,
		Title:     t.Title,
		Across:    across,
		Occasions: len(t.rows),
		Values:    t.Values(),
		Scale:     chart.SizeScale(chart.Values(known)),
		Between:   t.Between,
	}
	list := ValueTable{Title: t.Title, Note: t.Note, Of: across, Confidence: level, Rows: known}
	if t.Chance {
		series.Scale = chanceScale(chart.Values(known))
		list.Decimals = 3
	}
	if t.Between {
		list.Of = "Interval"
	}
	r.Figures = append(r.Figures, series.Figure())
	r.Folded = append(r.Folded, list.Table())
}

// chanceScale goes past 1 for an estimate that does, but not far.
func chanceScale(values []calc.Value) chart.Scale {
	const highest = 2
	_, high := chart.Reach(values)
	return chart.Scale{Max: min(max(high, 1), highest)}
}

// RangeOf writes the least and greatest known estimate, or the one value that they share.
func RangeOf(values []calc.Value, write func(calc.Number) string) string {
	var known []calc.Number
	for _, v := range values {
		if v.Estimate.Known() {
			known = append(known, v.Estimate)
		}
	}
	if len(known) == 0 {
		return format.Dash
	}
	low, high := write(slices.Min(known)), write(slices.Max(known))
	if low == high {
		return low
	}
	return low + " to " + high
}
