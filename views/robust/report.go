package robust

import (
	"fmt"

	"recapture/internal/analysis"
	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/views"
)

// newReport follows size, survival, recruits and emigration through the sessions.
func newReport(d *analysis.RobustResult) *views.Report {
	size := &views.Trend{
		Name:  "size",
		Title: "Animals present",
		Note:  "This counts the animals present in a session, not those away at the time.",
	}
	survival := &views.Trend{
		Name:    "survival",
		Title:   "Survival",
		Note:    "The last interval has none: an animal not seen in the last session may be dead or merely missed.",
		Chance:  true,
		Between: true,
	}
	recruits := &views.Trend{
		Name:    "recruits",
		Title:   "Recruits",
		Note:    "Recruits are the next size less the survivors of this one.",
		Between: true,
	}
	emigration := &views.Trend{
		Name:   "emigration",
		Title:  "Temporary emigration",
		Note:   "The chance of being alive but away. It is taken to be random: being away now says nothing of next time.",
		Chance: true,
	}
	for i, s := range d.Sessions {
		onward := fmt.Sprintf("%d to %d", i+1, i+2)
		effort := fmt.Sprintf("%d (%s, %s seen)", i+1, format.Counted(s.Occasions, "occasion"), format.Whole(s.Distinct))
		size.Add(effort, s.Population, s.PopulationSE, s.PopulationInterval)
		survival.Add(onward, s.Survival, s.SurvivalSE, s.SurvivalInterval)
		recruits.Add(onward, s.Recruits, s.RecruitsSE, s.RecruitsInterval)
		emigration.Add(fmt.Sprint(i+1), s.Emigration, calc.Unknown, s.EmigrationInterval)
	}
	r := &views.Report{
		Readouts: []views.Readout{
			{ID: "size", Label: "Animals present", Value: views.RangeOf(size.Values(), format.Whole), Lead: true},
			{ID: "survival", Label: "Survival between sessions", Value: views.RangeOf(survival.Values(), format.TwoPlaces)},
		},
		Sentence:  sentence(size.Values(), survival.Values()),
		Warnings:  d.Warnings,
		Histories: d.Histories,
		Method: "Each session’s size is the maximum-likelihood estimate (Darroch’s Mt) from its own occasions. " +
			"Survival is from the Cormack–Jolly–Seber model in which both chances vary, on caught or not in each session. " +
			"Temporary emigration is the shortfall of that model’s chance of capture against the session’s own. " +
			"The intervals for recruits and emigration are approximate.",
	}
	for _, trend := range []*views.Trend{size, survival, recruits, emigration} {
		r.AddTrend(trend, "Session", d.Confidence)
	}
	return r
}

func sentence(sizes, survivals []calc.Value) string {
	present := views.RangeOf(sizes, format.Whole)
	if present == format.Dash {
		return "No session has a recapture within it, so none gives a size."
	}
	text := fmt.Sprintf("Over %s, about %s were present", format.Counted(len(sizes), "session"), format.Strong(present+" animals"))
	survived := views.RangeOf(survivals, format.WholePercent)
	if survived != format.Dash {
		text += ", and " + format.Strong(survived) + " survived from one to the next"
	}
	return text + "."
}
