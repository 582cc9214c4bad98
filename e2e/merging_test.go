package e2e

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"recapture/internal/sitetest"
)

// twoDevices gives the page two books, each with storage and a clock of its own.
const twoDevices = `(async () => {
	const folder = new URL(".", document.querySelector("[src*=tally]").src);
	const names = ["book", "editing", "backup", "visits", "tables", "studies"];
	window.m = Object.assign({}, ...(await Promise.all(names.map((name) => import(folder + name + ".js")))));
	const storage = { setItem(key, value) { this[key] = value }, removeItem(key) { delete this[key] } };
	window.newDevice = (id, skew) => {
		const device = { time: Date.UTC(2026, 4, 3, 12) + skew, storage: Object.create(storage) };
		device.restart = () => {
			device.book = new m.Book(() => device.storage, () => (device.time += 7));
			device.survey = device.book.survey(id);
		};
		device.restart();
		device.book.setDetail(device.survey, "site", "Mill pond");
		return device;
	};
	window.importInto = ({ book }, file) => {
		const [incoming] = m.readBackup(file);
		return m.merge(book, m.copyOf(book, incoming) ?? m.namesakeOf(book, incoming), incoming);
	};
})()`

// Each of these is done to the device d, with a number n. It gives the ID of a capture that it makes, or "".
var fieldActions = map[string]string{
	"tap":      `return m.record(d.book, d.survey, place, { marked: n % 2 === 0 })`,
	"tag":      `return m.record(d.book, d.survey, place, { tag: "T" + (n % 5), species: n % 3 ? "Perch" : "Roach" })`,
	"undo":     `m.undo(d.book, d.survey, place)`,
	"redo":     `m.redo(d.book, d.survey, place)`,
	"edit":     `if (capture) d.book.change(d.survey, "capture", capture.id, n % 2 ? { tag: "E" + n } : { lost: true })`,
	"remove":   `if (capture) d.book.change(d.survey, "capture", capture.id, { gone: "removed" })`,
	"note":     `d.book.setDetail(d.survey, "notes", "note " + n)`,
	"visit":    `m.addVisit(d.book, d.survey)`,
	"redate":   `m.redate(d.book, d.survey, place, "2026-05-0" + (1 + (n % 6)))`,
	"join":     `if (place > 0 && place < visits.length) m.joinWithPrevious(d.book, d.survey, place)`,
	"next day": `d.time += 86_400_000`,
	"restart":  `d.restart()`,
	"back up":  `files.push(m.backupOf([d.survey]))`,
	"import":   `if (files.length) importInto(d, files[n % files.length])`,
}

func TestTwoDevicesEndWithTheSameRecords(t *testing.T) {
	t.Parallel()
	p := open(t, site, "/tally")
	p.script(twoDevices)
	actions := append(slices.Sorted(maps.Keys(fieldActions)), "tap", "tag", "tap", "tag", "import")
	sitetest.Seeded(t, func(draw *rapid.T) {
		script := fmt.Sprintf(`const devices = [newDevice("one", 0), newDevice(%q, %d)], files = [], made = [];`,
			rapid.SampledFrom([]string{"one", "two"}).Draw(draw, "second survey"),
			rapid.SampledFrom([]int{0, 3, -3_600_000, 400_000_000}).Draw(draw, "skew"))
		for range rapid.IntRange(5, 60).Draw(draw, "steps") {
			script += fmt.Sprintf(`made.push(((d, n) => {
				const visits = m.visitsOf(d.survey), place = n %% Math.max(visits.length, 2);
				const capture = [...d.survey.captures.values()][n %% d.survey.captures.size];
				%s
			})(devices[%d], %d));`, fieldActions[rapid.SampledFrom(actions).Draw(draw, "action")],
				rapid.IntRange(0, 1).Draw(draw, "device"), rapid.IntRange(0, 99).Draw(draw, "n"))
		}
		end := eval[struct {
			Made      []string
			Kept      [2][]string
			Shown     [2]string
			Reimports int
		}](p, `{`+script+`
			const last = devices.map((d) => m.backupOf([d.survey]));
			devices.forEach((d, i) => (importInto(d, last[1 - i]), d.restart()));
			({
				Made: made.filter(Boolean).sort(),
				Kept: devices.map((d) => m.visitsOf(d.survey).flatMap((visit) => visit.captures.map((c) => c.id)).sort()),
				Shown: devices.map((d) => [m.captureLog(d.survey), m.summary(d.book), ...m.studiesOf(d.survey, "")].join()),
				Reimports: importInto(devices[0], last[1]) + importInto(devices[1], last[0]),
			})
		}`)
		if end.Shown[0] != end.Shown[1] || !slices.Equal(end.Made, end.Kept[0]) || !slices.Equal(end.Made, end.Kept[1]) || end.Reimports > 0 {
			draw.Fatalf("%+v", end)
		}
	})
}
