package calc

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// carleStrubPasses evaluates the criterion in exact fractions.
func carleStrubPasses(d depletion, n int64) bool {
	total, exposure := int64(d.total()), int64(d.exposure(float64(n)))
	product := big.NewRat(n+1, n-total+1)
	for left := range int64(len(d)) {
		product.Mul(product, big.NewRat(exposure-total+1+left, exposure+2+left))
	}
	return product.Cmp(big.NewRat(1, 1)) < 0
}

func TestCarleStrubMatchesAScanInExactFractions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := depletion(rapid.SliceOfN(rapid.IntRange(0, 40), 2, 5).Draw(t, "catches"))
		if !d.falls() {
			t.Skip("there is no estimate")
		}
		want := int64(d.total())
		for !carleStrubPasses(d, want) {
			want++
		}
		if got := d.carleStrub(); got != float64(want) {
			t.Errorf("got %v, want %d", got, want)
		}
	})
}
