package calc

import "math"

// fourfold counts animals by two questions with answers no (0) and yes (1).
type fourfold [2][2]float64

func (f *fourfold) add(first, second bool, animals int) {
	row := &f[0]
	if first {
		row = &f[1]
	}
	if second {
		row[1] += float64(animals)
	} else {
		row[0] += float64(animals)
	}
}

// score returns r√n, where r is the correlation of the two answers. It is
// empty if all animals gave the same answer to either question.
func (f *fourfold) score() score {
	margins := (f[0][0] + f[0][1]) * (f[1][0] + f[1][1]) * (f[0][0] + f[1][0]) * (f[0][1] + f[1][1])
	if margins == 0 {
		return score{}
	}
	n := f[0][0] + f[0][1] + f[1][0] + f[1][1]
	return score{excess: (f[0][0]*f[1][1] - f[0][1]*f[1][0]) * math.Sqrt(n/margins), variance: 1}
}

func combinedZ(tables []fourfold) Number {
	var all score
	for _, table := range tables {
		all = all.plus(table.score())
	}
	return all.z(0)
}

// checkTransients is test 3.SR. Among the animals released on an occasion, are
// those that were caught before more often caught again? They are if some of
// the new ones were only passing through.
func (h Histories) checkTransients(recaptures int) Check {
	tables := make([]fourfold, h.Occasions)
	for _, a := range h.Animals {
		first, last := a.FirstAndLast()
		for t := range a.captures() {
			if t < last || !a.Removed {
				tables[t].add(t > first, t < last, a.Count)
			}
		}
	}
	z := combinedZ(tables)
	return judge(z, upperTail(z), recaptures < enoughToCheck)
}

// checkTrapDependence is test 2.CT. Among the animals known to be alive on an
// occasion and the next, are those caught on the one more often caught on the
// other? Its z is above 0 for trap-happy animals.
func (h Histories) checkTrapDependence() Check {
	tables := make([]fourfold, h.Occasions)
	missed := 0
	for _, a := range h.Animals {
		first, last := a.FirstAndLast()
		for t := first; t < last; t++ {
			tables[t].add(a.Has(t), a.Has(t+1), a.Count)
			if !a.Has(t) {
				missed += a.Count
			}
		}
	}
	// The test rests on the animals that were missed and then caught again.
	z := combinedZ(tables)
	return judge(z, bothTails(z), missed < enoughToCheck)
}

// residents leaves out each animal's first capture. An animal that was caught
// a second time was not passing through.
func (h Histories) residents() Histories {
	residents := Histories{Occasions: h.Occasions}
	for _, a := range h.Animals {
		first, last := a.FirstAndLast()
		if first < last {
			a.unset(first)
			residents.Animals = append(residents.Animals, a)
		}
	}
	return residents
}

const transientsMessage = "Newly marked animals were seen again less often than the others, " +
	"so some of them were probably only passing through, or died soon after marking. " +
	"That makes survival look too low, and sizes and recruits too high."
