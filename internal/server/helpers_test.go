package server

import (
	"encoding/json"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"
)

var quiet = slog.New(slog.DiscardHandler)

var site = New(Config{Log: quiet})

func send(h http.Handler, r *http.Request) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	h.ServeHTTP(reply, r)
	return reply
}

func get(path string) *httptest.ResponseRecorder {
	return send(site, httptest.NewRequest(http.MethodGet, path, nil))
}

func formRequest(path string, values url.Values) *http.Request {
	r := httptest.NewRequest(http.MethodPost, path, strings.NewReader(values.Encode()))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return r
}

func post(path string, values url.Values) *httptest.ResponseRecorder {
	return send(site, formRequest(path, values))
}

func decode[T any](t *testing.T, content []byte) T {
	t.Helper()
	var value T
	if err := json.Unmarshal(content, &value); err != nil {
		t.Fatalf("%v in %.200s", err, content)
	}
	return value
}

func wantStatus(t testing.TB, reply *httptest.ResponseRecorder, status int) string {
	t.Helper()
	if reply.Code != status {
		t.Fatalf("status %d, want %d: %.400s", reply.Code, status, reply.Body)
	}
	return reply.Body.String()
}

func wantText(t *testing.T, body string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(body, part) {
			t.Errorf("no %q in %.600s", part, body)
		}
	}
}

// wantError expects a 422 that names the field, with the given words in its message.
func wantError(t *testing.T, reply *httptest.ResponseRecorder, field, words string) {
	t.Helper()
	body := wantStatus(t, reply, http.StatusUnprocessableEntity)
	for _, e := range decode[errorReply](t, []byte(body)).Errors {
		if e.Field == field && e.Message != "" && strings.Contains(e.Message, words) {
			return
		}
	}
	t.Errorf("no error in %s that says %q: %s", field, words, body)
}
