package server

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"recapture/internal/sitetest"
)

// fill takes all of a semaphore, and returns how much that was.
func fill(s interface{ TryAcquire(int64) bool }, unit int64) (taken int64) {
	for s.TryAcquire(unit) {
		taken += unit
	}
	return taken
}

func TestHeavyWorkWaitsItsTurnAndTheCalculatorDoesNot(t *testing.T) {
	s := newServer(Config{})
	s.gate.patience /= 1000
	ask := func(path string) sitetest.Reply {
		return sitetest.Site{Handler: s.echo}.Send(t, httptest.NewRequest(http.MethodGet, path, nil))
	}
	heavy := []string{"/survival", "/simulate?runs=1000000", "/?marked=90000000&caught=80000000&recaptured=70000000"}
	taken := fill(s.gate.cores, 1)
	for _, path := range heavy {
		reply := ask(path)
		reply.WantStatus(http.StatusServiceUnavailable).Want("busy")
		sitetest.WantText(t, reply.Header().Get("Retry-After"), "2")
	}
	for _, path := range []string{"/", "/?mark_loss=20", "/simulate", "/learn", "/healthz"} {
		ask(path).WantOK()
	}
	s.gate.cores.Release(taken)
	s.gate.patience *= 1000
	for _, path := range heavy {
		ask(path).WantOK()
	}
	if again := fill(s.gate.cores, 1); again != taken {
		t.Errorf("%d of %d turns were given back", again, taken)
	}
}

func TestLargeBodiesShareABudget(t *testing.T) {
	s := newServer(Config{})
	taken := fill(s.gate.bodies, 1<<10)
	large := url.Values{"data": {"M,C,R\n" + strings.Repeat("50,40,10\n", 10_000)}}
	sitetest.Site{Handler: s.echo}.Send(t, sitetest.FormRequest("/api/v1/surveys", large)).WantStatus(http.StatusServiceUnavailable)
	unstated := sitetest.FormRequest("/api/v1/estimate", Tools()[0].Examples[0].Values)
	unstated.ContentLength = -1
	sitetest.Site{Handler: s.echo}.Send(t, unstated).WantOK()
	s.gate.bodies.Release(taken)
	for range 2 {
		sitetest.Site{Handler: s.echo}.Send(t, sitetest.FormRequest("/api/v1/surveys", large)).WantOK()
	}
}

func TestARefusedBodyIsReadUnlessTooManyAre(t *testing.T) {
	s := newServer(Config{})
	unread := func() int {
		body := strings.NewReader(strings.Repeat("x", maxBody+1))
		sitetest.Site{Handler: s.echo}.Send(t, httptest.NewRequest(http.MethodPost, "/api/v1/surveys", body)).WantStatus(http.StatusRequestEntityTooLarge)
		return body.Len()
	}
	if left := unread(); left != 0 {
		t.Errorf("%d bytes were left, so the sender may miss the refusal", left)
	}
	s.gate.drain.SetBurst(0)
	if left := unread(); left != maxBody+1 {
		t.Errorf("only %d bytes were left, though there was no room to read any", left)
	}
}
