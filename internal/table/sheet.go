package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"recapture/internal/format"
)

// A workbook comes back to the page as text. These keep in that text what its cells alone would not say.
const (
	sheetStart  = "[sheet: "
	hiddenStart = "[hidden rows: "
	// uncalculated stands in a cell whose formula has no saved value.
	uncalculated = "#FORMULA"
)

var (
	sheetMark  = regexp.MustCompile(`^\[sheet: (.+)\]\n?`)
	hiddenMark = regexp.MustCompile(`^\[hidden rows: (\d+)\]\s*$`)
)

// sheet is one table of a document.
type sheet struct {
	name, text string
	// hiddenRows is how many of its rows a workbook hides, in digits, if any.
	hiddenRows      string
	hasUncalculated bool
	// ways are those in which the text could be split into rows, the likeliest first.
	ways func() []way
}

// way is one split of a sheet. Its rows are shared, so no reader may change them.
type way struct {
	format string
	rows   func() ([]row, *fault)
}

func splitSheets(text string) []*sheet {
	const mostSheets = 1000
	if !sheetMark.MatchString(text) {
		return []*sheet{newSheet("", text)}
	}
	var sheets []*sheet
	for _, part := range strings.SplitN("\n"+text, "\n"+sheetStart, mostSheets)[1:] {
		name, rest, _ := strings.Cut(part, "\n")
		sheets = append(sheets, newSheet(strings.TrimSuffix(name, "]"), rest))
	}
	return sheets
}

func newSheet(name, text string) *sheet {
	s := &sheet{name: name, text: text, hasUncalculated: strings.Contains(text, uncalculated)}
	if at := strings.LastIndex(text, hiddenStart); at >= 0 {
		if found := hiddenMark.FindStringSubmatch(text[at:]); found != nil {
			s.text = text[:at]
			s.hiddenRows = found[1]
		}
	}
	s.ways = sync.OnceValue(s.findWays)
	return s
}

func (s *sheet) findWays() []way {
	if isINP(s.text) {
		return []way{{formatINP, sync.OnceValues(func() ([]row, *fault) { return splitINP(s.text) })}}
	}
	var ways []way
	candidates, text := separators(s.text)
	for _, separator := range candidates {
		rows := sync.OnceValues(func() ([]row, *fault) { return split(text, separator, strictQuotes) })
		ways = append(ways, way{"Text split by " + separatorNames[separator], rows})
	}
	return ways
}

// checkWorkbook warns of hidden rows. It returns a formula without a value in
// place of the reader's own fault, if that formula could matter.
func (t *table) checkWorkbook(s *sheet, own *fault) *fault {
	if s.hiddenRows != "" {
		t.warn("hidden_rows", "The sheet has hidden or filtered rows ("+s.hiddenRows+"), and they are counted like the rest. "+
			"If they should not be, delete them or copy the visible cells.")
	}
	if !s.hasUncalculated {
		return own
	}
	for _, r := range t.body {
		for column, cell := range r.namedCells() {
			used := column < len(t.roles) && t.roles[column] != unused
			if cell == uncalculated && (used || own != nil && t.groups == nil) {
				return t.cellFault(r, column, "this formula has no saved value. "+
					"Open the workbook in a spreadsheet program, save it again, and choose it once more.")
			}
		}
	}
	return own
}

// preview keeps the first rows for the page.
func (t *table) preview() {
	const rows, longestCell = 5, 24
	for _, r := range t.body[:min(len(t.body), rows)] {
		cells := slices.Repeat([]string{""}, len(t.Columns))
		for i := range cells {
			cells[i] = format.Clip(r.cell(i), longestCell)
		}
		t.Preview = append(t.Preview, cells)
	}
}
