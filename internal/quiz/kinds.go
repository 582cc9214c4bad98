package quiz

import (
	"fmt"
	"math"

	"recapture/internal/calc"
	"recapture/internal/format"
)

// writers turn a study into each kind of problem.
var writers = map[Kind]func(study) Problem{
	Estimate:      plainEstimate,
	FromUnmarked:  fromUnmarked,
	InSymbols:     inSymbols,
	MissingCount:  missingCount,
	PercentError:  percentError,
	Chapman:       chapman,
	StandardError: standardError,
	Bias:          bias,
}

const turnedOver = "You turned the ratio over. The population must be larger than either sample."

const estimateHint = "Multiply the number marked at first by the whole second catch. Then divide by the marked animals in that catch."

func plainEstimate(s study) Problem {
	return Problem{
		Survey:   s.Survey,
		Story:    s.told(),
		Question: "Use the Lincoln–Petersen method to estimate how many " + s.animals + " there are.",
		Hint:     estimateHint,
		Answer:   float64(s.LincolnPetersen()),
		Slips:    estimateSlips(s),
	}
}

func estimateSlips(s study) []Slip {
	m, c, r := s.counts()
	return []Slip{
		{"You took the unmarked for the whole catch. The catch includes the marked animals too.", m * (c - r) / r},
		{"You added the marked animals to the catch, but it includes them already.", m * (c + r) / r},
		{turnedOver, m * r / c},
		{"You divided by the number marked at first. Divide by the number recaptured.", c * r / m},
		{"You divided by the unmarked animals. Divide by the marked ones in the second catch.", m * c / (c - r)},
		{"You counted only the animals that were seen. Many others were never caught.", float64(s.Seen())},
		{"You used Chapman’s formula, which adds 1 to each count, or you rounded too far. This question asks for Lincoln–Petersen.", float64(s.Chapman())},
	}
}

// OwnSample asks a student for the estimate from a sample that has recaptures.
func OwnSample(sample calc.Survey) Problem {
	return Problem{
		Survey: sample,
		Hint:   estimateHint,
		Answer: float64(sample.LincolnPetersen()),
		Slips:  estimateSlips(study{Survey: sample}),
	}
}

func fromUnmarked(s study) Problem {
	p := plainEstimate(s)
	p.Story = s.marking(format.Whole(s.Marked)) + fmt.Sprintf("%s, the catch holds %s without a mark and %s with one.",
		s.later, format.Whole(s.Caught-s.Recaptured), format.Whole(s.Recaptured))
	p.Hint = "First add the unmarked and the marked to get the whole second catch. " + p.Hint
	return p
}

func inSymbols(s study) Problem {
	layouts := []string{"n₁ = %s, n₂ = %s and m₂ = %s", "M = %s, n = %s and m = %s"}
	keys := []string{
		"Here n₁ is the first sample, n₂ is the second, and m₂ is the marked animals in the second. ",
		"Here M is the first sample, n is the second, and m is the marked animals in the second. ",
	}
	notation := s.random.IntN(len(layouts))
	p := plainEstimate(s)
	p.Story = fmt.Sprintf("%s takes two samples of the %s %s, and records "+layouts[notation]+".",
		s.who, s.animals, s.where, format.Whole(s.Marked), format.Whole(s.Caught), format.Whole(s.Recaptured))
	p.Hint = keys[notation] + p.Hint
	return p
}

func missingCount(s study) Problem {
	const (
		wrongWay = "You turned the ratio over. Check which two numbers you multiplied."
		share    = "You found the marked share, but did not turn it into a number of animals."
	)
	s = s.withWholeEstimate()
	m, c, r := s.counts()
	n := m * c / r
	p := Problem{Survey: s.Survey, Hint: "Start from N × R = M × C, and divide both sides to leave the missing count alone."}
	switch s.random.IntN(3) {
	case 0:
		p.Missing = "M"
		p.Story = s.marking("some") + fmt.Sprintf("%s, %s are caught, and %s of them are marked.", s.later, format.Whole(c), format.Whole(r))
		p.Question = "How many were marked at first?"
		p.Answer = m
		p.Slips = []Slip{{wrongWay, n * c / r}, {"You divided by the unmarked, and not by the whole catch.", n * r / (c - r)}}
	case 1:
		p.Missing = "C"
		p.Story = s.marking(format.Whole(m)) + fmt.Sprintf("%s, a second catch includes %s with marks.", s.later, format.Whole(r))
		p.Question = "How many were in the second catch altogether?"
		p.Answer = c
		p.Slips = []Slip{{wrongWay, n * m / r}, {"You gave only the unmarked. The catch includes the marked animals too.", c - r}}
	default:
		p.Missing = "R"
		p.Story = s.marking(format.Whole(m)) + fmt.Sprintf("%s, %s are caught.", s.later, format.Whole(c))
		p.Question = "How many of the second catch were marked?"
		p.Answer = r
		p.Slips = []Slip{{wrongWay, n * c / m}, {"You gave the unmarked, and not the marked.", c - r}, {share, m / n}}
	}
	p.Story += " The Lincoln–Petersen estimate comes to " + format.Whole(n) + "."
	return p
}

func percentError(s study) Problem {
	const leastError = 0.03 // of the true size, so that the slips give answers of their own
	s = s.withWholeEstimate()
	for math.Abs(float64(s.LincolnPetersen())/float64(s.population)-1) < leastError {
		s = drawStudy(s.random, s.setting).withWholeEstimate()
	}
	estimate := float64(s.LincolnPetersen())
	gap := math.Abs(estimate - float64(s.population))
	return Problem{
		Survey:   s.Survey,
		TrueSize: s.population,
		Story:    s.told() + " Suppose that there are really " + format.Whole(s.population) + ".",
		Question: "What is the percent error of the Lincoln–Petersen estimate?",
		Hint:     "Work out the estimate, and how far it is from the true size. Divide that by the true size, and multiply by 100.",
		Answer:   float64(calc.PercentError(s.LincolnPetersen(), s.population)),
		Slips: []Slip{
			{"You divided by the estimate. Divide by the true size.", 100 * gap / estimate},
			{"You forgot to multiply by 100.", gap / float64(s.population)},
			{"That is the error in animals. Now write it as a percentage of the true size.", gap},
			{"That is the estimate as a percentage of the true size. The error is how far that is from 100.", 100 * estimate / float64(s.population)},
			{"That is the estimate itself. Now compare it with the true size.", estimate},
		},
	}
}

func chapman(s study) Problem {
	m, c, r := s.counts()
	return Problem{
		Survey:   s.Survey,
		Story:    s.told(),
		Question: "Use Chapman’s formula to estimate how many " + s.animals + " there are.",
		Hint:     "Add 1 to each of the three counts, and multiply and divide as for Lincoln–Petersen. Then take 1 away.",
		Answer:   float64(s.Chapman()),
		Slips: []Slip{
			{"You forgot the −1 at the end.", float64(s.Chapman()) + 1},
			{"That is the Lincoln–Petersen estimate. Chapman’s adds 1 to each count first.", m * c / r},
			{"You forgot to add 1 to the recaptures.", (m+1)*(c+1)/r - 1},
			{"You took the unmarked for the whole catch. The catch includes the marked animals too.", (m+1)*(c-r+1)/(r+1) - 1},
			{turnedOver, (m+1)*(r+1)/(c+1) - 1},
		},
	}
}

func standardError(s study) Problem {
	_, _, r := s.counts()
	answer := float64(s.StandardError())
	return Problem{
		Survey:   s.Survey,
		Story:    s.told(),
		Question: "What is the standard error of Chapman’s estimate?",
		Hint:     "Divide (M + 1)(C + 1)(M − R)(C − R) by (R + 1)²(R + 2). Then take the square root of the result.",
		Answer:   answer,
		Slips: []Slip{
			{"That is the variance. You forgot the square root.", answer * answer},
			{"You took the square root of the top alone. It covers the whole fraction.", answer / ((r + 1) * math.Sqrt(r+2))},
			{"You forgot to square R + 1.", answer * math.Sqrt(r+1)},
			{"That is the estimate itself, and not its standard error.", float64(s.Chapman())},
		},
	}
}
