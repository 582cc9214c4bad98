package calc

// OpenOccasion is what the histories say of one occasion of an open population.
// Its counts are sufficient for both Jolly–Seber and Cormack–Jolly–Seber.
type OpenOccasion struct {
	Visit
	// CaughtLater is r: those released now that were caught again.
	CaughtLater int `json:"caught_later"`
	// Missed is z: those caught before and after, but not now.
	Missed int `json:"missed"`
}

// open sums the histories into the counts that the open models need.
func (h Histories) open() []OpenOccasion {
	all := make([]OpenOccasion, h.Occasions)
	for t, v := range h.Visits() {
		all[t].Visit = v
	}
	for _, a := range h.Animals {
		previous := notYetCaught
		for t := range a.captures() {
			if previous != notYetCaught {
				all[previous].CaughtLater += a.Count
			}
			previous = t
		}
	}
	for t := 1; t < len(all); t++ {
		// Those still to be seen again after the occasion before are either caught now or missed.
		awaited := all[t-1].Missed + all[t-1].CaughtLater
		all[t].Missed = awaited - all[t].Recaptured
	}
	return all
}

// JollySeber is the estimates for one occasion. Survival and recruits are for
// the interval that follows it.
//
// In the formulas, n is the catch, m its marked animals, R the releases, M the
// marked animals at large and N the population; r and z are in [OpenOccasion].
type JollySeber struct {
	OpenOccasion
	MarkedAtLarge      Number   `json:"marked_at_large"`
	Population         Number   `json:"population"`
	PopulationSE       Number   `json:"population_se"`
	PopulationInterval Interval `json:"population_interval"`
	Survival           Number   `json:"survival"`
	SurvivalSE         Number   `json:"survival_se"`
	SurvivalInterval   Interval `json:"survival_interval"`
	Recruits           Number   `json:"recruits"`
	RecruitsSE         Number   `json:"recruits_se"`
	RecruitsInterval   Interval `json:"recruits_interval"`
}

// atRisk returns M − m + R, the marked animals at large after the occasion.
func (o *JollySeber) atRisk() Number { return o.MarkedAtLarge - Number(o.Recaptured-o.Released) }

// returnNoise returns 1/r − 1/R, the relative variance of the share caught again.
func (o *JollySeber) returnNoise() Number { return 1/Number(o.CaughtLater) - 1/Number(o.Released) }

// markedMissed returns M − m, the marked animals at large that were not caught.
func (o *JollySeber) markedMissed() Number { return o.MarkedAtLarge - Number(o.Recaptured) }

// markedNoise returns the relative variance of M.
func (o *JollySeber) markedNoise() Number {
	return o.markedMissed() * o.atRisk() / (o.MarkedAtLarge * o.MarkedAtLarge) * o.returnNoise()
}

// atRiskNoise returns the relative variance that survival gets from its divisor,
// the animals at risk. With no marked animal missed, they are known exactly.
func (o *JollySeber) atRiskNoise() Number {
	if o.markedMissed() == 0 {
		return 0
	}
	return o.markedMissed() / o.atRisk() * o.returnNoise()
}

// deaths returns 1 − φ, held at 0 where chance has pushed survival above 1.
func (o *JollySeber) deaths() Number { return max(1-o.Survival, 0) }

// shareNoise returns the variance that N gets from the marked share of the catch.
func (o *JollySeber) shareNoise() Number {
	return (o.Population - Number(o.Caught)) * (o.Population - o.MarkedAtLarge) / Number(o.Recaptured)
}

// jollySeber uses Seber's bias-adjusted estimates and the variances in
// Pollock et al. (1990). What needs an occasion without a catch is unknown.
func jollySeber(occasions []OpenOccasion, level Confidence) []JollySeber {
	all := make([]JollySeber, len(occasions))
	last := len(all) - 1
	for i, counts := range occasions {
		all[i] = JollySeber{OpenOccasion: counts, MarkedAtLarge: Unknown}
		// M rests on later catches, so the last occasion has none.
		if counts.Caught > 0 && i < last {
			all[i].estimateMarked()
		}
		all[i].estimatePopulation(level)
	}
	for i := range all {
		// The last occasion stands in for its own next. Its M is unknown, and
		// so is all that follows from it.
		next := &all[min(i+1, last)]
		all[i].estimateSurvival(next, level)
		all[i].estimateRecruits(next, level)
	}
	return all
}

// estimateMarked sets M = m + (R+1)z/(r+1): the marked animals that were missed
// are taken to come back at the same rate as those released.
func (o *JollySeber) estimateMarked() {
	missed := Number(o.Released+1) * Number(o.Missed) / Number(o.CaughtLater+1)
	o.MarkedAtLarge = Number(o.Recaptured) + missed
}

// estimatePopulation sets N = (n+1)M/(m+1), which is unknown without marks at large.
func (o *JollySeber) estimatePopulation(level Confidence) {
	n, m := Number(o.Caught), Number(o.Recaptured)
	o.Population = Unknown
	if o.MarkedAtLarge > 0 {
		o.Population = (n + 1) * o.MarkedAtLarge / (m + 1)
	}

	uncaught := o.Population - n
	variance := o.Population*uncaught*o.atRisk()/o.MarkedAtLarge*o.returnNoise() + o.shareNoise()
	o.PopulationSE = sqrt(variance)
	o.PopulationInterval = unknownValue.Interval
	if o.PopulationSE.Known() && o.Population > n {
		o.PopulationInterval = level.logNormal(n, uncaught, variance).Interval
	}
}

// estimateSurvival sets φ, the share of the marked animals at risk that are at large next time.
func (o *JollySeber) estimateSurvival(next *JollySeber, level Confidence) {
	o.Survival = next.MarkedAtLarge / o.atRisk()
	relativeVariance := next.markedNoise() + o.atRiskNoise() + o.deaths()/next.MarkedAtLarge
	o.SurvivalSE = o.Survival * sqrt(relativeVariance)
	o.SurvivalInterval = level.normal(o.Survival, o.SurvivalSE)
	o.SurvivalInterval.Lower = max(o.SurvivalInterval.Lower, 0)
}

// estimateRecruits sets the part of the next population that survival does not
// explain. It needs the survival.
func (o *JollySeber) estimateRecruits(next *JollySeber, level Confidence) {
	phi := o.Survival
	uncaught := o.Population - Number(o.Caught)
	unmarked := o.Population - o.MarkedAtLarge
	o.Recruits = next.Population - phi*(uncaught+Number(o.Released))

	// The variance has a term for each rough count behind the recruits.
	atRiskEffect := phi * Number(o.Released) * unmarked / o.MarkedAtLarge
	survivors := next.Population - o.Recruits
	fromNextMarked := o.Recruits * o.Recruits * next.markedNoise()
	fromAtRisk := atRiskEffect * atRiskEffect * o.atRiskNoise()
	fromDeaths := uncaught * survivors * unmarked * o.deaths() / (o.Population * o.atRisk())
	fromNextShare := next.shareNoise()
	fromShare := phi * phi * o.shareNoise()
	o.RecruitsSE = sqrt(fromNextMarked + fromAtRisk + fromDeaths + fromNextShare + fromShare)
	o.RecruitsInterval = level.normal(o.Recruits, o.RecruitsSE)
}
