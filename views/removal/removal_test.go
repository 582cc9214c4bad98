package removal_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/removal"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) {
	site.AnyInput(t, removal.View.Tool, func(t *rapid.T) url.Values {
		catch := rapid.OneOf(sitetest.Counts, sitetest.FewCounts)
		return sitetest.Table(t, "pass,caught", func(i int) string { return fmt.Sprint(i+1, ",", catch.Draw(t, "catch")) })
	})
}

func TestThreePasses(t *testing.T) {
	page := site.Post(t, "/removal", views.Fields("catches", "77, 50, 37"))
	page.See("#sentence", "About 233 animals", "you caught 164", "195 to 370").See("#capture", "33%")
	page.Figure("Each catch").WantPoint(0, 77).WantPoint(77, 50).WantPoint(127, 37).WantPoint(233, 0)
	page.WantNo("Problem found")
}

func TestCatchesThatDoNotFallSteadily(t *testing.T) {
	site.Post(t, "/removal", views.Fields("catches", "10, 14, 19")).See("#sentence", "no telling", "43").See("#size", "–")
	site.Post(t, "/removal", views.Fields("catches", "200, 20, 60, 10")).See("#sentence", "may be too low")
}

func TestEveryShapeOfPasses(t *testing.T) {
	for _, table := range []string{
		"Pass,Catch\n1,52\n2,14\nTotal,66\n",
		"52\n14\n",
		"52,14",
		"site,pass 2,pass 1,pass 3\nMill,14,52,\n",
		"length,pass\n" + strings.Repeat("11.5,1\n", 52) + strings.Repeat("9,2\n", 14),
	} {
		site.Post(t, "/api/v1/removal", views.Fields("data", table)).WantAt("estimate", "70")
	}
}
