package calc

import (
	"math"
	"slices"
)

// The parameters of the latent class model are chances, in this order: the
// share of true cases, each list's chance of a hit (flagging a true case), and
// each list's chance of a false alarm (flagging a false one).

// trueShare is the index of the share of true cases.
const trueShare = 0

// hitsAndAlarms returns the two parts, by list, of anything that is in the
// order of the parameters. They share its memory.
func hitsAndAlarms[T any](parameters []T) (hits, alarms []T) {
	byList := parameters[trueShare+1:]
	lists := len(byList) / 2
	return byList[:lists], byList[lists:]
}

// parameters returns the number of chances in the model.
func (s Screening) parameters() int { return 1 + 2*len(s.Lists) }

// joint returns the chance of being true with the pattern, and false with it.
func (p Pattern) joint(chances []float64) (isTrue, isFalse float64) {
	hits, alarms := hitsAndAlarms(chances)
	isTrue = chances[trueShare]
	isFalse = 1 - chances[trueShare]
	for list := range hits {
		if p.Flagged(list) {
			isTrue *= hits[list]
			isFalse *= alarms[list]
		} else {
			isTrue *= 1 - hits[list]
			isFalse *= 1 - alarms[list]
		}
	}
	return isTrue, isFalse
}

// eventCounts is the expected number of times that an event did not happen, and
// did. It is an array so that a list's flag can index it, with no branch.
type eventCounts [2]float64

const (
	didNotHappen = 0
	didHappen    = 1
)

// expect is the E step of EM. It shares each pattern's candidates between the
// two classes to fill in the counts behind each chance, and returns the log-likelihood.
func (s Screening) expect(chances []float64, events []eventCounts) float64 {
	clear(events)
	hits, alarms := hitsAndAlarms(events)
	total := 0.0
	for _, p := range s.Patterns {
		isTrue, isFalse := p.joint(chances)
		total += float64(p.Count) * math.Log(isTrue+isFalse)

		weight := float64(p.Count) / (isTrue + isFalse)
		trueCases := weight * isTrue
		falseCases := weight * isFalse
		events[trueShare][didHappen] += trueCases
		events[trueShare][didNotHappen] += falseCases
		for list := range hits {
			flag := p.flag(list)
			hits[list][flag] += trueCases
			alarms[list][flag] += falseCases
		}
	}
	return total
}

// likelihood gets its gradient from the E step: at the present chances, the
// slopes are those of binomial likelihoods with the expected counts.
func (s Screening) likelihood() logLikelihood {
	events := make([]eventCounts, s.parameters())
	return func(chances, gradient []float64) float64 {
		total := s.expect(chances, events)
		for i, counts := range events {
			gradient[i] = counts[didHappen]/chances[i] - counts[didNotHappen]/(1-chances[i])
		}
		return total
	}
}

// latentGuess is a point at which all the lists are alike.
type latentGuess struct{ share, hit, alarm float64 }

// chances lays the guess out as parameters.
func (g latentGuess) chances(lists int) []float64 {
	hits := slices.Repeat([]float64{g.hit}, lists)
	alarms := slices.Repeat([]float64{g.alarm}, lists)
	return slices.Concat([]float64{g.share}, hits, alarms)
}

// starts returns several points to search from, as the likelihood may have more
// than one peak. They are where EM leads from good lists with rare to common
// cases, and then from each list in turn as the only good one.
func (s Screening) starts() [][]float64 {
	const goodHit, goodAlarm = 0.95, 0.05
	lists := len(s.Lists)
	starts := [][]float64{
		latentGuess{share: 0.05, hit: 0.8, alarm: 0.1}.chances(lists),
		latentGuess{share: 0.5, hit: 0.8, alarm: 0.2}.chances(lists),
		latentGuess{share: 0.9, hit: 0.7, alarm: 0.1}.chances(lists),
	}
	poorLists := latentGuess{share: 0.3, hit: 0.5, alarm: 0.4}
	for list := range lists {
		chances := poorLists.chances(lists)
		hits, alarms := hitsAndAlarms(chances)
		hits[list] = goodHit
		alarms[list] = goodAlarm
		starts = append(starts, chances)
	}
	for _, chances := range starts {
		s.improveByEM(chances)
	}
	return starts
}

// improveByEM moves the chances, in place, towards the nearest peak.
func (s Screening) improveByEM(chances []float64) {
	const (
		rounds = 25   // EM crawls near an optimum, so BFGS does the rest
		margin = 1e-4 // EM could never move a chance off 0 or 1
	)
	events := make([]eventCounts, s.parameters())
	for range rounds {
		s.expect(chances, events)
		for i, counts := range events {
			share := counts[didHappen] / (counts[didNotHappen] + counts[didHappen])
			chances[i] = inside(share, margin)
		}
	}
}

// orientClasses makes the class that is flagged more often the true one. The
// likelihood is the same with the classes swapped, so a search may end either way.
func orientClasses(chances []float64) []float64 {
	hits, alarms := hitsAndAlarms(chances)
	lead := 0.0
	for list := range hits {
		lead += hits[list] - alarms[list]
	}
	if lead < 0 {
		return slices.Concat([]float64{1 - chances[trueShare]}, alarms, hits)
	}
	return chances
}

// beatsOneClass reports whether two classes, with the given log-likelihood, fit
// significantly better than lists that flag at random.
func (s Screening) beatsOneClass(fitted float64) bool {
	n := s.Total()
	atRandom := 0.0
	for list := range s.Lists {
		flagged := s.flaggedBy(list)
		atRandom += shareLog(flagged, n) + shareLog(n-flagged, n)
	}
	extraParameters := s.parameters() - len(s.Lists)
	return chiSquare(2*(fitted-atRandom), extraParameters).Fails()
}

// goodnessOfFit is the G² test of a fitted log-likelihood against that of a
// model which gives every pattern a chance of its own.
func (s Screening) goodnessOfFit(fitted float64) ChiSquare {
	n := s.Total()
	saturated := 0.0
	for _, p := range s.Patterns {
		saturated += shareLog(p.Count, n)
	}
	possiblePatterns := 1 << len(s.Lists)
	return chiSquare(2*(saturated-fitted), possiblePatterns-1-s.parameters())
}

// shareLog returns x·log(x/n), which is 0 for x = 0.
func shareLog(x, n int) float64 { return float64(x) * math.Log(float64(max(x, 1))/float64(n)) }
