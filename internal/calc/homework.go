package calc

// Homework is what courses ask for beside Chapman's estimate and the exact interval.
type Homework struct {
	Bailey Bailey `json:"bailey"`
	// ChapmanNormal is Chapman's estimate ± z·SE, unclipped.
	ChapmanNormal Interval `json:"chapman_normal"`
	// Poisson is MC over the exact Poisson limits of R.
	Poisson Interval `json:"poisson"`
}

// Bailey is M(C+1)/(R+1), with the standard error √[M²(C+1)(C−R) / ((R+1)²(R+2))].
// It is meant for a second sample that is drawn with replacement (Bailey 1951).
type Bailey struct {
	Estimate      Number `json:"estimate"`
	StandardError Number `json:"standard_error"`
}

// Homework works out the survey by those formulas.
func (s Survey) Homework(level Confidence) Homework {
	m, c, r := s.counts()
	return Homework{
		Bailey: Bailey{
			Estimate:      m * (c + 1) / (r + 1),
			StandardError: sqrt(m * m * (c + 1) * (c - r) / ((r + 1) * (r + 1) * (r + 2))),
		},
		ChapmanNormal: level.normal(s.Chapman(), s.StandardError()),
		Poisson:       schnabel(m*c, r, level).Interval,
	}
}

// RecapturesAt returns MC/N, the recaptures to expect in a population of that size.
func (s Survey) RecapturesAt(size Number) Number {
	m, c, _ := s.counts()
	return m * c / size
}
