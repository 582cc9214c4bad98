package chart

import (
	"math"
	"slices"
	"testing"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		scale Scale
		want  []float64
	}{
		{Scale{Min: 60, Max: 480}, []float64{100, 200, 300, 400}},
		{Scale{Min: 11, Max: 13}, []float64{11, 12, 13}},
		{Scale{Min: -30, Max: 60}, []float64{-20, 0, 20, 40, 60}},
		{Scale{Min: 50, Max: 60000, Log: true}, []float64{100, 1000, 10000}},
		{Scale{Min: 20, Max: 900, Log: true}, []float64{30, 100, 300}},
	} {
		if got := c.scale.Ticks(5, 1); !slices.Equal(got, c.want) {
			t.Errorf("%v: ticks %v, want %v", c.scale, got, c.want)
		}
	}
}

func TestPositionsStayInTheFigure(t *testing.T) {
	s := Scale{Min: 10, Max: 1000, Log: true}
	for value, want := range map[float64]float64{100: 0.5, 1: 0, -5: 0, math.Inf(1): 1} {
		if got := s.At(value); math.Abs(got-want) > 1e-12 {
			t.Errorf("At(%v) = %v, want %v", value, got, want)
		}
	}
}
