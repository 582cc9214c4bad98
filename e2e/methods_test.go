package e2e

import "testing"

func TestTheGridOfSitesGrowsAndMerges(t *testing.T) {
	p := open(t, site, "/movement")
	p.see("#total", "5,191.12")
	p.click(`[data-sites="1"]`)
	p.press("Bay, south\t100\t100\t0\t0\t0\t0")
	p.see("#advice", "Merge sites")
	p.expect(`total.textContent === "–" && document.activeElement.ariaLabel === "Site 4: recaptured at site 4"`)
	p.see("#merge_4", "Merge with Lower")
	p.set("#merge_4", "3")
	p.see("#detail", "Lower + Bay, south")
	p.audit()

	p.click("[value=table]")
	p.set("#data", "site,marked,caught,East,West\nEast,150,200,25,11\nWest,120,260,6,30")
	p.see("#total", "1,728.07")
	p.click("[value=grid]")
	p.fill(`[aria-label="Site 2: marked"]`, "x")
	p.see("#data-note", "“West”, under “marked”")
}

func TestSurvivalExplainsItself(t *testing.T) {
	p := open(t, site, "/survival")
	p.see("#sentence", "survive each interval")
	p.set("#data", "ch,freq\n1111,5\n1010,9\n1001,3\n1100,1\n0110,2\n0101,3\n0011,2\n0100,4")
	p.see("#advice", "nearly all survived")
	p.click("#answer .menu summary")
	if name, _ := p.download("[value=svg-size]"); name != "recapture-survival-size.svg" {
		t.Errorf("the chart is saved as %s", name)
	}
}

func TestSessionsCanBeRetyped(t *testing.T) {
	p := open(t, site, "/robust")
	p.fill("#sessions", "3,3")
	p.see("#sessions-note", "add up to 6 occasions, but the table has 12")
	p.press(",6")
	p.see("#sentence", "Over 3 sessions")
}

func TestLatentAsksForWhatItNeeds(t *testing.T) {
	p := open(t, site, "/latent")
	p.see("#sentence", "would claim")
	p.set("#screened", "")
	p.see("#screened-note", "How many candidates")
	p.set("#data", "A,B\n1,1\n0,0")
	p.see("#data-note", "Two lists are not enough")
}
