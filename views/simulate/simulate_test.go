package simulate_test

import (
	"testing"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/simulate"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) { site.AnyInput(t, simulate.View.Tool, nil) }

func TestEveryStorySaysWhichWayAndWhy(t *testing.T) {
	for breaks, want := range map[string][]string{
		"trap_response=3":                {"Pulled down", "too common"},
		"trap_response=0.4":              {"Pushed up", "avoid the trap"},
		"marked_deaths=40":               {"Pushed up", "die sooner"},
		"heterogeneity=5":                {"Pulled down", "bold animals"},
		"deaths=30":                      {"No clear shift", "die alike"},
		"arrivals=30":                    {"Pushed up", "right for the 260"},
		"mark_loss=30&trap_response=1.5": {"rarer because marks are lost, and commoner because"},
	} {
		site.Get(t, "/simulate?"+breaks).WantOK().See("#sentence", want...)
	}
}

func TestTheHistogramsMarkTheirMeans(t *testing.T) {
	result := site.Post(t, "/api/v1/simulate", views.Study())
	site.Get(t, "/simulate?view=runs").Figure("The estimates from").
		WantAcross(result.Number("chapman.mean"), result.Number("lincoln_petersen.mean"))
}

func TestALargePondSaysItsScale(t *testing.T) {
	site.Get(t, "/simulate?population=1000000&marked=5000&caught=4000").Want("a symbol stands for about 2,500 animals")
}

func TestTooMuchWorkIsRefused(t *testing.T) {
	site.Get(t, "/api/v1/simulate?population=100000000&marked=500000&caught=500000&trap_response=2&runs=1000000").
		WantError("runs", "Lower the runs")
}

func TestThePondSaysWhetherItsIntervalHeld(t *testing.T) {
	revealed := func(more ...string) sitetest.Reply {
		return site.Post(t, "/simulate", views.Study(append(more, "view", "pond", "step", "5")...))
	}
	revealed("confidence", "99.9").See("#sentence", "held it")
	revealed("mark_loss", "95").See("#sentence", "missed it")
}
