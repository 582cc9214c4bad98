package server

import (
	"encoding/json"
	"math"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"recapture/internal/calc"
)

// referenceCase is an input with its answer from an independent
// high-precision implementation or, for the robust design, from an identity.
type referenceCase struct {
	Name       string                     `json:"name"`
	Input      map[string]string          `json:"input"`
	Expect     map[string]json.RawMessage `json:"expect"`
	Warnings   []string                   `json:"warnings"`
	ErrorField string                     `json:"error_field"`
}

func TestReferenceCases(t *testing.T) {
	for _, tool := range Tools() {
		content, err := os.ReadFile("testdata/" + tool.Name + ".json")
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range decode[[]referenceCase](t, content) {
			t.Run(tool.Name+"/"+c.Name, func(t *testing.T) { c.check(t, tool.Name) })
		}
	}
}

func (c referenceCase) check(t *testing.T, tool string) {
	t.Helper()
	values := url.Values{}
	for name, value := range c.Input {
		values.Set(name, value)
	}
	reply := post("/api/v1/"+tool, values)
	if c.ErrorField != "" {
		wantError(t, reply, c.ErrorField, "")
		return
	}
	body := wantStatus(t, reply, http.StatusOK)
	for path, want := range c.Expect {
		if got := at(body, path); !matches(got, string(want)) {
			t.Errorf("%s is %s, want %s", path, got, want)
		}
	}
	for _, code := range c.Warnings {
		wantWarning(t, body, code)
	}
}

func wantWarning(t *testing.T, body, code string) {
	t.Helper()
	warnings := decode[[]calc.Warning](t, []byte(at(body, "warnings")))
	if !slices.ContainsFunc(warnings, func(w calc.Warning) bool { return w.Code == code }) {
		t.Errorf("no warning %s in %v", code, warnings)
	}
}

// at returns the JSON at a dotted path, or null.
func at(document, path string) string {
	value := json.RawMessage(document)
	for step := range strings.SplitSeq(path, ".") {
		var object map[string]json.RawMessage
		var list []json.RawMessage
		index, err := strconv.Atoi(step)
		switch {
		case err == nil && json.Unmarshal(value, &list) == nil && index < len(list):
			value = list[index]
		case json.Unmarshal(value, &object) == nil && object[step] != nil:
			value = object[step]
		default:
			return "null"
		}
	}
	return string(value)
}

func matches(got, want string) bool {
	x, err := strconv.ParseFloat(got, 64)
	if err != nil || want == "null" {
		return got == want
	}
	var limits struct{ Between [2]float64 }
	if json.Unmarshal([]byte(want), &limits) == nil {
		return limits.Between[0] <= x && x <= limits.Between[1]
	}
	y, err := strconv.ParseFloat(want, 64)
	return err == nil && math.Abs(x-y) <= max(1e-6*math.Abs(y), 1e-9)
}
