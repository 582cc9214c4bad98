package estimate_test

import (
	"net/http"
	"testing"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/estimate"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) { site.AnyInput(t, estimate.View.Tool, nil) }

func TestTheOpeningExample(t *testing.T) {
	page := site.Get(t, "/").WantOK()
	page.See("#lincoln-petersen", "200.00").See("#chapman", "189.09")
	page.See("#recapture-proportion", "0.25").See("#standard-error", "41.57")
	page.See("#sentence", "About 189 animals; 95% confident of 130 to 377.")
	page.See(".working", "54.8", "93 to 307", "130≤N≤377")
	page.Figure("Which population sizes").WantAcross(189.09, 200)
	page.WantNo(`class="notice">`)
}

func TestEmptyFieldsPromptAndWrongOnesAreKept(t *testing.T) {
	site.Get(t, "/?marked=&caught=&recaptured=").WantOK().WantNo("mistake")
	site.Get(t, "/?marked=%22%3E%3Cb%3E&caught=40&recaptured=10").
		WantStatus(http.StatusUnprocessableEntity).
		Want(`value="&#34;&gt;&lt;b&gt;"`, "Marked (M) must be a whole number", `id="chapman">–<`)
}

func TestTheSentenceGivesTheCorrectedSizeAndTheDensity(t *testing.T) {
	fields := views.Counts(200, 150, 24, "mark_loss", "20", "area", "2", "area_unit", "ha")
	site.Post(t, "/partials/estimate", fields).
		See("#sentence", "20% of marks lost", "about 971 animals", "717 to 1,492", "485.72 per ha (358.50 to 746.00)")
}

func TestTheSentenceForAReport(t *testing.T) {
	site.Get(t, "/").Want("We marked 50 animals and later caught 40, of which 10 were marked, " +
		"giving a Chapman estimate of 189 animals (SE 41.6; exact 95% confidence interval 130 to 377).")
}

func TestAUnitStaysText(t *testing.T) {
	site.Post(t, "/", views.Counts(50, 40, 10, "area", "2", "area_unit", "<i>ha")).See("#sentence", "per <i>ha")
}
