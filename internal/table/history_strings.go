package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"recapture/internal/calc"
	"recapture/internal/format"
	"recapture/internal/input"
)

// The fields that say how to take histories that are not plain 0s and 1s.
const (
	shortHistoriesField = "short_histories"
	statesField         = "states"
	historiesField      = "histories"
)

const notSampled = '.'

// historyStrings reads a column of histories such as 0110.
func (t *table) historyStrings() (*Captures, *fault) {
	if err := t.need(roleHistory); err != nil {
		return nil, err
	}
	column := t.column(roleHistory)
	if err := t.prune([]int{column}, t.column(roleID)); err != nil {
		return nil, err
	}
	length, err := t.historyLength(column)
	if err != nil {
		return nil, err
	}
	textOf := func(r row) string {
		text := bareHistory(r.cell(column))
		return strings.Repeat("0", length-len(text)) + text
	}
	sampled, err := t.sampledPlaces(column, length, textOf)
	if err != nil {
		return nil, err
	}
	if err := t.refuseLiveDead(length, textOf); err != nil {
		return nil, err
	}
	return t.readRows(timingOfPlaces(sampled, length), func(r row) (calc.History, *fault) {
		var h calc.History
		text := textOf(r)
		for occasion, place := range sampled {
			if text[place] != '0' {
				h.Set(occasion)
			}
		}
		return h, nil
	})
}

func bareHistory(cell string) string {
	return strings.TrimPrefix(strings.ReplaceAll(cell, " ", ""), "'")
}

// timingOfPlaces numbers the occasions as in the file, so that one left out makes a longer gap.
func timingOfPlaces(sampled []int, length int) Timing {
	var timing Timing
	var times []float64
	for _, place := range sampled {
		timing.Labels = append(timing.Labels, strconv.Itoa(place+1))
		times = append(times, float64(place))
	}
	if len(sampled) < length {
		timing.setTimes(times, "occasion")
	}
	return timing
}

func isHistorySymbol(r rune) bool {
	return isDigit(r) || r == notSampled || r < utf8.RuneSelf && unicode.IsLetter(r)
}

// historyLength checks the histories, and asks before it pads short ones.
func (t *table) historyLength(column int) (int, *fault) {
	shortest := t.body[0]
	longest := 0
	for _, r := range t.body {
		text := bareHistory(r.cell(column))
		switch {
		case isMangled(text):
			return 0, t.cellFault(r, column, "a spreadsheet turned this history into the number "+format.Quoted(text)+
				". Format the column as text and enter it again.")
		case leading(text, isHistorySymbol) != text:
			return 0, t.cellFault(r, column, format.Quoted(text)+
				" is not a history. Write a 1 for each capture and a 0 for each miss.")
		case len(text) > MaxOccasions:
			return 0, t.cellFault(r, column, errTooManyOccasions)
		case strings.Trim(text, "01.") != "" && !t.mergesStates():
			return 0, t.refuseStates(r, column)
		case len(text) < len(bareHistory(shortest.cell(column))):
			shortest = r
		}
		longest = max(longest, len(text))
	}
	if len(bareHistory(shortest.cell(column))) == longest {
		return longest, nil
	}
	return longest, t.checkPadding(shortest, column, longest)
}

// ask offers a choice with one value, and that value as the remedy for the error.
func (t *table) ask(field, label string, answer input.Option) (given bool) {
	if !slices.ContainsFunc(t.Choices, func(c input.Choice) bool { return c.Field == field }) {
		t.offer(field, label, input.Option{Label: "Choose…"}, answer)
	}
	given = t.form.Text(field) == answer.Value
	if !given {
		t.Remedies[OfTheError] = []Remedy{{Label: answer.Label, Field: field, Value: answer.Value}}
	}
	return given
}

func (t *table) checkPadding(shortest row, column, longest int) *fault {
	const spreadsheetDigits = 15
	if !t.ask(shortHistoriesField, "Short histories", input.Option{Value: "pad", Label: "Restore leading zeros"}) {
		return t.cellFault(shortest, column, fmt.Sprintf("%s is shorter than the %d occasions of the longest history. "+
			"If a spreadsheet dropped the leading zeros, choose “Restore leading zeros” (short_histories=pad). "+
			"If not, mend this line.", format.Quoted(shortest.cell(column)), longest))
	}
	if longest > spreadsheetDigits {
		t.warn("digits_lost", "A spreadsheet that takes histories for numbers keeps only 15 digits, "+
			"so later captures may have become 0. Check the original.")
	}
	return nil
}

func (t *table) mergesStates() bool {
	return t.ask(statesField, "States", input.Option{Value: "merge", Label: "Count any state as caught"})
}

func (t *table) refuseStates(r row, column int) *fault {
	return t.cellFault(r, column, format.Quoted(r.cell(column))+" is neither 1 nor 0, but looks like a state, "+
		"such as a site or a stage. Multi-state models are not fitted here: use Program MARK or E-SURGE for those. "+
		"To ignore the states, choose “Count any state as caught” (states=merge). If it is a slip, mend it.")
}

// sampledPlaces leaves out the occasions that are all dots, and refuses any other dot.
func (t *table) sampledPlaces(column, length int, textOf func(row) string) ([]int, *fault) {
	first := textOf(t.body[0])
	for _, r := range t.body {
		text := textOf(r)
		for place := range length {
			if (text[place] == notSampled) != (first[place] == notSampled) {
				return nil, t.refuseDots(r, column, place)
			}
		}
	}
	var sampled []int
	for place := range length {
		if first[place] != notSampled {
			sampled = append(sampled, place)
		}
	}
	if sampled == nil {
		return nil, errNeverCaught()
	}
	t.warnOfNotSampled(length - len(sampled))
	return sampled, nil
}

func (t *table) refuseDots(r row, column, occasion int) *fault {
	return t.cellFault(r, column, fmt.Sprintf("occasion %d is marked as not sampled for some animals only. "+
		"That is not fitted here: use Program MARK, or choose one group that was sampled throughout.", occasion+1))
}

func (t *table) warnOfNotSampled(occasions int) {
	if occasions > 0 {
		t.warn("not_sampled", format.Counted(occasions, "occasion")+format.Agree(occasions, " was", " were")+
			" not sampled for any animal, and so left out.")
	}
}

// refuseLiveDead recognises histories in pairs of digits, alive and dead: a 1
// in an even place ends the history, though many in odd places do not.
func (t *table) refuseLiveDead(length int, textOf func(row) string) *fault {
	const shortest, many = 6, 6
	if length < shortest || length%2 == 1 {
		return nil
	}
	followed := 0
	for _, r := range t.body {
		text := textOf(r)
		for place := range max(strings.LastIndexByte(text, '1'), 0) {
			switch {
			case text[place] != '1':
			case place%2 == 1:
				return nil
			default:
				followed += max(r.number(t.column(roleCount)), 1)
			}
		}
	}
	if followed < many || t.ask(historiesField, "Digits", input.Option{Value: "live", Label: "Each digit is an occasion"}) {
		return nil
	}
	return tableFault("These histories seem to be in live–dead pairs (LDLD), as for known fates or dead recoveries. " +
		"Those models are not fitted here: use Program MARK or RMark. " +
		"If every digit is an occasion of live capture, choose that (histories=live).")
}
