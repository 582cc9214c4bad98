package input

import (
	"fmt"
	"slices"
	"strings"
)

// OpenCaptures reads the histories of an open population, which need three occasions.
func (f *Form) OpenCaptures() *Captures {
	c := f.Captures()
	switch {
	case c == nil:
	case c.Occasions < 3:
		f.Fail(Data, fmt.Sprintf("Survival needs three occasions or more, and the table has %d. With two, death cannot be told from being missed; use the calculator for the size.", c.Occasions))
	default:
		f.checkSpacing(c.Times, "occasions")
	}
	return c
}

func gaps(times []float64) (all []float64) {
	for i := 1; i < len(times); i++ {
		all = append(all, times[i]-times[i-1])
	}
	return all
}

// checkSpacing allows for months and years that differ a little in length.
func (f *Form) checkSpacing(times []float64, what string) {
	if all := gaps(times); len(all) > 0 && slices.Max(all) > 1.2*slices.Min(all) {
		f.warn("uneven_intervals", fmt.Sprintf("The %s are unevenly spaced: the gaps run from %g to %g. Survival is per gap, so a longer gap has a lower one.",
			what, slices.Min(all), slices.Max(all)))
	}
}

// Sessions reads how many occasions each closed session has. If the field is
// empty, it proposes them from a log. c may be nil.
func (f *Form) Sessions(c *Captures) (lengths []int) {
	const field = "sessions"
	total := 0
	for part := range strings.FieldsFuncSeq(plain(f.Text(field)), func(r rune) bool { return strings.ContainsRune(",;+ ", r) }) {
		n, err := ParseCount(part)
		if total += n; err != nil || n == 0 || total > MaxOccasions {
			f.Fail(field, "Sessions must be whole numbers from 1, split by commas, such as 5,5,5, and add up to at most 100.")
			return nil
		}
		lengths = append(lengths, n)
	}
	switch {
	case c == nil:
		return nil
	case lengths == nil:
		if lengths = c.proposeSessions(); len(lengths) < 2 {
			f.Prompt(field, fmt.Sprintf("Enter how many of the %d occasions each session has, such as 5,5,5.", c.Occasions))
			return nil
		}
		f.warn("sessions_proposed", "The sessions are taken from the log as "+strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", ",")+". Enter others if that is wrong.")
	case total != c.Occasions:
		f.Fail(field, fmt.Sprintf("The sessions add up to %d occasions, but the table has %d. Change them to match.", total, c.Occasions))
		return nil
	case len(lengths) < 2:
		f.Fail(field, "One session is a closed population: use Repeated visits, or split it into two sessions or more.")
		return nil
	}
	var starts []float64
	for at, session := 0, 0; at < len(c.Times); at, session = at+lengths[session], session+1 {
		starts = append(starts, c.Times[at])
	}
	f.checkSpacing(starts, "sessions")
	return lengths
}

// proposeSessions cuts at the long gaps. Long and short part where the sorted
// gaps jump most, if that is at least threefold.
func (c *Captures) proposeSessions() []int {
	if c.Sessions != nil {
		return c.Sessions
	}
	sorted, jump, long := slices.Sorted(slices.Values(gaps(c.Times))), 3.0, 0.0
	for i := 1; i < len(sorted); i++ {
		if ratio := sorted[i] / sorted[i-1]; ratio >= jump {
			jump, long = ratio, sorted[i]
		}
	}
	if long == 0 {
		return nil
	}
	lengths := []int{1}
	for _, gap := range gaps(c.Times) {
		if gap >= long {
			lengths = append(lengths, 0)
		}
		lengths[len(lengths)-1]++
	}
	return lengths
}
