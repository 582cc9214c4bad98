package server

import (
	"html"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"recapture/static"
)

var addresses = regexp.MustCompile(`(?:href|src)="([^"#]+)`)

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	queue, seen := []string{"/"}, map[string]bool{"/": true}
	for ; len(queue) > 0; queue = queue[1:] {
		from, _ := url.Parse(queue[0])
		reply := get(queue[0])
		if reply.Code != http.StatusOK {
			t.Errorf("%s gives %d", queue[0], reply.Code)
		}
		if !strings.HasPrefix(reply.Header().Get("Content-Type"), "text/html") {
			continue
		}
		for _, found := range addresses.FindAllStringSubmatch(reply.Body.String(), -1) {
			to, err := from.Parse(html.UnescapeString(found[1]))
			if err != nil || strings.HasPrefix(found[1], "/") || len(to.String()) > 1950 {
				t.Fatalf("%s links to %s, which is absolute, too long or broken", from, found[1])
			}
			if !seen[to.String()] {
				seen[to.String()] = true
				queue = append(queue, to.String())
			}
		}
	}
	if !seen["/learn"] {
		t.Error("the walk did not reach /learn")
	}
}

func TestCalculatorPage(t *testing.T) {
	reply := get("/")
	wantText(t, wantStatus(t, reply, http.StatusOK), ">200.00<", ">189.09<", ">0.25<", ">41.57<", "130 to 377", "54.8", "93 to 307")
	wantText(t, reply.Header().Get("Content-Security-Policy"), "default-src 'self'")
	if cookie := reply.Header().Get("Set-Cookie"); cookie != "" {
		t.Errorf("a cookie is set: %s", cookie)
	}
}

func TestEmptyFieldsPromptAndWrongOnesAreKept(t *testing.T) {
	if body := wantStatus(t, get("/?marked=&caught=&recaptured="), http.StatusOK); strings.Contains(body, "mistake") {
		t.Error("an empty field is shown as a mistake")
	}
	body := wantStatus(t, get("/?marked=%22%3E%3Cb%3E&caught=40&recaptured=10"), http.StatusUnprocessableEntity)
	wantText(t, body, `value="&#34;&gt;&lt;b&gt;"`, "Marked (M) must be a whole number", `id="chapman">–<`)
}

func TestErrorPages(t *testing.T) {
	wantText(t, wantStatus(t, get("/no/such/page"), http.StatusNotFound), "No page here", `href="../../static/`)
	wantText(t, wantStatus(t, get("/api/v1/nothing"), http.StatusNotFound), `{"errors":[`)
	wantStatus(t, get("/static/older/app.css"), http.StatusNotFound)

	s := newServer(Config{Log: quiet})
	s.get("/fault", func(echo.Context) error { panic("secret") })
	body := wantStatus(t, send(s.echo, httptest.NewRequest(http.MethodGet, "/fault", nil)), http.StatusInternalServerError)
	if !strings.Contains(body, "Something went wrong") || strings.Contains(body, "secret") {
		t.Errorf("the error page is %s", body)
	}
}

func TestBodyLimit(t *testing.T) {
	for _, declared := range []bool{true, false} {
		r := formRequest("/api/v1/estimate", url.Values{"marked": {strings.Repeat("1", maxBody)}})
		if !declared {
			r.ContentLength = -1
		}
		wantText(t, wantStatus(t, send(site, r), http.StatusRequestEntityTooLarge), "10 MB")
	}
}

func TestAssetsAreCompressedAndKept(t *testing.T) {
	r := httptest.NewRequest(http.MethodGet, "/"+static.Path("app.css"), nil)
	r.Header.Set("Accept-Encoding", "gzip")
	reply := send(site, r)
	wantText(t, reply.Header().Get("Cache-Control"), "immutable")
	if reply.Header().Get("Content-Encoding") != "gzip" || reply.Body.Len() > len(static.Files["app.css"])/2 {
		t.Errorf("%d bytes with headers %v", reply.Body.Len(), reply.Header())
	}
}

func BenchmarkLargest(b *testing.B) {
	for name, query := range map[string]string{
		"estimate": "marked=100000000&caught=100000000&recaptured=25000000&mark_loss=50&confidence=99.9",
		"plan":     "population=100000000&precision=0.1&confidence=99.9",
	} {
		values, _ := url.ParseQuery(query)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				wantStatus(b, post("/partials/"+name, values), http.StatusOK)
			}
		})
	}
}

func BenchmarkPartial(b *testing.B) {
	values := Tools()[0].Examples[0].Values
	b.ReportAllocs()
	for b.Loop() {
		wantStatus(b, post("/partials/estimate", values), http.StatusOK)
	}
}

func TestBasePathMayBeStrippedOrLeftOn(t *testing.T) {
	behind := New(Config{Log: quiet, BasePath: "/lab/mark"})
	ask := func(path string) *httptest.ResponseRecorder {
		return send(behind, httptest.NewRequest(http.MethodGet, path, nil))
	}
	for _, path := range []string{"/lab/mark/plan", "/plan"} {
		wantText(t, wantStatus(t, ask(path), http.StatusOK), "Plan a study", `href="./static/`)
	}
	if to := ask("/lab/mark?marked=5").Header().Get("Location"); to != "/lab/mark/?marked=5" {
		t.Errorf("the bare prefix leads to %q", to)
	}
	wantStatus(t, ask("/lab/marked"), http.StatusNotFound)
}
