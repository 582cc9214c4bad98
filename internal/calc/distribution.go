package calc

import "slices"

// negligible is the share of the largest term below which a term is dropped.
// What is dropped in all is below the rounding error of the sum.
const negligible = 1e-17

// distribution is a table of the chances of first, first+1, and so on.
//
// It is built outward from the mode by ratios of neighbouring terms and then
// scaled to sum to 1. No factorial or log-gamma appears, so it keeps its
// precision at any population size. It has about 18 terms for each standard
// deviation, and refilling it reuses its memory.
type distribution struct {
	first   int
	chances []float64
}

// ratio gives P(x+1)/P(x) = (a−x)(b−x) / ((x+1)(c+x)), the form that the
// hypergeometric distribution has. With binomial set, it is scale·(a−x)/(x+1).
type ratio struct {
	scale, a, b, c float64
	binomial       bool
}

// at returns the ratio as a fraction, so that a step either way costs one division.
func (r *ratio) at(x float64) (numerator, denominator float64) {
	if r.binomial {
		return r.scale * (r.a - x), x + 1
	}
	return (r.a - x) * (r.b - x), (x + 1) * (r.c + x)
}

// hypergeometric fills d with the distribution of the marked animals in a
// catch from a population of n ≥ max(marked, caught).
func (d *distribution) hypergeometric(n float64, marked, caught int) {
	m, c := float64(marked), float64(caught)
	least := int(max(0, m+c-n))
	mode := int((m + 1) * (c + 1) / (n + 2))
	most := min(marked, caught)
	d.fill(least, mode, most, ratio{a: m, b: c, c: n - m - c + 1})
}

// binomial fills d with the distribution of what is left of n things when
// each is lost with the given chance, 0 < loss < 1.
func (d *distribution) binomial(n int, loss float64) {
	keep := 1 - loss
	mode := int(float64(n+1) * keep)
	d.fill(0, mode, n, ratio{scale: keep / loss, a: float64(n), binomial: true})
}

// fill builds the table for values from least to most, leaving out the
// negligible ends. Until the last step, terms are relative to the mode's.
func (d *distribution) fill(least, mode, most int, r ratio) {
	const usualTerms = 64 // spares a small table from growing several times
	mode = min(max(mode, least), most)
	terms := slices.Grow(d.chances[:0], usualTerms)
	terms = append(terms, 1)
	total := 1.0

	// Down from the mode, which gives the terms in reverse.
	term := 1.0
	for x := mode; x > least && term > negligible; x-- {
		numerator, denominator := r.at(float64(x - 1))
		term *= denominator / numerator
		terms = append(terms, term)
		total += term
	}
	slices.Reverse(terms)
	d.first = mode - len(terms) + 1

	// Up from the mode.
	term = 1.0
	for x := mode; x < most && term > negligible; x++ {
		numerator, denominator := r.at(float64(x))
		term *= numerator / denominator
		terms = append(terms, term)
		total += term
	}

	scale := 1 / total
	for i := range terms {
		terms[i] *= scale
	}
	d.chances = terms
}

// wallenius fills d with the distribution of the bold animals among count
// that are drawn one at a time, the bold with the given weight. It takes
// count² steps.
func (d *distribution) wallenius(bold, shy, count int, weight float64) {
	d.first = 0
	d.chances = make([]float64, count+1)
	d.chances[0] = 1
	for drawn := range count {
		// x is the bold drawn so far. It runs downward, so that no chance moves twice in a draw.
		for x := min(drawn, bold); x >= max(0, drawn-shy); x-- {
			boldWeight := weight * float64(bold-x)
			shyWeight := float64(shy - drawn + x)
			nextIsBold := boldWeight / (boldWeight + shyWeight)
			moved := d.chances[x] * nextIsBold
			d.chances[x+1] += moved
			d.chances[x] -= moved
		}
	}
}

// last returns the greatest value in the table.
func (d *distribution) last() int { return d.first + len(d.chances) - 1 }

// between returns P(low ≤ X ≤ high).
func (d *distribution) between(low, high int) float64 {
	low = max(low, d.first)
	high = min(high, d.last())
	total := 0.0
	for x := low; x <= high; x++ {
		total += d.chances[x-d.first]
	}
	return total
}

func (d *distribution) at(x int) float64      { return d.between(x, x) }
func (d *distribution) atMost(x int) float64  { return d.between(d.first, x) }
func (d *distribution) atLeast(x int) float64 { return d.between(x, d.last()) }

// central returns the least and greatest x for which P(X ≤ x) and P(X ≥ x)
// are both at least tail.
func (d *distribution) central(tail float64) (least, most int) {
	low := 0
	lowerTail := d.chances[low]
	for lowerTail < tail {
		low++
		lowerTail += d.chances[low]
	}
	high := len(d.chances) - 1
	upperTail := d.chances[high]
	for upperTail < tail {
		high--
		upperTail += d.chances[high]
	}
	return d.first + low, d.first + high
}
