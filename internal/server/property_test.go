package server

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1930") // the command line, parsed later, can choose another
	m.Run()
}

var (
	fieldNames = regexp.MustCompile(`<(?:input|select|textarea)[^>]* name="(\w+)"`)
	notANumber = regexp.MustCompile(`NaN|Inf\b|%!`)
	oddValues  = []string{
		"", "0", "1", "2", "3", "7", "50", "99.9", "99.9999", "100", "1000", "0.001", "100000000", "99999999", "-1", "1e9", "1,200", "x", "\x00", "\xff",
		"table", "grid", "runs", "break", "spread", "none", "count", "seen", "id", "date", "occasion", "label", "marked", "caught", "recaptured", "ch", "list", "2,2", "1,1,1,1",
	}
)

// anyTable draws a table in the shape that a tool takes, with counts from
// sparse to vast, or else the tool's example with a piece cut out.
func anyTable(t *rapid.T, tool, example string) string {
	if rapid.IntRange(0, 3).Draw(t, "kind") == 0 {
		from := rapid.IntRange(0, len(example)).Draw(t, "from")
		return example[:from] + rapid.SampledFrom(oddValues).Draw(t, "patch") + example[min(from+rapid.IntRange(0, 30).Draw(t, "cut"), len(example)):]
	}
	count, small := rapid.SampledFrom([]int{1, 2, 3, 10, 40, 1000, 100_000_000}), rapid.SampledFrom([]int{0, 0, 1, 1, 2, 5})
	width, rows := rapid.IntRange(3, 6).Draw(t, "width"), rapid.IntRange(1, 9).Draw(t, "rows")
	digits := func() []string {
		return rapid.SliceOfN(rapid.SampledFrom([]string{"0", "1"}), width, width).Draw(t, "digits")
	}
	header, row := "ch,freq", func(int) string { return fmt.Sprint(strings.Join(digits(), ""), ",", count.Draw(t, "n")) }
	switch {
	case tool == "robust":
		width = 6
	case tool == "latent":
		header, row = "A,B,C,D,E,F"[:2*width-1]+",count", func(int) string { return fmt.Sprint(strings.Join(digits(), ","), ",", count.Draw(t, "n")) }
	case tool == "surveys" || tool == "repeated" && width == 3:
		header, row = "marked,caught,recaptured", func(i int) string {
			return fmt.Sprint(count.Draw(t, "m"), ",", count.Draw(t, "c"), ",", min(i, 1)*small.Draw(t, "r"))
		}
	case tool == "movement":
		rows, header, row = 2, "site,marked,caught,S0,S1", func(i int) string {
			return fmt.Sprint("S", i, ",", count.Draw(t, "m"), ",", count.Draw(t, "c"), ",", small.Draw(t, "r"), ",", small.Draw(t, "r"))
		}
	}
	for i := range rows {
		header += "\n" + row(i)
	}
	return header
}

func TestAnyInputGetsAnAnswerOrAReason(t *testing.T) {
	for _, tool := range Tools() {
		var names []string
		for _, found := range fieldNames.FindAllStringSubmatch(get("/"+tool.Path()).Body.String(), -1) {
			names = append(names, found[1])
		}
		names = slices.Compact(names)
		t.Run(tool.Name, rapid.MakeCheck(func(t *rapid.T) {
			values := maps.Clone(tool.Examples[0].Values)
			if values.Has("data") {
				values.Set("data", anyTable(t, tool.Name, values.Get("data")))
			}
			if values.Has("sessions") {
				values.Set("sessions", rapid.SampledFrom([]string{"2,2,2", "3,3", "1,1,2,2"}).Draw(t, "sessions"))
			}
			for range rapid.IntRange(0, len(names)/2).Draw(t, "changes") {
				values.Set(rapid.SampledFrom(names).Draw(t, "field"), rapid.SampledFrom(oddValues).Draw(t, "value"))
			}
			checkReplies(t, tool.Name, values)
		}))
	}
}

func checkReplies(t *rapid.T, tool string, values url.Values) {
	api := post("/api/v1/"+tool, values)
	if api.Code != http.StatusOK && api.Code != http.StatusUnprocessableEntity || !json.Valid(api.Body.Bytes()) {
		t.Fatalf("the API answers %q with %d: %.300s", values, api.Code, api.Body)
	}
	partial := post("/partials/"+tool, values)
	page := partial.Body.String()
	if at := notANumber.FindStringIndex(page); at != nil {
		t.Fatalf("%q shows %s", values, page[max(0, at[0]-200):at[1]])
	}
	if partial.Code != http.StatusOK || api.Code == http.StatusOK && strings.Contains(page, "<strong>–") {
		t.Fatalf("the partial answers %q with %d: %.2000s", values, partial.Code, page)
	}
}
