//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// fetch returns the body of a reply, or "" if the request failed.
func fetch(client *http.Client, link string) string {
	reply, err := client.Get(link)
	if err != nil {
		return ""
	}
	defer reply.Body.Close()
	body, err := io.ReadAll(reply.Body)
	if err != nil || reply.StatusCode != http.StatusOK {
		return ""
	}
	return string(body)
}

func startPond(t testing.TB, link string) (code string) {
	t.Helper()
	reply, err := http.PostForm(link+"/api/v1/classes", url.Values{"kind": {"pond"}, "true_size": {"250"}, "marked": {"50"}, "caught": {"50"}})
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	var started struct{ Code string }
	if err := json.NewDecoder(reply.Body).Decode(&started); err != nil || started.Code == "" {
		t.Fatal(reply.Status, err)
	}
	return started.Code
}

func TestAcknowledgedEntriesSurviveAKill(t *testing.T) {
	const beforeKill = 100
	program, folder := build(t), t.TempDir()
	server := launch(t, program, folder)
	class := "/api/v1/classes/" + startPond(t, server.link)
	var acknowledged atomic.Int64
	var all sync.WaitGroup
	for range 20 {
		all.Go(func() {
			for submit(http.DefaultClient, server.link+class+"/entries", "") == http.StatusOK {
				if acknowledged.Add(1) == beforeKill {
					_ = server.Process.Kill() // if that fails, the class fills up and the test fails below
				}
			}
		})
	}
	all.Wait()

	var kept struct{ Count int64 }
	_ = json.Unmarshal([]byte(fetch(http.DefaultClient, launch(t, program, folder).link+class)), &kept) // a failure leaves 0
	if got := acknowledged.Load(); got < beforeKill || got == 1000 || kept.Count < got {
		t.Errorf("%d entries were acknowledged, and %d kept", got, kept.Count)
	}
}

func TestClassesCanBeOffOrHeldByAnotherCopy(t *testing.T) {
	folder := t.TempDir()
	first, stopFirst := start(t, "-data", folder)
	startPond(t, first)
	for want, flag := range map[string]string{"Another copy": "-classes=true", "turned off": "-classes=false"} {
		link, stop := start(t, "-data", folder, flag)
		if page := fetch(http.DefaultClient, link+"/class"); !strings.Contains(page, want) {
			t.Errorf("with %s, the page does not say %q", flag, want)
		}
		if !strings.Contains(fetch(http.DefaultClient, link), "189.09") || stop() != nil {
			t.Errorf("with %s, the calculator does not work", flag)
		}
	}
	if err := stopFirst(); err != nil {
		t.Error(err)
	}
}

// BenchmarkLiveClass has 1,000 phones join a pond and hand in within 10 seconds,
// while a projector watches and 10 people type into the calculator.
func BenchmarkLiveClass(b *testing.B) {
	const students, seconds = 1000, 10
	link, peak := process(b)
	for b.Loop() {
		h := &hall{link: link, code: startPond(b, link), end: time.Now().Add((seconds + 1) * time.Second)}
		var all sync.WaitGroup
		for i := range students {
			all.Go(func() { h.attend(i, time.Duration(i)*(seconds-1)*time.Second/students) })
		}
		all.Go(h.project)
		typing(b, link, 10, seconds)
		all.Wait()

		slices.Sort(h.times)
		b.ReportMetric(float64(h.failed), "class-errors")
		b.ReportMetric(h.times[len(h.times)*99/100].Seconds()*1000, "class-p99-ms")
		b.ReportMetric(h.worstLag.Seconds()*1000, "projector-lag-ms")
		b.ReportMetric(float64(h.shown), "shown")
	}
	b.ReportMetric(peak(), "peak-MB")
}

// hall is the load of one class, and what came of it.
type hall struct {
	link, code string
	end        time.Time

	sync.Mutex
	times    []time.Duration
	failed   int
	handedIn []time.Time
	shown    int
	worstLag time.Duration
}

func (h *hall) timed(request func() bool) {
	start := time.Now()
	ok := request()
	h.Lock()
	defer h.Unlock()
	h.times = append(h.times, time.Since(start))
	if !ok {
		h.failed++
	}
}

var (
	assetLink  = regexp.MustCompile(`static/[^"]+\.(?:js|css)`)
	stampOf    = regexp.MustCompile(`data-stamp="([^"]+)"`)
	boardCount = regexp.MustCompile(`id="count">([\d,]+)`)
)

// attend does what a phone does: it loads the page, marks, catches, and then looks for news.
func (h *hall) attend(student int, delay time.Duration) {
	const lookEvery = 2500 * time.Millisecond
	time.Sleep(delay)
	client := &http.Client{Transport: &http.Transport{}}
	defer client.CloseIdleConnections()
	var page string
	h.timed(func() bool {
		page = fetch(client, h.link+"/join?code="+h.code)
		return stampOf.MatchString(page)
	})
	for _, asset := range assetLink.FindAllString(page, -1) {
		h.timed(func() bool { return fetch(client, h.link+"/"+asset) != "" })
	}
	send := func(fields string, want int) {
		body := fmt.Sprintf("code=%s&token=the-token-of-student-%d&%s", h.code, student, fields)
		h.timed(func() bool { return submit(client, h.link+"/partials/join", body) == want })
	}
	send("do=mark", http.StatusOK)
	send("do=hand_in", http.StatusOK)
	h.Lock()
	h.handedIn = append(h.handedIn, time.Now())
	h.Unlock()
	for time.Until(h.end) > lookEvery {
		time.Sleep(lookEvery)
		send("seen=1+false+0+true", http.StatusNoContent)
	}
}

// project asks for the board as the projector does, and notes how long the oldest new entry had waited.
func (h *hall) project() {
	const pause = 300 * time.Millisecond
	for ; time.Now().Before(h.end); time.Sleep(pause) {
		found := boardCount.FindStringSubmatch(fetch(http.DefaultClient, h.link+"/partials/class/"+h.code+"/board"))
		h.Lock()
		if h.shown < len(h.handedIn) {
			h.worstLag = max(h.worstLag, time.Since(h.handedIn[h.shown]))
		}
		if found != nil {
			h.shown, _ = strconv.Atoi(strings.ReplaceAll(found[1], ",", "")) // the pattern takes only digits
		}
		h.Unlock()
	}
}
