package calc

import "slices"

// Options refine an estimate.
type Options struct {
	Confidence Confidence
	Area       float64  // 0 for no density
	MarkLoss   *float64 // the share of marks lost, below 1; nil for no correction
}

// Size is a population size by both estimators, with its exact interval.
type Size struct {
	LincolnPetersen Number   `json:"lincoln_petersen"`
	Chapman         Number   `json:"chapman"`
	Interval        Interval `json:"interval"`
}

// Density is a size over an area.
type Density struct {
	Area     float64 `json:"area"`
	Estimate Number  `json:"estimate"`
	Interval
}

// Estimate is all that one survey tells.
type Estimate struct {
	Survey
	LincolnPetersen     Number     `json:"lincoln_petersen"`
	Chapman             Number     `json:"chapman"`
	Interval            Interval   `json:"interval"`
	Confidence          Confidence `json:"confidence"`
	RecaptureProportion Number     `json:"recapture_proportion"`
	StandardError       Number     `json:"standard_error"`
	Textbook            Textbook   `json:"textbook"`
	Corrected           *Corrected `json:"corrected"`
	Density             *Density   `json:"density"`
	Warnings            []Warning  `json:"warnings"`
}

// Corrected is a size that allows for lost marks: M·(1−loss) stands for M,
// and the interval is exact for recaptures thinned binomially.
type Corrected struct {
	Size
	Loss      float64 `json:"-"`
	MarksLeft Number  `json:"marks_left"`
	// Unbounded is Chapman's estimate before it is raised to max(M, C).
	Unbounded Number `json:"-"`
}

// Estimate works out the survey.
func (s Survey) Estimate(o Options) Estimate {
	e := Estimate{
		Survey:              s,
		LincolnPetersen:     s.LincolnPetersen(),
		Chapman:             s.Chapman(),
		Interval:            s.Interval(o.Confidence),
		Confidence:          o.Confidence,
		RecaptureProportion: Number(s.Recaptured) / Number(s.Caught),
		StandardError:       s.StandardError(),
		Textbook:            s.Textbook(o.Confidence),
		Warnings:            s.warnings(),
	}
	if o.MarkLoss != nil {
		e.correct(*o.MarkLoss)
	}
	if o.Area > 0 {
		best, area := e.Best(), Number(o.Area)
		e.Density = &Density{o.Area, best.Chapman / area, Interval{best.Interval.Lower / area, best.Interval.Upper / area}}
	}
	return e
}

func (e *Estimate) correct(loss float64) {
	m, c, r := e.counts()
	left, least := m*Number(1-loss), max(m, c)
	if r > left*(1+tie) {
		e.Warnings = append(e.Warnings, Warning{"loss_doubtful",
			"More marks came back than that rate of loss would leave on average. Check the rate."})
	}
	interval, fits := (&model{Survey: e.Survey, loss: loss}).interval(e.Confidence)
	if !fits {
		e.Warnings = append(e.Warnings, Warning{"loss_too_high",
			"No population size fits so many recaptures at that rate of mark loss, so nothing is corrected. Lower the rate."})
		return
	}
	unbounded := chapman(left, c, r)
	e.Corrected = &Corrected{Size{max(lincolnPetersen(left, c, r), least), max(unbounded, least), interval}, loss, left, unbounded}
}

// Best returns the size to report: the corrected one, if there is one.
func (e *Estimate) Best() Size {
	if e.Corrected != nil {
		return e.Corrected.Size
	}
	return e.AsCounted()
}

// AsCounted returns the size with no correction for lost marks.
func (e *Estimate) AsCounted() Size { return Size{e.LincolnPetersen, e.Chapman, e.Interval} }

func (e *Estimate) model() *model {
	if e.Corrected != nil {
		return &model{Survey: e.Survey, loss: e.Corrected.Loss}
	}
	return &model{Survey: e.Survey}
}

// Smallest returns the least population that could have given the counts.
func (e *Estimate) Smallest() float64 { return e.model().smallest() }

// Likelihood returns the chance of the observed recaptures at each size,
// as a share of the greatest. Sizes are whole and at least [Estimate.Smallest].
func (e *Estimate) Likelihood(sizes []float64) []float64 {
	m, chances := e.model(), make([]float64, len(sizes))
	for i, n := range sizes {
		_, chances[i] = m.chances(n)
	}
	if top := slices.Max(chances); top > 0 {
		for i := range chances {
			chances[i] /= top
		}
	}
	return chances
}
