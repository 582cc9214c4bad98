package e2e

import (
	"fmt"
	"strings"
	"testing"
)

// twoSpecies is a made-up log that is too long for a link: 80 mice and 40 voles, each caught on two of four nights.
func twoSpecies() string {
	var log strings.Builder
	log.WriteString("Tag,Date,Species\n")
	for animal := range 120 {
		species := []string{"mouse", "mouse", "vole"}[animal%3]
		first := animal % 4
		second := (first + 1 + animal/12%3) % 4
		fmt.Fprintf(&log, "T%d,2026-05-1%d,%s\n", animal, first, species)
		fmt.Fprintf(&log, "T%d,2026-05-1%d,%s\n", animal, second, species)
	}
	return log.String()
}

func (p *tab) drop(selector, content string) {
	p.t.Helper()
	p.script(`{
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([` + "`" + content + "`" + `], "log.csv"));
		` + element(selector) + `.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
	}`)
}

func TestADroppedLogGoesToItsMethodAndSurvivesAReload(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/analyse")
	p.drop(".dropzone textarea", twoSpecies())
	p.see("#understood", "120 animals, 240 captures")
	p.expect(`example.hidden`)
	p.audit()

	p.follow(".onward .primary")
	p.see("#sentence", "2 groups")
	p.set("#only_3", "vole")
	p.see("#understood", "40 animals, 80 captures")

	p.reload()
	p.see("#understood", "40 animals, 80 captures")
	p.expect(`location.pathname === "/repeated" && only_3.value === "vole" && data.value.includes("T119") && example.hidden`)

	p.visit("/analyse")
	p.see("#understood", "120 animals, 240 captures")
}
