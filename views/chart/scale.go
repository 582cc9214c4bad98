// Package chart draws figures as inline SVG, from their scales, ticks and bins
// to their marks and legends.
package chart

import "math"

// Point is a position in a figure.
type Point struct{ X, Y float64 }

// Scale maps the values from Min to Max onto 0 to 1. Max may be below Min,
// for an axis that runs backward. A Log scale needs both above 0.
type Scale struct {
	Min, Max float64
	Log      bool
}

// At returns the position of a value. What lies outside the scale is drawn
// at its edge.
func (s Scale) At(value float64) float64 {
	position := (value - s.Min) / (s.Max - s.Min)
	if s.Log {
		position = math.Log(value/s.Min) / math.Log(s.Max/s.Min)
	}
	if math.IsNaN(position) {
		return 0
	}
	return min(max(position, 0), 1)
}

// Value is the inverse of At.
func (s Scale) Value(position float64) float64 {
	if s.Log {
		return s.Min * math.Pow(s.Max/s.Min, position)
	}
	return s.Min + position*(s.Max-s.Min)
}

// Ticks returns round values on a rising scale: at most most+1 of them, and
// at least finest apart.
func (s Scale) Ticks(most int, finest float64) []float64 {
	if s.Log {
		return s.logTicks(most)
	}
	step := roundStep(max((s.Max-s.Min)/float64(most), finest))
	first := math.Ceil(s.Min/step - 1e-9)
	var ticks []float64
	for i := range most + 1 {
		if tick := (first + float64(i)) * step; tick <= s.Max+step*1e-9 {
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// logTicks returns powers of ten, with 3 times each where there is room.
func (s Scale) logTicks(most int) []float64 {
	decades := math.Log10(s.Max / s.Min)
	multiples := []float64{1}
	if 2*decades <= float64(most) {
		multiples = []float64{1, 3}
	}
	var ticks []float64
	stride := max(1, math.Ceil(decades/float64(most)))
	for power := math.Floor(math.Log10(s.Min)); math.Pow(10, power) <= s.Max; power += stride {
		for _, multiple := range multiples {
			if tick := multiple * math.Pow(10, power); s.Min <= tick && tick <= s.Max {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, multiple := range []float64{1, 2, 5} {
		if step <= multiple*power*(1+1e-9) {
			return multiple * power
		}
	}
	return 10 * power
}
