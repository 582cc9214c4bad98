package e2e

import (
	_ "embed"
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
)

// tallyV1 is storage as format version 1 wrote it. Every release must open
// it, so it is never edited.
//
//go:embed testdata/tally-v1.json
var tallyV1 string

func padOf(kind string) string { return "[data-tap=" + kind + "]" }

// touch puts a finger on each of the pads at once, and lifts them, count times.
func (p *tab) touch(count int, kinds ...string) {
	p.t.Helper()
	var fingers []*input.TouchPoint
	for i, kind := range kinds {
		at := eval[[2]float64](p, "{ const r = "+element(padOf(kind))+".getBoundingClientRect(); [r.x + r.width / 2, r.y + r.height / 2] }")
		fingers = append(fingers, &input.TouchPoint{X: at[0], Y: at[1], ID: new(float64(i))})
	}
	for range count {
		call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: fingers})
		call(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	}
}

func TestFastTapsSurviveAReload(t *testing.T) {
	t.Parallel()
	n := new(network)
	n.become(site)
	p := open(t, n, "/learn")
	call(p, emulation.SetDeviceMetricsOverride, emulation.SetDeviceMetricsOverrideParams{Width: 768, Height: 1024, Mobile: true})
	call(p, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true})
	p.visit("/tally")
	n.become(stalled)
	p.touch(200, "released")
	p.click("[value=second]")
	p.touch(10, "marked", "unmarked")
	p.see("#sums", "M = 200, C = 20, R = 10")
	p.expect("visualViewport.scale === 1")
	n.become(site)
	p.reload()
	p.see("#sums", "M = 200, C = 20, R = 10")
	p.see("#lincoln-petersen", "400.00")
	p.see("#enough", "enough recaptures")
}

func TestStoredFormatVersion1Opens(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/learn")
	p.script("Object.assign(localStorage, " + tallyV1 + ")")
	p.visit("/tally")
	p.see("#sums", "M = 1, C = 0, R = 0")
	p.click("#kept li:last-child [data-open]")
	p.see("#lincoln-petersen", "60.00")
	p.see("#enough", "1 of the 7")
	p.audit()

	name, content := p.download("#export")
	const want = "\ufeffsite,marked,caught,recaptured,date,notes\r\n" +
		"\"'=Mill pond, \"\"east\"\"\",20,3,1,2026-05-09,\"Made-up data\nRain at noon\"\r\nSurvey 2,1,0,0,2026-05-10,\r\n"
	if name != "recapture-tally.csv" || string(content) != want {
		t.Errorf("%s holds %q", name, content)
	}

	p.click("#kept li:last-child [data-delete]")
	p.click("#restore")
	p.click("#undo")
	p.see("#sums", "M = 20, C = 2, R = 0")
	p.expect(`site.value === '=Mill pond, "east"' && Object.entries(` + tallyV1 + `).every(([key, value]) => localStorage[key] === value)`)
}

func TestATabOfFormatVersion1CanGoOnTapping(t *testing.T) {
	t.Parallel()
	const survey = "recapture.tally.v1.0mt2k9x00-1a2b3c"
	old := open(t, site, "/learn")
	old.script("Object.assign(localStorage, " + tallyV1 + ")")
	p := newTab(t, old.ctx, old.base)
	p.visit("/tally?survey=0mt2k9x00-1a2b3c&visit=second")
	p.click("#same-visit")
	p.click(padOf("marked"))
	p.see("#sums", "M = 20, C = 4, R = 2")
	old.script(`localStorage["` + survey + `.tap.0mt2k9y06-zz"] = "unmarked"; delete localStorage["` + survey + `.tap.0mt2k9y01-k3"]`)
	p.see("#sums", "M = 19, C = 5, R = 2")

	_, backup := p.download("#back-up")
	other := tablet(t)
	other.importBackup(backup)
	other.see("#sums", "M = 19, C = 5, R = 2")
}

// The page is cut off after each write in turn, as by a flat battery.
func TestFormatVersion1SurvivesAnyInterruption(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/learn")
	p.atEveryLoad(`for (const name of ["setItem", "removeItem"]) {
		const write = Storage.prototype[name];
		Storage.prototype[name] = function (...given) { if (window.writes-- > 0) write.apply(this, given) };
	}`)
	for writes := range 4 {
		p.script("localStorage.clear(); Object.assign(localStorage, " + tallyV1 + ")")
		p.visit("/tally?survey=0mt2k9x00-1a2b3c")
		p.script(fmt.Sprint("window.writes = ", writes))
		p.fill("#notes", "ab")
		p.reload()
		p.see("#sums", "M = 20, C = 3, R = 1")
		p.expect(`site.value.includes("Mill pond") && notes.value !== ""`)
	}
}

func TestTwoTabsAddUp(t *testing.T) {
	t.Parallel()
	first := open(t, site, "/tally")
	first.click(padOf("released"))
	second := newTab(t, first.ctx, first.base)
	second.visit("/tally")
	// Deaf to the other tab's changes, as a tab that the system has frozen is.
	second.script(`addEventListener("storage", (event) => event.stopImmediatePropagation(), true)`)
	for range 5 {
		for _, p := range []*tab{first, second} {
			p.script(element(padOf("released")) + ".click()")
		}
	}
	second.fill("#site", "North")
	first.wait(`sums.textContent.startsWith("M = 11,") && site.value === "North"`)
}

func TestStorageTroubleIsSaid(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/tally")
	p.script(`for (let size = 1 << 22, i = 0; size >= 1; i++) try { localStorage["filler" + i] = "x".repeat(size) } catch { size >>= 1 }`)
	p.click(padOf("released"))
	p.see("#storage", "Storage is full")
	p.script("localStorage.clear()")
	p.click(padOf("released"))
	p.expect(`storage.textContent === ""`)
	p.reload()
	p.see("#sums", "M = 2,")

	call(p, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{
		Source: `Object.defineProperty(window, "localStorage", { get() { throw new DOMException("", "SecurityError") } })`,
	})
	p.reload()
	p.see("#storage", "blocks storage")
	p.click(padOf("released"))
	p.see("#sums", "M = 1,")
}
