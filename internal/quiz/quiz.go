// Package quiz makes word problems, and judges answers to them. A set
// number, a level and a problem's number fix the problem, so nothing is stored.
package quiz

import (
	"math/rand/v2"

	"recapture/internal/calc"
)

// Kind is what a problem asks for.
type Kind int

// The kinds of problem.
const (
	Estimate Kind = iota
	FromUnmarked
	InSymbols
	MissingCount
	PercentError
	Chapman
	StandardError
	Bias
)

// Level is a group of kinds, which its problems take in turn.
type Level struct {
	Title string
	kinds []Kind
}

// Levels are numbered from 1.
var Levels = []Level{
	{"The estimate", []Kind{Estimate, FromUnmarked, InSymbols}},
	{"Rearranging, and percent error", []Kind{MissingCount, PercentError}},
	{"Chapman, and broken assumptions", []Kind{Chapman, StandardError, Bias}},
}

// Problem is a question about a made-up study.
type Problem struct {
	Kind Kind
	calc.Survey
	Story, Question, Hint string
	// Answer is a number, unless the kind is Bias.
	Answer float64
	Slips  []Slip
	// Missing is M, C or R: the count that a MissingCount leaves out.
	Missing string
	// TrueSize is given by a PercentError.
	TrueSize int
	// Flaw is what went wrong in the study of a Bias.
	Flaw Flaw
}

// Slip is a common mistake, and the answer that it leads to.
type Slip struct {
	Name   string
	Answer float64
}

// New returns a problem of a set. The level is from 1 to 3, and the number from 1.
func New(set, level, number int) Problem {
	kinds := Levels[level-1].kinds
	kind := kinds[(number-1)%len(kinds)]
	random := rand.New(rand.NewPCG(uint64(set), uint64(number*len(Levels)+level)))
	// Going round the settings keeps a story from coming twice on one worksheet.
	where := settings[(set+number*settingStride)%len(settings)]
	for {
		p := writers[kind](drawStudy(random, where))
		p.Kind = kind
		if p.isFair() {
			return p
		}
	}
}

// isFair reports whether no slip could pass for the right answer, however it is rounded.
func (p Problem) isFair() bool {
	if p.Kind == Bias {
		return true
	}
	for _, slip := range p.Slips {
		if p.fits(slip.Answer, p.Answer) || p.fits(roundTo(slip.Answer, 1), p.Answer) {
			return false
		}
	}
	return true
}
