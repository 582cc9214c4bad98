package views

import (
	"strconv"

	"recapture/internal/calc"
	"recapture/internal/input"
)

// Robust is the page for closed sessions within an open study.
var Robust = Tool{
	Topic:    Topic{Name: "robust", Section: "methods", Title: "The robust design", Lead: "Short bursts of visits, with long gaps between."},
	Examples: []Example{{"Voles over four months", "Made-up; three nights a month", fields("sessions", "3,3,3,3", "data", sample("voles"))}},
	Template: "id,date\nA,2026-04-01\nB,2026-04-01\nA,2026-04-02\nC,2026-04-02\nA,2026-05-01\nD,2026-05-01\nD,2026-05-02\nB,2026-05-02\nC,2026-06-01\nD,2026-06-01\nD,2026-06-02\nE,2026-06-02\n",
	inputs:   robustInputs,
	script:   "js/data.js",
	below:    lesson("robust"),
}

// RobustResult is a robust design worked out.
type RobustResult struct {
	*calc.Robust
	Reading   *input.Reading  `json:"reading"`
	Histories *calc.Histories `json:"-"`
}

// RobustReport follows size, survival, recruits and emigration through the sessions.
func RobustReport(d *RobustResult) *Report {
	r := &Report{
		sentence: "No session has a recapture within it, so none gives a size.", warnings: d.Warnings, Histories: d.Histories,
		method: "Each session’s size is the maximum-likelihood estimate (Darroch’s Mt) from its own occasions. Survival is from the Cormack–Jolly–Seber model " +
			"in which both chances vary, on caught or not in each session. Temporary emigration is the shortfall of that model’s chance of capture against the session’s own. " +
			"The intervals for recruits and emigration are approximate.",
	}
	size := trend{name: "size", title: "Animals present"}
	survival := trend{name: "survival", title: "Survival", chance: true, between: true}
	recruits := trend{name: "recruits", title: "Recruits", between: true}
	emigration := trend{name: "emigration", title: "Temporary emigration", chance: true}
	for i, s := range d.Sessions {
		name, next := strconv.Itoa(i+1), strconv.Itoa(i+1)+" to "+strconv.Itoa(i+2)
		size.add(name+" ("+counted(s.Occasions, "occasion")+", "+whole(s.Distinct)+" seen)", s.Population, s.PopulationSE, s.PopulationInterval)
		survival.add(next, s.Survival, s.SurvivalSE, s.SurvivalInterval)
		recruits.add(next, s.Recruits, s.RecruitsSE, s.RecruitsInterval)
		emigration.add(name, s.Emigration, calc.Unknown, s.EmigrationInterval)
	}
	size.show(r, "Session", d.Confidence, "This counts the animals present in a session, not those away at the time.")
	survival.show(r, "Session", d.Confidence, "The last interval has none: an animal not seen in the last session may be dead or merely missed.")
	recruits.show(r, "Session", d.Confidence, "Recruits are the next size less the survivors of this one.")
	emigration.show(r, "Session", d.Confidence, "The chance of being alive but away. It is taken to be random: being away now says nothing of next time.")
	sizes, survivals := rangeOf(valuesOf(size.values), whole), rangeOf(valuesOf(survival.values), wholePercent)
	r.readouts = []readout{
		{id: "size", label: "Animals present", value: sizes, lead: true},
		{id: "survival", label: "Survival between sessions", value: rangeOf(valuesOf(survival.values), twoPlaces)},
	}
	if sizes != dash {
		r.sentence = "Over " + counted(len(d.Sessions), "session") + ", about " + strong(sizes+" animals") + " were present" +
			either(survivals != dash, ", and "+strong(survivals)+" survived from one to the next.", ".")
	}
	return r
}
