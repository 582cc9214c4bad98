package calc

import (
	"cmp"
	"context"
	"maps"
	"slices"
)

// MaxWork bounds one request, in the units of [Survey.Work]: a few seconds.
const MaxWork = 5e8

// MaxTableWork bounds a table of surveys. It admits the most rows at usual counts.
const MaxTableWork = 4 * MaxWork

// ShownRuns is how many runs a simulation keeps one by one.
const ShownRuns = 50

// Outcome is a survey and the number of runs that gave it.
type Outcome struct {
	Survey
	Runs int
}

// Performance is how an estimator did over many runs.
type Performance struct {
	Mean   Number `json:"mean"`
	Median Number `json:"median"`
	Bias   Number `json:"bias"`
	RMSE   Number `json:"rmse"`
	// MeanError is the standard error of Mean: the noise of the simulation.
	MeanError Number `json:"mean_standard_error"`
}

// Expectation holds the true values that an unbroken simulation approaches.
type Expectation struct {
	NoRecaptureChance   Number `json:"no_recapture_chance"`
	LincolnPetersenMean Number `json:"lincoln_petersen_mean"` // given R > 0
	ChapmanMean         Number `json:"chapman_mean"`
}

// Simulation sums up many runs of an experiment. Lincoln–Petersen is judged
// on the runs with recaptures; a run without has no textbook interval, which
// counts as a miss.
type Simulation struct {
	Experiment       Experiment   `json:"-"`
	Runs             int          `json:"runs"`
	Confidence       Confidence   `json:"confidence"`
	MeanRecaptured   Number       `json:"mean_recaptured"`
	NoRecaptureRuns  int          `json:"no_recapture_runs"`
	Chapman          Performance  `json:"chapman"`
	LincolnPetersen  Performance  `json:"lincoln_petersen"`
	Coverage         Number       `json:"coverage"`
	TextbookCoverage Number       `json:"textbook_coverage"`
	Exact            *Expectation `json:"exact"`
	Outcomes         []Outcome    `json:"-"`
	First            []Survey     `json:"-"` // the first ShownRuns
	Warnings         []Warning    `json:"warnings"`
}

// MostRuns returns how many runs fit in [MaxWork].
func (e Experiment) MostRuns() int { return int(MaxWork / e.workPerRun()) }

// Simulate plays at least one run, and stops early only if ctx is cancelled.
func (e Experiment) Simulate(ctx context.Context, runs int, level Confidence) (*Simulation, error) {
	s := &Simulation{Experiment: e, Runs: runs, Confidence: level}
	if err := s.play(ctx); err != nil {
		return nil, err
	}
	if err := s.cover(ctx); err != nil {
		return nil, err
	}
	s.Chapman, s.LincolnPetersen = s.judge(Survey.Chapman), s.judge(Survey.LincolnPetersen)
	if e.Breaks == Unbroken {
		s.Exact = e.expectation()
	}
	w := warnings{}
	w.add(s.MeanRecaptured < EnoughRecaptures, "few_recaptures", "These runs average fewer than 7 recaptures, so even Chapman’s estimate is rough and may run low.")
	w.add(s.Outcomes[0].Caught < e.Caught, "short_catch", "In some runs fewer than C animals were left, so the second sample took them all.")
	s.Warnings = w
	return s, nil
}

func (s *Simulation) play(ctx context.Context) error {
	e, r := s.Experiment, s.Experiment.runner()
	var usual [1024]int // runs by recaptures; a map would take most of the time
	counts := map[Survey]int{}
	between := 1 + int(1e6/e.workPerRun())
	for done := 0; done < s.Runs; {
		if err := ctx.Err(); err != nil {
			return err
		}
		for stop := min(done+between, s.Runs); done < stop; done++ {
			survey := r.next().Survey
			if done < ShownRuns {
				s.First = append(s.First, survey)
			}
			if survey.Caught == e.Caught && survey.Recaptured < len(usual) {
				usual[survey.Recaptured]++
			} else {
				counts[survey]++
			}
		}
	}
	for recaptured, runs := range usual {
		if runs > 0 {
			counts[Survey{e.Marked, e.Caught, recaptured}] = runs
		}
	}
	recaptures := 0
	for _, survey := range slices.SortedFunc(maps.Keys(counts), func(a, b Survey) int {
		return cmp.Or(a.Caught-b.Caught, a.Recaptured-b.Recaptured)
	}) {
		s.Outcomes = append(s.Outcomes, Outcome{survey, counts[survey]})
		recaptures += survey.Recaptured * counts[survey]
		s.NoRecaptureRuns += counts[survey] * one(survey.Recaptured == 0)
	}
	s.MeanRecaptured = Number(recaptures) / Number(s.Runs)
	return nil
}

// cover counts the intervals that hold N. An exact interval does so just when
// R passes both tests at N, so no limit needs finding.
func (s *Simulation) cover(ctx context.Context) error {
	n, tail := float64(s.Experiment.Population), s.Confidence.tail()*(1-tie)
	var d distribution
	var least, most, exact, textbook int
	for i, o := range s.Outcomes {
		if i == 0 || o.Caught != s.Outcomes[i-1].Caught {
			if err := ctx.Err(); err != nil {
				return err
			}
			d.hypergeometric(n, o.Marked, o.Caught)
			least, most = d.central(tail)
		}
		exact += o.Runs * one(least <= o.Recaptured && o.Recaptured <= most)
		textbook += o.Runs * one(o.Textbook(s.Confidence).Holds(Number(n)))
	}
	s.Coverage, s.TextbookCoverage = Number(exact)/Number(s.Runs), Number(textbook)/Number(s.Runs)
	return nil
}

// Estimates returns the outcomes for which an estimator is defined, from the
// lowest estimate up, and the number of runs among them.
func (s *Simulation) Estimates(estimator func(Survey) Number) (outcomes []Outcome, runs int) {
	for _, o := range s.Outcomes {
		if estimator(o.Survey).Known() {
			outcomes, runs = append(outcomes, o), runs+o.Runs
		}
	}
	slices.SortFunc(outcomes, func(a, b Outcome) int { return cmp.Compare(estimator(a.Survey), estimator(b.Survey)) })
	return outcomes, runs
}

// Ranked returns the survey at a rank, counted from 0, among sorted outcomes.
func Ranked(outcomes []Outcome, rank int) Survey {
	for _, o := range outcomes {
		if rank -= o.Runs; rank < 0 {
			return o.Survey
		}
	}
	return outcomes[len(outcomes)-1].Survey
}

func (s *Simulation) judge(estimator func(Survey) Number) Performance {
	outcomes, runs := s.Estimates(estimator)
	if runs == 0 {
		return Performance{Unknown, Unknown, Unknown, Unknown, Unknown}
	}
	truth := Number(s.Experiment.Population)
	var bias, square Number
	for _, o := range outcomes {
		miss, share := estimator(o.Survey)-truth, Number(o.Runs)/Number(runs)
		bias, square = bias+share*miss, square+share*miss*miss
	}
	median := (estimator(Ranked(outcomes, (runs-1)/2)) + estimator(Ranked(outcomes, runs/2))) / 2
	return Performance{truth + bias, median, bias, sqrt(square), sqrt(max(square-bias*bias, 0) / Number(runs))}
}

func (e Experiment) expectation() *Expectation {
	var d distribution
	d.hypergeometric(float64(e.Population), e.Marked, e.Caught)
	x := &Expectation{NoRecaptureChance: Number(d.at(0))}
	some := Number(d.atLeast(1))
	for i, chance := range d.chances {
		s := Survey{e.Marked, e.Caught, d.first + i}
		x.ChapmanMean += Number(chance) * s.Chapman()
		if s.Recaptured > 0 {
			x.LincolnPetersenMean += Number(chance) / some * s.LincolnPetersen()
		}
	}
	return x
}
