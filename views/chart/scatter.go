package chart

import "math"

// Sunflower returns n points spread evenly over the unit disc, without rows.
func Sunflower(n int) []Point {
	goldenAngle := math.Pi * (3 - math.Sqrt(5))
	points := make([]Point, n)
	for i := range points {
		radius := math.Sqrt((float64(i) + 0.5) / float64(n))
		sin, cos := math.Sincos(float64(i) * goldenAngle)
		points[i] = Point{radius * cos, radius * sin}
	}
	return points
}

// Grid returns the centres of n cells that fill a box row by row, and the
// width of a cell. Cells are at most widest, and aspect times as wide as high.
func Grid(n int, box Point, widest, aspect float64) (centres []Point, width float64) {
	columns := int(math.Ceil(box.X / widest))
	for float64((n+columns-1)/columns)*box.X/float64(columns)/aspect > box.Y {
		columns++
	}
	width = box.X / float64(columns)
	for i := range n {
		centres = append(centres, Point{(float64(i%columns) + 0.5) * width, (float64(i/columns) + 0.5) * width / aspect})
	}
	return centres, width
}
