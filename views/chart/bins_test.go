package chart

import (
	"math"
	"slices"
	"testing"
)

func TestSpreadSharesOutByOverlap(t *testing.T) {
	b := NewBins(3, 38, 4)
	b.Spread(5, 25, 0.4)
	b.Spread(35, 50, 0.6)
	same := func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }
	if !slices.EqualFunc(b.Shares, []float64{0.1, 0.2, 0.1, 0.2}, same) || !same(b.Beyond, 0.4) {
		t.Errorf("got %+v", b)
	}
}

func TestGridStaysInItsBox(t *testing.T) {
	for n := 1; n < 500; n += 7 {
		centres, width := Grid(n, Point{240, 330}, 50, 1.4)
		if last := centres[n-1]; last.Y+width/1.4/2 > 330.001 || last.X > 240 || width > 50 {
			t.Errorf("%d cells of width %v end at %v", n, width, last)
		}
	}
}
