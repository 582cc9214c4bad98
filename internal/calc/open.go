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

func (h Histories) open() []OpenOccasion {
	all := make([]OpenOccasion, h.Occasions)
	for t, v := range h.Visits() {
		all[t].Visit = v
	}
	for _, a := range h.Animals {
		last := -1
		for t := range a.captures() {
			if last >= 0 {
				all[last].CaughtLater += a.Count
			}
			last = t
		}
	}
	for t := 1; t < len(all); t++ {
		all[t].Missed = all[t-1].Missed + all[t-1].CaughtLater - all[t].Recaptured
	}
	return all
}

// JollySeber is the estimates for one occasion. Survival and recruits are for
// the interval that follows it.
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

// markedNoise returns the relative variance of M.
func (o *JollySeber) markedNoise() Number {
	return (o.MarkedAtLarge - Number(o.Recaptured)) * o.atRisk() / (o.MarkedAtLarge * o.MarkedAtLarge) * o.returnNoise()
}

// shareNoise returns the variance that N gets from the marked share of the catch.
func (o *JollySeber) shareNoise() Number {
	return (o.Population - Number(o.Caught)) * (o.Population - o.MarkedAtLarge) / Number(o.Recaptured)
}

// jollySeber uses Seber's bias-adjusted estimates and the variances in
// Pollock et al. (1990). What needs an occasion without a catch is unknown.
func jollySeber(occasions []OpenOccasion, level Confidence) []JollySeber {
	all := make([]JollySeber, len(occasions))
	for i, counts := range occasions {
		o := &all[i]
		o.OpenOccasion, o.MarkedAtLarge, o.Population = counts, Unknown, Unknown
		n, m := Number(o.Caught), Number(o.Recaptured)
		if o.Caught > 0 && i < len(all)-1 {
			o.MarkedAtLarge = m + Number(o.Released+1)*Number(o.Missed)/Number(o.CaughtLater+1)
		}
		if o.MarkedAtLarge > 0 {
			o.Population = (n + 1) * o.MarkedAtLarge / (m + 1)
		}
		variance := o.Population*(o.Population-n)*o.atRisk()/o.MarkedAtLarge*o.returnNoise() + o.shareNoise()
		o.PopulationSE, o.PopulationInterval = sqrt(variance), unknownValue.Interval
		if o.PopulationSE.Known() && o.Population > n {
			o.PopulationInterval = level.logNormal(n, o.Population-n, variance).Interval
		}
	}
	for i := range all {
		all[i].follow(&all[min(i+1, len(all)-1)], level) // the last M is unknown, and so is all that follows from it
	}
	return all
}

// follow fills in what happened between this occasion and the next.
func (o *JollySeber) follow(next *JollySeber, level Confidence) {
	phi, size, unmarked := next.MarkedAtLarge/o.atRisk(), o.Population, o.Population-o.MarkedAtLarge
	var ownNoise Number
	if missed := o.MarkedAtLarge - Number(o.Recaptured); missed != 0 {
		ownNoise = missed / o.atRisk() * o.returnNoise()
	}
	deaths := max(1-phi, 0)
	o.Survival, o.SurvivalSE = phi, phi*sqrt(next.markedNoise()+ownNoise+deaths/next.MarkedAtLarge)
	o.SurvivalInterval = level.normal(phi, o.SurvivalSE)
	o.SurvivalInterval.Lower = max(o.SurvivalInterval.Lower, 0)

	left := size - Number(o.Caught)
	o.Recruits = next.Population - phi*(left+Number(o.Released))
	spill := phi * Number(o.Released) * unmarked / o.MarkedAtLarge
	o.RecruitsSE = sqrt(o.Recruits*o.Recruits*next.markedNoise() + spill*spill*ownNoise +
		left*(next.Population-o.Recruits)*unmarked*deaths/(size*o.atRisk()) + next.shareNoise() + phi*phi*o.shareNoise())
	o.RecruitsInterval = level.normal(o.Recruits, o.RecruitsSE)
}
