package report

import (
	"bufio"
	"fmt"
	"io"

	"recapture/internal/calc"
)

func digits(h calc.History, occasions int) string {
	text := make([]byte, occasions)
	for t := range text {
		text[t] = '0'
		if h.Has(t) {
			text[t] = '1'
		}
	}
	return string(text)
}

// frequency is negative for animals that were not released, as in Program MARK.
func frequency(a calc.Animals) int {
	if a.Removed {
		return -a.Count
	}
	return a.Count
}

// WriteINP writes histories for Program MARK, as one group.
func WriteINP(to io.Writer, h *calc.Histories) error {
	w := bufio.NewWriter(to)
	fmt.Fprintf(w, "/* %d occasions, 1 group */\r\n", h.Occasions)
	for _, a := range h.Animals {
		fmt.Fprintf(w, "%s %d;\r\n", digits(a.History, h.Occasions), frequency(a))
	}
	return w.Flush()
}

// HistoryTable lists the distinct histories.
func HistoryTable(h *calc.Histories) Table {
	return Table{Title: "Capture histories", Columns: []string{"ch", "freq"}, Length: len(h.Animals), Row: func(i int) []Cell {
		return []Cell{Words(digits(h.Animals[i].History, h.Occasions)), Number(frequency(h.Animals[i]), 0)}
	}}
}
