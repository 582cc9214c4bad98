//go:build linux

package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"
)

// webKit is a window of the engine that Safari uses, driven by plain WebDriver calls.
type webKit struct {
	t             *testing.T
	session, base string
}

// openWebKit skips the test without Debian's webkit2gtk-driver and xvfb, except in CI.
func openWebKit(t *testing.T, base string) *webKit {
	t.Helper()
	if err := findWebKit(); err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	address := listener.Addr().String()
	listener.Close()

	_, port, _ := net.SplitHostPort(address)
	driver := exec.Command("xvfb-run", "--auto-servernum", "WebKitWebDriver", "--port="+port)
	driver.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	driver.Env = append(os.Environ(), "no_proxy=127.0.0.1")
	if err := driver.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = syscall.Kill(-driver.Process.Pid, syscall.SIGTERM) // the whole group: the display, the driver and the browser
		_ = driver.Wait()
	})

	w := &webKit{t: t, session: "http://" + address, base: base}
	w.until("the driver answers", func() bool { _, err := w.try(http.MethodGet, "/status", ""); return err == nil })
	var started struct{ SessionID string }
	if err := json.Unmarshal(w.post("/session", `{"capabilities": {}}`), &started); err != nil {
		t.Fatal(err)
	}
	w.session += "/session/" + started.SessionID
	return w
}

func (w *webKit) try(method, path, body string) (json.RawMessage, error) {
	request, err := http.NewRequest(method, w.session+path, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	reply, err := (&http.Client{Timeout: 2 * patience}).Do(request)
	if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	var answer struct{ Value json.RawMessage }
	if err := json.NewDecoder(reply.Body).Decode(&answer); err != nil || reply.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s gave %s: %s", path, reply.Status, answer.Value)
	}
	return answer.Value, nil
}

func (w *webKit) post(path, body string) json.RawMessage {
	w.t.Helper()
	value, err := w.try(http.MethodPost, path, body)
	if err != nil {
		w.t.Fatal(err)
	}
	return value
}

func jsonText(text string) string {
	quoted, _ := json.Marshal(text) // any string can be written
	return string(quoted)
}

func scriptOf(body string) string { return `{"args": [], "script": ` + jsonText(body) + `}` }

func (w *webKit) script(body string) { w.t.Helper(); w.post("/execute/sync", scriptOf(body)) }

func (w *webKit) visit(path string) {
	w.t.Helper()
	w.post("/url", `{"url": `+jsonText(w.base+path)+`}`)
	w.wait(`document.readyState === "complete"`)
}

// send does something to an element.
func (w *webKit) send(selector, action, body string) {
	w.t.Helper()
	var found map[string]string
	if err := json.Unmarshal(w.post("/element", `{"using": "css selector", "value": `+jsonText(selector)+`}`), &found); err != nil {
		w.t.Fatal(err)
	}
	for _, id := range found {
		w.post("/element/"+id+"/"+action, body)
	}
}

func (w *webKit) click(selector string) { w.t.Helper(); w.send(selector, "click", "{}") }

// keys types into a field, or gives a file's path to a file input.
func (w *webKit) keys(selector, text string) {
	w.t.Helper()
	w.send(selector, "value", `{"text": `+jsonText(text)+`}`)
}

func (w *webKit) fill(selector, text string) {
	w.t.Helper()
	w.script(element(selector) + `.value = ""`)
	w.keys(selector, text)
}

func (w *webKit) until(what string, holds func() bool) {
	w.t.Helper()
	for end := time.Now().Add(patience); !holds(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(end) {
			page, _ := w.try(http.MethodPost, "/execute/sync", scriptOf("return document.body.innerText")) // only for the message
			w.t.Fatalf("never true: %s\nThe page says: %.1500s", what, page)
		}
	}
}

func (w *webKit) wait(condition string) {
	w.t.Helper()
	w.until(condition, func() bool {
		value, _ := w.try(http.MethodPost, "/execute/sync", scriptOf("return !!("+condition+")")) // it fails while a page loads
		return bytes.Equal(value, []byte("true"))
	})
}

func (w *webKit) see(selector, words string) {
	w.t.Helper()
	w.wait(fmt.Sprintf("%s.innerText.includes(%q)", element(selector), words))
}

// enterKey is WebDriver's name for Enter.
const enterKey = "\ue007"
