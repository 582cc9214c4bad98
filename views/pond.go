package views

import (
	"math"
	"math/rand/v2"
	"slices"

	"recapture/internal/calc"
	"recapture/internal/chart"
)

// phase is how far one study in the pond has come.
type phase int

const (
	untouched phase = iota
	marking
	mixed
	recaught
	estimated
	revealed
	phases
)

// mostAnimals is about how many symbols the pond holds.
const mostAnimals = 400

// animal is one symbol: its fate in the study, and how it is drawn now.
type animal struct {
	marked, keepsMark, dies, arrives, caught bool

	at          chart.Point
	size        float64
	left        bool // faces left
	shown, worn bool // is there, and wears a mark
}

// pond is one run of a simulation at one of its phases.
type pond struct {
	calc.Run
	truth, step, number, unit int
	phase                     phase
	animals                   []animal
}

// The pond is an ellipse, and beside it lies a tray for the animals in hand.
var (
	pondCentre, pondRadii = chart.Point{X: 355, Y: 200}, chart.Point{X: 325, Y: 175}
	trayCorner, traySize  = chart.Point{X: 745, Y: 62}, chart.Point{X: 240, Y: 322}
)

func newPond(c *Classroom) *pond {
	e := c.Experiment
	p := &pond{truth: e.Population, step: c.Step, number: c.Step / int(phases) % c.Runs, phase: phase(c.Step) % phases}
	p.unit = (e.Population + e.Arrived() + mostAnimals - 1) / mostAnimals
	var marksAtLarge int
	p.Run, marksAtLarge = e.Replay(p.number)
	p.cast(e, marksAtLarge)
	p.place(rand.New(rand.NewPCG(uint64(e.Seed), uint64(p.number))))
	return p
}

// cast turns the run's counts into animals. Those caught come first, and the
// marked among them foremost, which is their order in the tray.
func (p *pond) cast(e calc.Experiment, marksAtLarge int) {
	unmarkedCaught, arrived := p.Caught-p.CaughtBefore, e.Arrived()
	stayed := p.UnmarkedAlive - arrived
	newcomersCaught := unmarkedCaught * arrived / max(p.UnmarkedAlive, 1)
	for _, group := range []struct {
		count int
		animal
	}{
		{p.Recaptured, animal{marked: true, keepsMark: true, caught: true}},
		{p.CaughtBefore - p.Recaptured, animal{marked: true, caught: true}},
		{unmarkedCaught - newcomersCaught, animal{caught: true}},
		{newcomersCaught, animal{arrives: true, caught: true}},
		{marksAtLarge, animal{marked: true, keepsMark: true}},
		{p.MarkedAlive - p.CaughtBefore - marksAtLarge, animal{marked: true}},
		{p.Marked - p.MarkedAlive, animal{marked: true, keepsMark: true, dies: true}},
		{stayed - unmarkedCaught + newcomersCaught, animal{}},
		{e.Population - p.Marked - stayed, animal{dies: true}},
		{arrived - newcomersCaught, animal{arrives: true}},
	} {
		if group.count > 0 {
			p.animals = append(p.animals, slices.Repeat([]animal{group.animal}, max(1, (group.count+p.unit/2)/p.unit))...)
		}
	}
}

func (p *pond) place(random *rand.Rand) {
	spots := chart.Sunflower(len(p.animals))
	order := random.Perm(len(spots))
	if p.phase >= mixed {
		order = random.Perm(len(spots))
	}
	size := min(math.Sqrt(math.Pi*pondRadii.X*pondRadii.Y/float64(len(spots)))*0.88, 60)
	var held []*animal
	for i := range p.animals {
		a, spot := &p.animals[i], spots[order[i]]
		a.at = chart.Point{X: pondCentre.X + spot.X*pondRadii.X, Y: pondCentre.Y + spot.Y*pondRadii.Y}
		a.size, a.left = size, order[i]%3 == 0
		a.shown = either(p.phase < mixed, !a.arrives, !a.dies)
		a.worn = a.marked && (p.phase == marking || p.phase > marking && a.keepsMark)
		if p.phase == marking && a.marked || p.phase >= recaught && a.caught {
			held = append(held, a)
		}
	}
	cells, width := chart.Grid(len(held), traySize, 50, 1.35)
	for i, a := range held {
		a.at, a.size, a.left = chart.Point{X: trayCorner.X + cells[i].X, Y: trayCorner.Y + cells[i].Y}, 0.86*width, false
	}
}

// transform is a matrix, which reads the same in SVG and in CSS.
func (a animal) transform() string {
	scale := fixed(a.size/20, 2) // the symbol is 20 long
	return "matrix(" + either(a.left, "-", "") + scale + ",0,0," + scale + "," + tenths(a.at.X) + "," + tenths(a.at.Y) + ")"
}

func (p *pond) next() string {
	return [phases]string{"Mark " + whole(p.Marked), "Release and mix", "Catch " + whole(p.Caught), "Estimate", "Reveal the true N", "Run it again"}[p.phase]
}

func (p *pond) trayLabel() string {
	switch {
	case p.phase == marking:
		return whole(p.Marked) + " marked"
	case p.phase >= recaught:
		return whole(p.Recaptured) + " of " + whole(p.Caught) + " marked"
	}
	return "In hand"
}

// readouts fill in as the study goes on.
func (p *pond) readouts(hidden bool) []readout {
	from := func(first phase, value string) string { return either(p.phase >= first, value, dash) }
	return []readout{
		{id: "pond-marked", label: "Marked (M)", value: from(marking, whole(p.Marked))},
		{id: "pond-caught", label: "Caught (C)", value: from(recaught, whole(p.Caught))},
		{id: "pond-recaptured", label: "Recaptured (R)", value: from(recaught, whole(p.Recaptured))},
		{id: "pond-estimate", label: "Chapman", value: from(estimated, whole(p.Chapman())), lead: true},
		{id: "pond-truth", label: "True N", value: either(hidden && p.phase < revealed, "?", whole(p.truth))},
	}
}

func (p *pond) caption(hidden bool, confidence calc.Confidence) string {
	if p.phase >= recaught && p.Caught == 0 {
		return "No animal was left to catch, so there is nothing to estimate."
	}
	switch p.phase {
	case untouched:
		return either(hidden, "How many are in the pond? Make your guess.", "The pond holds "+counted(p.truth, "animal")+". Pretend that you cannot count them.")
	case marking:
		return "Catch " + whole(p.Marked) + " and give each a mark."
	case mixed:
		return "Let them go, and wait until they have mixed with the rest."
	case recaught:
		return "Of the " + whole(p.Caught) + " caught, " + whole(p.Recaptured) + either(p.Recaptured == 1, " is", " are") + " marked: " +
			percent(float64(p.Recaptured)/float64(p.Caught)) + " of the catch."
	}
	interval := p.Interval(confidence)
	if p.phase == estimated {
		return either(p.Recaptured > 0, "About "+strong(counted(p.Chapman(), "animal")), "No marks came back") + "; " + confident(confidence, interval)
	}
	return "The true N is " + strong(whole(p.truth)) + ". The interval, " + span(interval, whole) + either(interval.Holds(calc.Number(p.truth)), ", held it.", ", missed it.")
}
