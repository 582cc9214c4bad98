package calc

import "math"

// depletion is the animals caught for the first time on each of two or more
// passes of equal effort.
type depletion []int

func (d depletion) total() float64 { return float64(sum(d)) }

// exposure returns kN − X: the chances of capture that a population of n had
// in all, since an animal once caught has no more.
func (d depletion) exposure(n float64) float64 {
	chances := float64(len(d)) * n
	for i, caught := range d {
		chances -= float64(len(d)-1-i) * float64(caught)
	}
	return chances
}

// falls reports whether the early catches outweigh the late ones.
func (d depletion) falls() bool {
	lead := 0
	for i, caught := range d {
		lead += (len(d) - 1 - 2*i) * caught
	}
	return lead > 0
}

func (d depletion) logLikelihood(n float64) float64 {
	return logFalling(n, d.total()) + logBinomial(d.total(), d.exposure(n))
}

// profile gives the maximum-likelihood size, which is infinite if the catches do not fall.
func (d depletion) profile(level Confidence) Value {
	t := d.total()
	atInfinity := t*math.Log(t/float64(len(d))) - t
	value := sizeLikelihood(d.logLikelihood).profile(t, atInfinity, level)
	if !d.falls() {
		value.Estimate = Unknown
	}
	return value
}

// carleStrub returns the least whole N ≥ T with
// (N+1)/(N−T+1) · Π(kN−X−T+1+k−i)/(kN−X+2+k−i) < 1.
func (d depletion) carleStrub() float64 {
	const rounding = 1e-13 // a product of exactly 1 must not pass
	t := d.total()
	return firstTrue(t, t, 1, func(n float64) bool {
		gain := math.Log1p(t / (n - t + 1))
		exposure := d.exposure(n)
		loss := 0.0
		for passesLeft := range d {
			loss -= math.Log1p(-(t + 1) / (exposure + 2 + float64(passesLeft)))
		}
		return gain < loss*(1-rounding)
	})
}

// Pass is the catch of one pass, beside what the estimate expects.
type Pass struct {
	Caught       int    `json:"caught"`
	CaughtBefore int    `json:"caught_before"`
	Expected     Number `json:"expected"`
}

// Removal is what passes tell on which every animal caught is taken out.
type Removal struct {
	Confidence    Confidence `json:"confidence"`
	Caught        int        `json:"caught"`
	Estimate      Number     `json:"estimate"`
	CaptureChance Number     `json:"capture_chance"`
	Interval      Interval   `json:"interval"`
	Passes        []Pass     `json:"passes"`
	Checks        struct {
		EqualPasses Check `json:"equal_passes"`
	} `json:"checks"`
	Warnings []Warning `json:"warnings"`
}

// lowCaptureChance is the chance per pass below which removal estimates are known to run low.
const lowCaptureChance = 0.2

// EstimateRemoval takes two or more catches, of which at least one is above 0.
func EstimateRemoval(catches []int, level Confidence) *Removal {
	d := depletion(catches)
	r := &Removal{Confidence: level, Caught: sum(catches), Estimate: Unknown, CaptureChance: Unknown}
	r.Interval = d.profile(level).Interval
	if d.falls() {
		size := d.carleStrub()
		r.Estimate = Number(size)
		r.CaptureChance = Number(d.total() / d.exposure(size))
	}
	left := r.Estimate
	before := 0
	for _, caught := range catches {
		r.Passes = append(r.Passes, Pass{Caught: caught, CaughtBefore: before, Expected: left * r.CaptureChance})
		left *= 1 - r.CaptureChance
		before += caught
	}
	r.Checks.EqualPasses = r.checkPasses()

	w := warnings{}
	w.add(!d.falls(), "no_depletion", "The catches do not fall from pass to pass, so they cannot show how many are left. "+
		"Make more passes with the same effort, or mark and recapture instead.")
	w.add(r.Checks.EqualPasses.Failed(), "unequal_passes",
		"The catches do not fall by a steady share, so the chance of capture changed between passes. "+
			"When the animals left are warier, as is usual, the estimate is too low. "+
			"Keep the effort equal, or mark and recapture instead.")
	w.add(r.CaptureChance < lowCaptureChance, "low_capture_chance",
		"Each pass took less than a fifth of the animals, so the estimate is rough and tends to run low. Make more passes.")
	r.Warnings = w
	return r
}

// checkPasses is Pearson's test of the catches against a steady fall, which two
// passes always fit.
func (r *Removal) checkPasses() Check {
	const enoughCaught = 100
	statistic := 0.0
	for _, p := range r.Passes {
		if p.Expected != 0 {
			excess := Number(p.Caught) - p.Expected
			statistic += float64(excess * excess / p.Expected)
		}
	}
	return judge(Unknown, chiSquare(statistic, len(r.Passes)-2).P, r.Caught < enoughCaught)
}
