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

// ratio gives P(x+1)/P(x) = scale·(a−x)(b−x) / ((x+1)(c+x)), the form that
// the hypergeometric distribution has. With single set, the factors in b and
// c are left out, which gives the binomial.
type ratio struct {
	scale, a, b, c float64
	single         bool
}

func (r *ratio) at(x float64) (above, below float64) {
	if r.single {
		return r.scale * (r.a - x), x + 1
	}
	return (r.a - x) * (r.b - x), (x + 1) * (r.c + x)
}

// hypergeometric fills d with the distribution of the marked animals in a
// catch from a population of n ≥ max(marked, caught).
func (d *distribution) hypergeometric(n float64, marked, caught int) {
	m, c := float64(marked), float64(caught)
	d.fill(int(max(0, m+c-n)), int((m+1)*(c+1)/(n+2)), min(marked, caught), ratio{a: m, b: c, c: n - m - c + 1})
}

// binomial fills d with the distribution of what is left of n things when
// each is lost with the given chance, 0 < loss < 1.
func (d *distribution) binomial(n int, loss float64) {
	d.fill(0, int(float64(n+1)*(1-loss)), n, ratio{scale: (1 - loss) / loss, a: float64(n), single: true})
}

func (d *distribution) fill(least, mode, most int, r ratio) {
	mode = min(max(mode, least), most)
	terms, sum := slices.Grow(d.chances[:0], 64), 1.0
	terms = append(terms, 1)
	for x, term := mode, 1.0; x > least && term > negligible; x-- {
		above, below := r.at(float64(x - 1))
		term *= below / above
		terms, sum = append(terms, term), sum+term
	}
	slices.Reverse(terms)
	d.first = mode - len(terms) + 1
	for x, term := mode, 1.0; x < most && term > negligible; x++ {
		above, below := r.at(float64(x))
		term *= above / below
		terms, sum = append(terms, term), sum+term
	}
	scale := 1 / sum
	for i := range terms {
		terms[i] *= scale
	}
	d.chances = terms
}

func (d *distribution) last() int { return d.first + len(d.chances) - 1 }

// between returns P(low ≤ X ≤ high).
func (d *distribution) between(low, high int) float64 {
	sum := 0.0
	for x, end := max(low, d.first), min(high, d.last()); x <= end; x++ {
		sum += d.chances[x-d.first]
	}
	return sum
}

func (d *distribution) at(x int) float64      { return d.between(x, x) }
func (d *distribution) atMost(x int) float64  { return d.between(d.first, x) }
func (d *distribution) atLeast(x int) float64 { return d.between(x, d.last()) }

// central returns the least and greatest x for which P(X ≤ x) and P(X ≥ x)
// are both at least tail.
func (d *distribution) central(tail float64) (least, most int) {
	low, high := 0, len(d.chances)-1
	for sum := d.chances[low]; sum < tail; sum += d.chances[low] {
		low++
	}
	for sum := d.chances[high]; sum < tail; sum += d.chances[high] {
		high--
	}
	return d.first + low, d.first + high
}
