package class

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/class"
	"recapture/internal/format"
	"recapture/views/chart"
	"recapture/views/pooled"
)

// shownRounds are the current round and the one before it.
func (b Board) shownRounds() []class.RoundResults {
	return b.ByRound[max(len(b.ByRound)-2, 0):]
}

// scale is shared by the dots and the intervals. It comes from the entries and
// the revealed size alone, so that it gives no hidden size away.
func (b Board) scale() chart.Scale {
	const mostTimesMiddle, aboveTruth = 2.5, 1.1
	low, high := math.Inf(1), aboveTruth*float64(b.TrueSize)
	if b.Revealed {
		low = float64(b.TrueSize) / aboveTruth
	}
	for _, round := range b.shownRounds() {
		var sizes []float64
		reach := 0.0
		for _, e := range round.Trials.Estimates() {
			sizes = append(sizes, float64(e.Chapman))
			low = min(low, float64(e.Interval.Lower))
			reach = max(reach, float64(e.Interval.Upper))
		}
		if len(sizes) > 0 {
			slices.Sort(sizes)
			high = max(high, min(reach, mostTimesMiddle*sizes[len(sizes)/2]))
		}
	}
	if low < high/2 || low > high { // 0 is near enough to show, or there are no entries
		low = 0
	}
	return chart.Scale{Min: low, Max: max(high, low+1)}
}

func (b Board) missed(e *calc.Estimate) bool {
	return b.Revealed && !e.Interval.Holds(calc.Number(b.TrueSize))
}

func (b Board) dotsFigure() *chart.Figure {
	const aspect = 3
	plot := chart.DotPlot{Title: "Each sample’s estimate, M × C / R", Scale: b.scale(), Aspect: aspect}
	for _, round := range b.shownRounds() {
		band := chart.Band{Label: b.bandLabel(round)}
		for _, e := range round.Trials.Estimates() {
			band.Piles = append(band.Piles, chart.Pile{Value: float64(e.LincolnPetersen), Count: 1, Stressed: b.missed(e)})
		}
		plot.Bands = append(plot.Bands, band)
		plot.Alt += fmt.Sprintf("Round %d has %s. ", round.Number, format.Counted(len(round.Entries), "dot"))
	}
	f := plot.Figure()
	if b.Revealed {
		f.Post(chart.Black, chart.Line, float64(b.TrueSize), "True size "+format.Whole(b.TrueSize))
	}
	return f
}

// bandLabel names a round, once there is another to tell it from.
func (b Board) bandLabel(round class.RoundResults) string {
	if b.CurrentRound() == 1 {
		return ""
	}
	return fmt.Sprintf("Round %d", round.Number)
}

// comparison sets a round beside the other in words.
func (b Board) comparison(round class.RoundResults) string {
	design := b.Round(round.Number)
	text := design.Label
	if b.Kind == class.Pond {
		text = fmt.Sprintf("Mark %s, catch %s", format.Whole(design.Marked), format.Whole(design.Caught))
	}
	if design.Twist != "" {
		text += ", an assumption broken"
	}
	if text != "" {
		text += ". "
	}
	if !hasEntries(round) {
		return text + "No samples."
	}
	if !hasEstimate(round) {
		return text + "No recaptures."
	}
	text += "Pooled " + format.Whole(round.Trials.Pooled.Estimate)
	if b.Revealed {
		text += fmt.Sprintf("; %s of %s held", format.Whole(pooled.Held(round.Trials)), format.Whole(len(round.Entries)))
	}
	return text + "."
}

// sample is an entry with its estimate.
type sample struct {
	id   int
	name string
	*calc.Estimate
}

// sortedSamples are those of the current round, from the lowest estimate up.
func (b Board) sortedSamples() []sample {
	round := b.Current()
	samples := make([]sample, len(round.Entries))
	for i, entry := range round.Entries {
		samples[i] = sample{entry.ID, entry.Name, round.Trials.Rows[i].Estimate}
	}
	slices.SortStableFunc(samples, func(x, y sample) int { return cmp.Compare(x.Chapman, y.Chapman) })
	return samples
}

// intervalsFigure draws a line for each sample, over the axis of the dots.
func (b Board) intervalsFigure(axis chart.Axis) *chart.Figure {
	const mostNamed, longestName = 8, 14
	samples := b.sortedSamples()
	f := &chart.Figure{
		Title:  "Each sample’s 95% interval",
		Alt:    format.Counted(len(samples), "interval") + ", from the lowest estimate to the highest.",
		X:      axis,
		Y:      chart.Axis{Scale: chart.Scale{Min: -1, Max: float64(len(samples))}},
		Height: chart.UsualHeight,
	}
	var held, missed [][]chart.Point
	for i, s := range samples {
		y := float64(i)
		lower, upper := float64(s.Interval.Lower), float64(s.Interval.Upper)
		if b.missed(s.Estimate) {
			missed = append(missed, chart.Segment(lower, y, upper, y))
			f.Mark(chart.Marked, chart.Diamond, min(max(float64(b.TrueSize), lower), upper), y)
		} else {
			held = append(held, chart.Segment(lower, y, upper, y))
		}
		if lower >= axis.Max {
			f.Mark(chart.Accent, chart.Arrow, axis.Max, y)
		}
		if b.ShowsNames && len(samples) <= mostNamed {
			f.Write(chart.Black, lower, y, format.Clip(s.name, longestName)+"\u00a0", chart.End, chart.Beside)
		}
	}
	f.Draw(chart.Accent, strokeFor(len(samples)), held...)
	f.Draw(chart.Marked, strokeFor(len(samples)), missed...)
	if b.Revealed {
		f.Post(chart.Black, chart.Line, float64(b.TrueSize), "")
	}
	if len(missed) > 0 {
		f.Title += "; ◆ marks a miss"
	}
	return f
}

// strokeFor is the thickest that keeps some number of lines apart.
func strokeFor(lines int) chart.Style {
	const fewLines, someLines = 14, 40
	switch {
	case lines <= fewLines:
		return chart.Bar
	case lines <= someLines:
		return chart.Line
	}
	return chart.Hair
}

func (b Board) settlingFigure() *chart.Figure {
	return pooled.Settling("The pooled estimate so far", "Samples", b.Current().Trials)
}
