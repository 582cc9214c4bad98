package calc

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// uniform returns a number from 0 up to but not including 1.
func uniform(source *rand.PCG) float64 {
	const floatBits = 53 // as many as a float64 holds exactly
	return float64(source.Uint64()>>(64-floatBits)) / (1 << floatBits)
}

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
	c.chances[len(c.chances)-1] = 1 // so that rounding cannot let a draw run off the end

	index := int32(0)
	for part := range c.guide {
		partStart := float64(part) / float64(len(c.guide))
		for c.chances[index] < partStart {
			index++
		}
		c.guide[part] = index
	}
}

// draw returns the first value whose running sum is above a uniform number.
func (c *cumulative) draw(source *rand.PCG) int {
	x := uniform(source)
	part := int(x * float64(len(c.guide)))
	index := int(c.guide[part])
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

// left uses no random number when the answer is certain.
func (t *thinner) left(n int, source *rand.PCG) int {
	switch {
	case t.loss == 0 || n == 0:
		return n
	case t.loss >= 1:
		return 0
	case n >= len(t.tables):
		lost := distuv.Binomial{N: float64(n), P: t.loss, Src: source}.Rand()
		return n - int(lost)
	}
	if t.tables[n] == nil {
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
		// Lay the classes end to end, each as long as its total weight, and pick a point.
		end0 := float64(classes[0]) * weights[0]
		end1 := end0 + float64(classes[1])*weights[1]
		end2 := end1 + float64(classes[2])*weights[2]
		end3 := end2 + float64(classes[3])*weights[3]
		point := uniform(source) * end3
		// Summing comparisons avoids branches that no processor could predict.
		class := one(point >= end0) + one(point >= end1) + one(point >= end2)
		classes[class]--
	}
	return classes
}

// one returns 1 if the condition holds, and 0 if not.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
