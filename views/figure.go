package views

import (
	"math"
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/chart"
)

// ink is a colour by its job. On a page the class of that name sets it, so
// that it follows the theme.
type ink string

const (
	accent ink = "accent"
	marked ink = "marked"
	black  ink = "ink"
	soft   ink = "soft"
	faint  ink = "faint"
	inCell ink = "ink cell" // text on a shade, which needs no halo
)

// style is how a shape is stroked and filled.
type style struct {
	fill, width, dashes string
}

var (
	wash   = style{"0.2", "0", "0"}
	solid  = style{"0.7", "0", "0"}
	hair   = style{"0", "1", "0"}
	line   = style{"0", "2", "0"}
	dashed = style{"0", "1.5", "5 4"}
	bar    = style{"0", "5", "0"}
)

// glyph is a point symbol, drawn around the origin.
type glyph struct {
	path   string
	hollow bool
}

var (
	disc    = glyph{"M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", false}
	diamond = glyph{"M0-6 6 0 0 6-6 0z", false}
	ring    = glyph{disc.path, true}
	arrow   = glyph{"M-5-5 3 0-5 5z", false}
	lozenge = glyph{diamond.path, true}
)

// Positions in the types below run from 0 to 1, upward and to the right.
type (
	shape struct {
		ink
		style
		runs [][]chart.Point
	}
	dot struct {
		ink
		glyph
		at chart.Point
	}
	label struct {
		ink
		at           chart.Point
		text, anchor string
		lines        float64 // how far below its point, in ems
	}
	tick struct {
		at   float64
		text string
	}
	axis struct {
		chart.Scale
		title string
		ticks []tick
	}
	// key is an entry of the legend: a glyph, or else a style.
	key struct {
		ink
		glyph
		style
		text string
	}
)

// Figure is a chart. Every chart is made of the same few marks, so that all
// look alike, follow the theme and can be saved.
type Figure struct {
	Name       string
	title, alt string
	note       string // how to read it
	x, y       axis
	height     float64 // of the plot, in ems
	rows       bool    // the y ticks are names and need room
	shapes     []shape
	dots       []dot
	labels     []label
	keys       []key
}

// numberAxis ticks a scale at round numbers that are at least finest apart.
func numberAxis(title string, scale chart.Scale, finest float64) axis {
	return sparseAxis(title, scale, 5, finest)
}

// sparseAxis is a [numberAxis] with at most most steps.
func sparseAxis(title string, scale chart.Scale, most int, finest float64) axis {
	a := axis{Scale: scale, title: title}
	values := scale.Ticks(most, finest)
	short := len(values) < 2 || values[1]-values[0] >= math.Abs(values[len(values)-1])/200 || scale.Log
	if !short && scale.Max >= 1e6 { // every digit matters, so fewer fit
		values = scale.Ticks(3, finest)
	}
	for _, value := range values {
		a.ticks = append(a.ticks, tick{scale.At(value), either(short, brief, exact[float64])(value)})
	}
	return a
}

// brief writes a round number in few characters: 2,500 but 25k and 2.5M.
func brief(x float64) string {
	switch size := math.Abs(x); {
	case size >= 1e12:
		return strconv.FormatFloat(x, 'g', 3, 64)
	case size >= 1e9:
		return exact(x/1e9) + "bn"
	case size >= 1e6:
		return exact(x/1e6) + "M"
	case size >= 1e4:
		return exact(x/1e3) + "k"
	}
	return exact(x)
}

func (f *Figure) point(x, y float64) chart.Point { return chart.Point{X: f.x.At(x), Y: f.y.At(y)} }

// draw adds runs of points that are given in the units of the axes.
func (f *Figure) draw(i ink, s style, runs ...[]chart.Point) {
	placed := make([][]chart.Point, 0, len(runs))
	for _, run := range runs {
		points := make([]chart.Point, len(run))
		for n, p := range run {
			points[n] = f.point(p.X, p.Y)
		}
		placed = append(placed, points)
	}
	f.shapes = append(f.shapes, shape{i, s, placed})
}

func segment(x1, y1, x2, y2 float64) []chart.Point {
	return []chart.Point{{X: x1, Y: y1}, {X: x2, Y: y2}}
}

func box(x1, y1, x2, y2 float64) []chart.Point {
	return []chart.Point{{X: x1, Y: y1}, {X: x1, Y: y2}, {X: x2, Y: y2}, {X: x2, Y: y1}}
}

// mark adds a point, unless it is unknown.
func (f *Figure) mark(i ink, g glyph, x, y float64) {
	if calc.Number(x).Known() && calc.Number(y).Known() {
		f.dots = append(f.dots, dot{i, g, f.point(x, y)})
	}
}

// write adds text at a point. Its anchor is start, middle or end, and it is
// moved down by the given ems.
func (f *Figure) write(i ink, x, y float64, text, anchor string, lines float64) {
	f.labels = append(f.labels, label{i, f.point(x, y), text, anchor, lines})
}

func (f *Figure) explainGlyph(i ink, g glyph, text string) {
	f.keys = append(f.keys, key{ink: i, glyph: g, text: text})
}

func (f *Figure) explainStyle(i ink, s style, text string) {
	f.keys = append(f.keys, key{ink: i, style: s, text: text})
}

// inward returns the anchor that keeps text near an edge inside the figure.
func inward(position float64) string {
	switch {
	case position < 0.15:
		return "start"
	case position > 0.85:
		return "end"
	}
	return "middle"
}

// appendTenths writes x ≥ 0 with one decimal, faster than strconv does.
func appendTenths(b []byte, x float64) []byte {
	n := int64(x*10 + 0.5)
	if 1000 <= n && n < 10000 {
		b = append(b, byte('0'+n/1000), byte('0'+n/100%10), byte('0'+n/10%10))
	} else {
		b = strconv.AppendInt(b, n/10, 10)
	}
	if last := n % 10; last > 0 {
		b = append(b, '.', "0123456789"[last])
	}
	return b
}

// path returns the shape's SVG path in a plot of the given size.
func (s shape) path(size chart.Point) string {
	b := make([]byte, 0, 768)
	for _, run := range s.runs {
		command := byte('M')
		for _, p := range run {
			b = appendTenths(append(b, command), p.X*size.X)
			b = appendTenths(append(b, ' '), (1-p.Y)*size.Y)
			command = ' '
		}
	}
	return string(b)
}

func tenths(x float64) string        { return string(appendTenths(make([]byte, 0, 8), x)) }
func across(position float64) string { return tenths(100*position) + "%" }
func down(position float64) string   { return across(1 - position) }
func attribute(x float64) string     { return strconv.FormatFloat(x, 'f', -1, 64) }
func ems(n float64) string           { return attribute(n) + "em" }
