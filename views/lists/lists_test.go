package lists_test

import (
	"net/url"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/server"
	"recapture/internal/sitetest"
	"recapture/views"
	"recapture/views/lists"
)

var site = sitetest.Site{Handler: server.New(server.Config{})}

func TestAnyInput(t *testing.T) {
	ids := rapid.SliceOf(rapid.SampledFrom([]string{"A1", "a1", "A01", "B2", "007", "7", "", "ID", "9.85E+14"}))
	site.AnyInput(t, lists.View.Tool, func(t *rapid.T) url.Values {
		return views.Fields(
			"first", strings.Join(ids.Draw(t, "first"), "\n"),
			"second", strings.Join(ids.Draw(t, "second"), ","),
		)
	})
}

func TestTheListsAreMatched(t *testing.T) {
	fields := views.Fields("first", "A,B,C,D,E", "second", "d,E,F")
	site.Post(t, "/lists", fields).See("#sentence", "2 animals are in both samples").WantRow("As counted", "5", "3", "2", "8")
	fields.Set("download", "csv")
	site.Post(t, "/lists", fields).Want("\nD,1,1\r", "\nA,1,0\r", "\nF,0,1\r")
}
