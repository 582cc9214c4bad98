package calc

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

func uniform(source *rand.PCG) float64 { return float64(source.Uint64()>>11) / (1 << 53) }

// cumulative is a distribution in the form that is quick to draw from.
type cumulative struct {
	distribution
	// guide holds where to start looking for each 64th of the range.
	guide [64]int32
}

// accumulate turns the chances just filled in into running sums.
func (c *cumulative) accumulate() {
	for i := 1; i < len(c.chances); i++ {
		c.chances[i] += c.chances[i-1]
	}
	c.chances[len(c.chances)-1] = 1
	index := int32(0)
	for part := range c.guide {
		for c.chances[index] < float64(part)/float64(len(c.guide)) {
			index++
		}
		c.guide[part] = index
	}
}

func (c *cumulative) draw(source *rand.PCG) int {
	x := uniform(source)
	index := int(c.guide[int(x*float64(len(c.guide)))])
	for c.chances[index] <= x {
		index++
	}
	return c.first + index
}

// thinner draws how many of n things are left when each is lost with the same
// chance. It keeps a table for each small n that it meets.
type thinner struct {
	loss   float64
	tables [1024]*cumulative
}

func (t *thinner) left(n int, source *rand.PCG) int {
	switch {
	case t.loss == 0 || n == 0:
		return n
	case t.loss >= 1:
		return 0
	case n >= len(t.tables):
		return n - int(distuv.Binomial{N: float64(n), P: t.loss, Src: source}.Rand())
	case t.tables[n] == nil:
		t.tables[n] = new(cumulative)
		t.tables[n].binomial(n, t.loss)
		t.tables[n].accumulate()
	}
	return t.tables[n].draw(source)
}

// drawWeighted takes count animals out of four classes, one at a time, each in
// proportion to its class's weight, and returns what is left of each class.
func drawWeighted(classes [4]int, weights *[4]float64, count int, source *rand.PCG) [4]int {
	for range count {
		a := float64(classes[0]) * weights[0]
		b := a + float64(classes[1])*weights[1]
		c := b + float64(classes[2])*weights[2]
		x := uniform(source) * (c + float64(classes[3])*weights[3])
		// Summing comparisons avoids branches that no processor could predict.
		classes[one(x >= a)+one(x >= b)+one(x >= c)]--
	}
	return classes
}

// wallenius fills d with the distribution of the bold animals among count
// that are drawn one at a time, the bold with the given weight. It takes
// count² steps.
func (d *distribution) wallenius(bold, shy, count int, weight float64) {
	d.first, d.chances = 0, make([]float64, count+1)
	d.chances[0] = 1
	for drawn := range count {
		for x := min(drawn, bold); x >= max(0, drawn-shy); x-- {
			pull := weight * float64(bold-x)
			moved := d.chances[x] * (pull / (pull + float64(shy-drawn+x)))
			d.chances[x+1] += moved
			d.chances[x] -= moved
		}
	}
}
