package surveys_test

import (
	"strings"
	"testing"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/surveys"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) { site.AnyInput(t, surveys.View.Tool, sitetest.Surveys) }

func TestEachSurveyHasItsRowAndItsPoint(t *testing.T) {
	page := site.Post(t, "/surveys", views.Fields("data", "site,M,C,R\nMill,50,40,10\nWeir,45,60,9\nAll in,9,30,9\n"))
	page.WantRow("Mill", "50", "40", "10", "200.00", "189.09", "41.57", "130", "377", "")
	page.Figure("Chapman’s estimates").WantAcross(189.09, 279.6, 30)
	if remarks := strings.Count(page.String(), "R equals M or C"); remarks != 1 {
		t.Errorf("%d rows have the remark that only the last deserves", remarks)
	}
}

func TestABadRowLeavesNoTotal(t *testing.T) {
	site.Post(t, "/surveys", views.Fields("data", "site,M,C,R\nMill,50,40,10\nWeir,45,6,9\n")).
		See("#total", "–").See("#sentence", "no total").See("#advice", "Line 3")
}
