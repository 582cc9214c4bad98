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

// staysAWhile has each animal caught on neighbouring visits only.
const staysAWhile = "ch,freq\n11000,12\n01100,14\n00110,11\n00011,13\n10000,30\n01000,20\n00100,22\n00010,19\n00001,28\n"

func TestAnOpenPopulationGetsNoSize(t *testing.T) {
	page := site.Post(t, "/repeated", views.Fields("data", staysAWhile))
	page.See("#sentence", "no single size").See(".problem", "No animals came or went. Problem found", "too high")
	page.Want(`formaction="./survival"`, `formaction="./robust"`).WantNo(`id="likelihood"`, "recommended")
	page.See(".not_testable", "All were equally easy to catch")
}

func TestAResponseToTheTrapGivesBothAnswers(t *testing.T) {
	page := site.Post(t, "/repeated", views.Fields("data", "caught,recaptured\n80,0\n56,8\n42,13\n33,16\n28,17\n"))
	page.See("#sentence", "in doubt", "avoid the traps", "If it was the traps, there are about 200 (", "If not, there are about 3")
	page.See(".problem", "trap-shy", "too high").WantNo("recommended")
}

func TestBoldAnimalsGiveALowerBound(t *testing.T) {
	rabbits := repeated.View.Examples[1].Values
	atLeast := site.Post(t, "/api/v1/repeated", rabbits).Number("chao_adjusted.estimate")
	site.Post(t, "/repeated", rabbits).See("#sentence", fmt.Sprintf("at least %.0f animals", atLeast))
}

func TestChecksSayWhenTheyAreWeakOrImpossible(t *testing.T) {
	site.Post(t, "/repeated", repeated.View.Examples[2].Values).See(".weak", "the check was weak").WantNo("Problem found", "Trust")
	site.Post(t, "/repeated", views.Fields("data", allPutBack)).See(".not_testable", "No animals came or went. Not testable")
}

func TestAColumnHeadedMarkedIsJudgedByItsCells(t *testing.T) {
	for name, marks := range map[string][4]int{
		"at large":         {0, 120, 242, 316},
		"running total":    {120, 242, 316, 424},
		"newly marked":     {120, 122, 74, 108},
		"put back, marked": {120, 140, 95, 160},
	} {
		table := fmt.Sprintf("caught,recaptured,marked\n120,0,%d\n140,18,%d\n95,21,%d\n160,52,%d\n", marks[0], marks[1], marks[2], marks[3])
		t.Run(name, func(t *testing.T) {
			site.Post(t, "/api/v1/repeated", views.Fields("data", table)).WantAt("schnabel.estimate", "992.857143").WantWarnings()
		})
	}
}

func TestGivenMarksGiveOnlyWhatHoldsForThem(t *testing.T) {
	scoops := views.Fields("data", "visit,C,R,M\n1,30,3,20\n2,30,2,20\n3,30,4,20\n")
	site.Post(t, "/api/v1/repeated", scoops).WantAt("likelihood.estimate", "null").WantAt("distinct", "null")
	site.Post(t, "/repeated", scoops).See("#sentence", "About 200 animals").Want(`formaction="./trials"`)
}
