package quiz

import (
	"fmt"
	"math/rand/v2"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// setting is the scene of a made-up study.
type setting struct {
	who, animals, where, mark, later string
	// fewest and most bound a believable population.
	fewest, most int
}

var settings = []setting{
	{"A class", "woodlice", "in a log pile", "a dot of paint", "Two days later", 150, 900},
	{"A fishery team", "perch", "in a small lake", "a fin clip", "A week later", 600, 4000},
	{"A ranger", "wood mice", "in an oak wood", "a clipped patch of fur", "Three nights later", 90, 300},
	{"A gardener", "snails", "in an allotment", "a spot of varnish", "Four days later", 120, 700},
	{"A student", "grasshoppers", "in a meadow", "a dot of ink", "The next day", 300, 2000},
	{"A survey team", "turtles", "in a marsh", "a number on the shell", "Two weeks later", 90, 400},
	{"A field course", "shore crabs", "in a rocky cove", "a dab of paint", "Two tides later", 200, 1200},
	{"A volunteer", "butterflies", "on a chalk slope", "a dot on the wing", "The next morning", 150, 800},
	{"A ringing group", "sparrows", "on a farm", "a leg ring", "Ten days later", 100, 450},
	{"A river warden", "crayfish", "in a mill pond", "a spot on the back", "Five days later", 300, 2500},
	{"An ecologist", "lizards", "on a small island", "a stripe of paint", "A week later", 120, 600},
	{"A research team", "ground beetles", "in a barley field", "a dot of enamel", "Three days later", 400, 3000},
	{"A pond keeper", "newts", "in a quarry pool", "a coloured tag", "Six nights later", 90, 500},
}

// settingStride shares no factor with the number of settings, so that it reaches them all.
const settingStride = 5

// study is a setting with its numbers, and the source of any more that a problem needs.
type study struct {
	setting
	calc.Survey
	population int
	random     *rand.Rand
}

// drawStudy draws again until the study is one that a teacher would set.
func drawStudy(random *rand.Rand, where setting) study {
	between := func(low, high int) int { return low + random.IntN(high-low+1) }
	for {
		s := study{setting: where, random: random, population: between(where.fewest, where.most)}
		s.Marked = between(s.population/12, s.population/3)
		s.Caught = between(s.population/12, s.population/3)
		for i := range s.Caught {
			if random.IntN(s.population-i) < s.Marked-s.Recaptured {
				s.Recaptured++
			}
		}
		if s.Recaptured >= calc.EnoughRecaptures && s.Seen() < s.population {
			return s
		}
	}
}

// withWholeEstimate draws again until MC/R has no fraction, for a problem that starts from it.
func (s study) withWholeEstimate() study {
	for s.Marked*s.Caught%s.Recaptured != 0 {
		s = drawStudy(s.random, s.setting)
	}
	return s
}

func (s study) counts() (m, c, r float64) {
	return float64(s.Marked), float64(s.Caught), float64(s.Recaptured)
}

// marking tells of the first sample, whose size is written as given.
func (s study) marking(size string) string {
	return fmt.Sprintf("%s catches %s %s %s, marks each with %s, and lets them go. ", s.who, size, s.animals, s.where, s.mark)
}

// told is the whole study in plain words.
func (s study) told() string {
	return s.marking(format.Whole(s.Marked)) +
		fmt.Sprintf("%s, %s are caught, and %s of them are marked.", s.later, format.Whole(s.Caught), format.Whole(s.Recaptured))
}
