// Package tally is the calculator for wet hands. The page keeps the taps, and
// the server sees only their three sums.
package tally

import (
	"recapture/internal/analysis"
	"recapture/internal/input"
	"recapture/views"
)

// View is the tally's page.
var View = views.View[analysis.EstimateResult]{
	Tool: views.Tool{
		Topic:      views.Topic{Name: "tally", Section: "field", Title: "Tally", Lead: "Tap once for each animal. The counts are kept on this device."},
		Inputs:     inputs,
		Script:     "js/tally.js",
		StoresData: true,
		Below:      keptSurveys(),
	},
	Show: results,
}

var visits = []input.Option{{Value: "first", Label: "First visit"}, {Value: "second", Label: "Second visit"}}

func chosenVisit(f *views.Form) string {
	if f.Text("visit") == "second" {
		return "second"
	}
	return "first"
}
