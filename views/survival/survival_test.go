package survival_test

import (
	"fmt"
	"net/url"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views/survival"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) {
	site.AnyInput(t, survival.View.Tool, func(t *rapid.T) url.Values {
		return sitetest.Histories(t, rapid.IntRange(3, 6).Draw(t, "occasions"))
	})
}

func TestThePageShowsWhatWasFitted(t *testing.T) {
	songbirds := survival.View.Examples[0].Values
	result := site.Post(t, "/api/v1/survival", songbirds)
	rate := result.Number("cjs.constant.survival.0.estimate")
	page := site.Post(t, "/survival", songbirds)
	page.See("#sentence", fmt.Sprintf("About %.0f%% survive", 100*rate))
	page.Figure("Survival under").WantPoint(1.5, rate).WantPoint(5.5, rate)
	page.Figure("Size").WantPoint(3, result.Number("jolly_seber.2.population"))
	page.Figure("Recruits").WantPoint(3.5, result.Number("jolly_seber.2.recruits"))
}
