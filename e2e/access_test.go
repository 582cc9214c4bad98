package e2e

import (
	_ "embed"
	"testing"

	"recapture/internal/server"
)

//go:embed testdata/axe-core/axe.min.js
var axe string

// audit runs axe-core on the page in both themes at three widths, and checks
// that nothing scrolls sideways.
func (p *tab) audit() {
	p.t.Helper()
	p.script(axe)
	for _, scheme := range []string{"light", "dark"} {
		p.theme(scheme)
		for _, width := range []int64{320, 1024, 1280} {
			p.resize(width, 768)
			for _, fault := range eval[[]string](p, `axe.run({ resultTypes: ["violations"], rules: { "target-size": { enabled: true } } }).then((result) => [
				...result.violations.flatMap((v) => v.nodes.map((node) => v.id + " at " + node.target + ": " + node.failureSummary)),
				...document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [],
			])`) {
				p.t.Errorf("%s, %d px: %s", scheme, width, fault)
			}
		}
	}
}

func TestEveryPageIsAccessible(t *testing.T) {
	t.Parallel()
	paths := []string{
		"missing", "simulate?view=runs",
		"?marked=5&caught=&recaptured=9&confidence=7",
		"?marked=30&caught=25&recaptured=0&area=2&mark_loss=10",
		"?marked=90000000&caught=80000000&recaptured=7000000",
	}
	for _, page := range server.Pages() {
		paths = append(paths, page.Path())
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			open(t, site, "/"+path).audit()
		})
	}
}

func TestTheFiveDoorsAreWideEnoughForAFinger(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/")
	p.resize(320, 568)
	p.expect(`[...document.querySelectorAll("nav a")].map((a) => a.innerText).join() === "Calculator,Classroom,Field,Analyse,Learn"`)
	p.expect(`[...document.querySelectorAll("nav a")].map((a) => a.getBoundingClientRect()).every((r) => r.width >= 44 && r.height >= 44 && r.right <= 320)`)
}
