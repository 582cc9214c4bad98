package server

import (
	"net/http"
	"testing"
)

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
		wantText(t, wantStatus(t, get("/simulate?"+breaks), http.StatusOK), want...)
	}
}

func TestALargePondSaysItsScale(t *testing.T) {
	wantText(t, get("/simulate?population=1000000&marked=5000&caught=4000").Body.String(), "a symbol stands for about 2,500 animals")
}

func TestTooMuchWorkIsRefused(t *testing.T) {
	reply := get("/api/v1/simulate?population=100000000&marked=500000&caught=500000&trap_response=2&runs=1000000")
	wantError(t, reply, "runs", "Lower the runs")
}
