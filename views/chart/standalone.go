package chart

import "unicode/utf8"

// A saved chart has 14 px type on a white sheet. All of these are in pixels.
const (
	savedEm         = 14
	savedWidth      = 720
	savedTop        = 64
	savedMargin     = 32
	savedLegendDrop = 68 // below the plot
)

// savedLeft makes room for names or numbers beside the plot.
func (f *Figure) savedLeft() float64 {
	switch {
	case f.Rows:
		return 5 * savedMargin
	case len(f.Y.ticks) > 0:
		return 2 * savedMargin
	}
	return savedMargin
}

func (f *Figure) savedPlot() Point {
	const taller = 1.25 // than on a page, since it is wider too
	return Point{X: savedWidth - savedMargin - f.savedLeft(), Y: taller * savedEm * f.Height}
}

func (f *Figure) savedHeight() float64 {
	const axisRoom, legendRoom = 60, 28
	height := savedTop + f.savedPlot().Y + axisRoom
	if len(f.keys) > 0 {
		height += legendRoom
	}
	return height
}

// keyOffset lays out the legend by a guess at the width of its words.
func (f *Figure) keyOffset(index int) string {
	const first, swatchAndGap, letter = 26.0, 36, 7.5
	x := first
	for _, k := range f.keys[:index] {
		x += swatchAndGap + letter*float64(utf8.RuneCountInString(k.text))
	}
	return Tenths(x)
}
