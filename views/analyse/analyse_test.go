package analyse_test

import (
	"net/url"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/analysis"
	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func tool() views.Tool {
	tools := server.Tools()
	return tools[slices.IndexFunc(tools, func(t views.Tool) bool { return t.Name == "analyse" })]
}

func TestAnyInput(t *testing.T) {
	site.AnyInput(t, tool(), func(t *rapid.T) url.Values {
		if rapid.Bool().Draw(t, "surveys") {
			return sitetest.Surveys(t)
		}
		return sitetest.Histories(t, rapid.IntRange(2, 7).Draw(t, "occasions"))
	})
}

func TestThePageSaysWhatItUnderstoodAndWhatFits(t *testing.T) {
	page := site.Get(t, "/analyse")
	page.See("#understood", "animals", "captures", "4 nights")
	page.See("#sentence", "each is analysed apart")
	page.See(".methods", "Darroch", "Schnabel")
}

func TestEachToolTakesTheTableThatItIsProposedFor(t *testing.T) {
	for _, from := range server.Tools() {
		for _, example := range from.Examples {
			if !example.Values.Has("data") {
				continue
			}
			table := views.Fields("data", example.Values.Get("data"))
			type suggestions struct{ Suggested []analysis.Suggestion }
			reply := site.Post(t, "/api/v1/analyse", table).WantOK()
			best := sitetest.Decode[suggestions](t, reply.String()).Suggested[0]
			for name, value := range best.Fields {
				table.Set(name, value)
			}
			table.Set("marked", example.Values.Get("marked")) // what the table cannot say
			table.Set("screened", example.Values.Get("screened"))
			site.Post(t, "/api/v1/"+best.Tool, table).WantOK()
		}
	}
}
