package repeated_test

import (
	"fmt"
	"net/url"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/repeated"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) {
	site.AnyInput(t, repeated.View.Tool, func(t *rapid.T) url.Values {
		if rapid.Bool().Draw(t, "histories") {
			return sitetest.Histories(t, rapid.IntRange(3, 6).Draw(t, "occasions"))
		}
		return sitetest.Table(t, "caught,recaptured", func(visit int) string {
			return fmt.Sprintf("%d,%d", sitetest.Counts.Draw(t, "C"), min(visit, 1)*sitetest.FewCounts.Draw(t, "R"))
		})
	})
}

const allPutBack = "caught,recaptured\n120,0\n140,18\n95,21\n160,52\n"

func TestTheVisitsAreDrawn(t *testing.T) {
	page := site.Post(t, "/repeated", views.Fields("data", allPutBack))
	page.Figure("The estimates").WantAcross(992.86)
	page.Figure("visit by visit").WantPoint(2, 140*120/18.0).WantPoint(4, 992.86)
	page.Figure("marked share").WantPoint(120, 18.0/140).WantPoint(242, 21.0/95)
}

func TestRemovalsLeadToSchnabel(t *testing.T) {
	site.Post(t, "/api/v1/repeated", views.Fields("data", allPutBack)).WantAt("recommended", `"likelihood"`).WantWarnings()

	someKept := views.Fields("data", "caught,recaptured,released\n120,0,100\n140,18,140\n95,21,95\n160,52,160\n")
	site.Post(t, "/api/v1/repeated", someKept).WantAt("recommended", `"schnabel"`).WantWarnings("removals")
	site.Post(t, "/repeated", someKept).See("#sentence", "About 906 animals", "Schnabel")
}
