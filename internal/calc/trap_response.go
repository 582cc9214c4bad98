package calc

// trapEvidence compares model Mb, in which the first capture changes an
// animal's chance of capture, with M0, in which nothing does, and Mt, in which
// the occasion does. The evidence of separate sessions adds up.
type trapEvidence struct {
	sessions int
	// overConstant is by how much Mb beats M0 in deviance, and overTime by how much it beats Mt in AIC.
	overConstant, overTime float64
	// extraRecaptures is those beyond what the chance of a first capture would give.
	extraRecaptures float64
}

func (e trapEvidence) plus(other trapEvidence) trapEvidence {
	return trapEvidence{
		sessions:        e.sessions + other.sessions,
		overConstant:    e.overConstant + other.overConstant,
		overTime:        e.overTime + other.overTime,
		extraRecaptures: e.extraRecaptures + other.extraRecaptures,
	}
}

// firstCaptures returns the animals that each occasion caught for the first time.
func firstCaptures(occasions []Occasion) depletion {
	first := make(depletion, len(occasions))
	for i, o := range occasions {
		first[i] = o.Caught - o.Recaptured
	}
	return first
}

// weighTrapResponse expects at least one recapture.
func weighTrapResponse(occasions []Occasion) trapEvidence {
	const behaviourParameters = 3 // the size, and the chances before and after a first capture
	first := firstCaptures(occasions)
	seen := first.total()
	k := float64(len(occasions))
	var recaptures, marksAtLarge float64
	for _, o := range occasions {
		recaptures += float64(o.Recaptured)
		marksAtLarge += float64(o.Marked)
	}

	size, byBehaviour := sizeLikelihood(first.logLikelihood).peak(seen)
	byBehaviour += logBinomial(recaptures, marksAtLarge)
	_, byConstant := sizeLikelihood(func(n float64) float64 {
		return logFalling(n, seen) + logBinomial(seen+recaptures, k*n)
	}).peak(seen)
	_, byTime := sizeLikelihood(func(n float64) float64 {
		total := logFalling(n, seen)
		for _, o := range occasions {
			total += logBinomial(float64(o.Caught), n)
		}
		return total
	}).peak(seen)

	return trapEvidence{
		sessions:        1,
		overConstant:    2 * (byBehaviour - byConstant),
		overTime:        2*(byBehaviour-byTime) + 2*(k+1-behaviourParameters),
		extraRecaptures: recaptures - marksAtLarge*seen/first.exposure(size),
	}
}

// check has a z above 0 for trap-happy animals, and below 0 for trap-shy ones.
// A rise or fall in the catches looks the same to Mb, so it must beat Mt too.
func (e trapEvidence) check(weak bool) Check {
	p := chiSquare(e.overConstant, e.sessions).P
	z := sqrt(Number(max(e.overConstant, 0) / float64(e.sessions)))
	if e.extraRecaptures < 0 {
		z = -z
	}
	c := judge(z, p, weak)
	if c.Failed() && e.overTime <= 0 {
		c.Finding = NoneFound
		c.Weak = true
	}
	return c
}

// trapResponseMessage says which way a response to the trap bends a size.
func trapResponseMessage(c Check) string {
	if c.Z > 0 {
		return "Animals seem easier to catch once they have been caught (trap-happy), which makes the usual estimates too low. " +
			"Catches that rose for another reason would look the same. Next time, recapture by another method or without bait."
	}
	return "Animals seem harder to catch once they have been caught (trap-shy), which makes the usual estimates too high. " +
		"Catches that fell for another reason would look the same. Next time, recapture by another method."
}
