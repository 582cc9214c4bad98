package server

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
)

// fill takes all of a semaphore, and returns how much that was.
func fill(s interface{ TryAcquire(int64) bool }, unit int64) (taken int64) {
	for s.TryAcquire(unit) {
		taken += unit
	}
	return taken
}

func TestHeavyWorkWaitsItsTurnAndTheCalculatorDoesNot(t *testing.T) {
	s := newServer(Config{Log: quiet})
	s.gate.patience /= 1000
	ask := func(path string) *httptest.ResponseRecorder {
		return send(s.echo, httptest.NewRequest(http.MethodGet, path, nil))
	}
	heavy := []string{"/survival", "/simulate?runs=1000000", "/?marked=90000000&caught=80000000&recaptured=70000000"}
	taken := fill(s.gate.cores, 1)
	for _, path := range heavy {
		reply := ask(path)
		wantText(t, wantStatus(t, reply, http.StatusServiceUnavailable), "busy")
		wantText(t, reply.Header().Get("Retry-After"), "2")
	}
	for _, path := range []string{"/", "/?mark_loss=20", "/simulate", "/learn", "/healthz"} {
		wantStatus(t, ask(path), http.StatusOK)
	}
	s.gate.cores.Release(taken)
	s.gate.patience *= 1000
	for _, path := range heavy {
		wantStatus(t, ask(path), http.StatusOK)
	}
	if again := fill(s.gate.cores, 1); again != taken {
		t.Errorf("%d of %d turns were given back", again, taken)
	}
}

func TestLargeBodiesShareABudget(t *testing.T) {
	s := newServer(Config{Log: quiet})
	taken := fill(s.gate.bodies, 1<<10)
	large := url.Values{"data": {"M,C,R\n" + strings.Repeat("50,40,10\n", 10_000)}}
	wantStatus(t, send(s.echo, formRequest("/api/v1/surveys", large)), http.StatusServiceUnavailable)
	unstated := formRequest("/api/v1/estimate", Tools()[0].Examples[0].Values)
	unstated.ContentLength = -1
	wantStatus(t, send(s.echo, unstated), http.StatusOK)
	s.gate.bodies.Release(taken)
	for range 2 {
		wantStatus(t, send(s.echo, formRequest("/api/v1/surveys", large)), http.StatusOK)
	}
}

func TestARefusedBodyIsReadUnlessTooManyAre(t *testing.T) {
	s := newServer(Config{Log: quiet})
	unread := func() int {
		body := strings.NewReader(strings.Repeat("x", maxBody+1))
		wantStatus(t, send(s.echo, httptest.NewRequest(http.MethodPost, "/api/v1/surveys", body)), http.StatusRequestEntityTooLarge)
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
