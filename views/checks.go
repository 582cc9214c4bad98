package views

import (
	"slices"

	"recapture/internal/calc"
	"recapture/internal/report"
)

// Checked is one line of "What was checked".
type Checked struct {
	// Assumption says what should hold, as a short sentence.
	Assumption string
	calc.Check
	// Warning is the code of the warning that says what a problem means and what to do.
	Warning string
	// Clear says what the data showed if they showed no problem, and Untested why they could show none.
	Clear, Untested string
}

// state names the finding in words, so that it does not rest on colour.
func (c Checked) state() string {
	switch {
	case c.Failed():
		return "Problem found"
	case c.Finding == calc.NotTestable:
		return "Not testable with these data"
	case c.Weak:
		return "Any problem? None found, but the check was weak"
	}
	return "Any problem? None found"
}

func (c Checked) class() string {
	if c.Finding == calc.NoneFound && c.Weak {
		return "weak"
	}
	return string(c.Finding)
}

// explain returns what a line says after its state.
func (r *Report) explain(c Checked) string {
	switch {
	case c.Failed():
		return r.Warnings[slices.IndexFunc(r.Warnings, func(w calc.Warning) bool { return w.Code == c.Warning })].Message
	case c.Finding == calc.NotTestable:
		return c.Untested
	case c.Weak:
		return "These data are too few to show a moderate problem."
	}
	return c.Clear
}

// otherWarnings are those that no line of the checks gives already.
func (r *Report) otherWarnings() []calc.Warning {
	return slices.DeleteFunc(slices.Clone(r.Warnings), func(w calc.Warning) bool {
		return slices.ContainsFunc(r.Checks, func(c Checked) bool { return c.Warning == w.Code })
	})
}

func (r *Report) checkTable() report.Table {
	return report.Table{
		Title:   "What was checked",
		Columns: []string{"Assumption", "Finding", "z", "p", "Meaning"},
		Length:  len(r.Checks),
		Row: func(i int) []report.Cell {
			c := r.Checks[i]
			return []report.Cell{
				report.Words(c.Assumption),
				report.Words(c.state()),
				report.Number(c.Z, 2),
				report.Number(c.P, 3),
				report.Words(r.explain(c)),
			}
		},
	}
}

// ClosedChecks are the lines for a population that should be closed. untested
// says why each could not be checked.
func ClosedChecks(checks calc.ClosedChecks, closureWarning string, untested ClosedReasons) []Checked {
	if checks.Closure.Failed() {
		untested.Catchability = "Animals that come and go would cause the same pattern."
		untested.TrapResponse = untested.Catchability
	}
	return []Checked{
		{
			Assumption: "No animals came or went",
			Check:      checks.Closure,
			Warning:    closureWarning,
			Clear:      "Each animal’s captures are spread over the visits, as they should be.",
			Untested:   untested.Closure,
		},
		{
			Assumption: "All were equally easy to catch",
			Check:      checks.EqualCatchability,
			Warning:    "unequal_catchability",
			Clear:      "No animals were caught more often than chance allows. There could still be some that never enter a trap.",
			Untested:   untested.Catchability,
		},
		{
			Assumption: "Being caught did not change them",
			Check:      checks.TrapResponse,
			Warning:    "trap_response",
			Clear:      "Marked and unmarked animals were caught at about the same rate.",
			Untested:   untested.TrapResponse,
		},
	}
}

// ClosedReasons say why each assumption of a closed population could not be checked.
type ClosedReasons struct{ Closure, Catchability, TrapResponse string }

// TransientsCheck is the line on animals that only pass through.
func TransientsCheck(c calc.Check) Checked {
	return Checked{
		Assumption: "No animals were only passing through",
		Check:      c,
		Warning:    "transients",
		Clear:      "Newly marked animals were seen again as often as the others.",
		Untested:   "This check needs both new and earlier marked animals in one catch, and later captures of some.",
	}
}
