package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"recapture/internal/calc"
)

// written lists histories in order, such as "011×2 101×1".
func written(c *Captures) string {
	if c == nil {
		return "nothing"
	}
	var all []string
	for _, a := range c.Animals {
		var text string
		for t := range c.Occasions {
			text += map[bool]string{false: "0", true: "1"}[a.Has(t)]
		}
		if a.Removed {
			a.Count = -a.Count
		}
		all = append(all, fmt.Sprint(text, "×", a.Count))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

const wantHistories = "001×1 011×2 110×1"

// logOf writes those histories as a log, with the given names for the three occasions.
func logOf(header string, when ...string) string {
	return fmt.Sprintf("%s\nD,%[4]s\na,%[2]s\nA ,%[3]s\n007,%[3]s\n007,%[4]s\n7,%[3]s\n7,%[4]s\n", header, when[0], when[1], when[2])
}

var historyForms = map[string]string{
	"ch":                 "ch\n110\n011\n011\n001\n",
	"ch and freq":        "Voles\n\nch;Freq;sex\n110;1;f\n011;2;m\n001;1;m\n000;4;m\n",
	"ch as text":         "history,count\n=\"110\",1\n'011,2\n0 0 1,1\n",
	"bare ch":            "110 1\n011 2\n001 1\n",
	"columns":            "c1,c2,c3\n1,1,0\n0,1,1\n0,1,1\n0,0,1\n",
	"shuffled columns":   "c3,c1,c2\n0,1,1\n1,0,1\n1,0,1\n1,0,0\n",
	"bare columns":       "1,1,0\n0,1,1\n0,1,1\n0,0,1\n",
	"numbered columns":   "tag,1,2,3\n1,1,1,0\n2,0,1,1\n3,0,1,1\n4,0,0,1\n",
	"days and a sum":     "ID,Day 1,Day 2,Day 3,Total\nA,1,1,0,2\nB,0,1,1,2\nC,0,1,1,2\nD,0,0,1,1\nTotal,1,3,3,7\n",
	"dated columns":      "ID\t2026-05-09\t2026-05-10\t2026-05-11\nA\t1\t1\t0\nB\t0\t1\t1\nC\t0\t1\t1\nD\t0\t0\t1\n",
	"crosses":            "name,May,June,July\nA,x,x,\nB,,X,x\nC,,x,x\nD,,,x\n",
	"with a covariate":   "id,o1,o2,o3,banded\nA,1,1,0,1\nB,0,1,1,0\nC,0,1,1,1\nD,0,0,1,0\n",
	"columns and counts": "o1,o2,o3,n\n1,1,0,1\n0,1,1,2\n0,0,1,1\n",
	"inp":                "/* two\ngroups; */\n/* a */ 110 1 0;\n011\t1 1 ; 001 0 1;\n",
	"inp and covariates": "110 1 3.5 1;\n011 2 4 0;\n001 1 2.25 1\n",
	"ISO log":            logOf("Tag,Date", "2026-04-30", "2026-05-02", "2026-05-11"),
	"log with times":     logOf("PIT tag,Capture date", "2026-04-30T06:10:00Z", "2026-05-02 7:15 PM", "2026/5/11 23:59"),
	"day-first log":      logOf("id,date", "30/04/2026", "2/5/26", "11/05/2026"),
	"month-first log":    logOf("id,date", "4/30/2026", "5/2/2026", "5/11/2026"),
	"dotted log":         logOf("Ring,Datum", "09.04.2026", "02.05.2026", "11.05.2026"),
	"worded log":         logOf("id,date", "30-Apr-26", "\"Sat, May 2nd, 2026\"", "11 mai 2026"),
	"serial log":         logOf("id,date", "46142", "46144.5", "20260511"),
	"bare log":           logOf("", "2026-04-30", "2026-05-02", "2026-05-11"),
	"occasion log":       logOf("animal,occasion", "V2", "V9", "V10"),
	"month log":          logOf("animal,month", "April", "May", "August"),
	"session log":        logOf("animal,night,session", "2,1", "1,2", "2,2"),
}

func TestEveryFormOfHistoriesReadsTheSame(t *testing.T) {
	for name, content := range historyForms {
		read, a := Histories(uploaded(content))
		if got := written(read); got != wantHistories {
			t.Errorf("%s: got %s, errors %v", name, got, a.Errors)
		}
		if got := written(data(Repeated(uploaded(content))).Captures); got != wantHistories {
			t.Errorf("%s as repeated visits: got %s", name, got)
		}
	}
}

func TestWhatIsAmbiguousIsAskedAndCanBeChosen(t *testing.T) {
	for _, c := range []struct{ content, words, field, value string }{
		{logOf("id,date", "09/04/2026", "02/05/2026", "11/05/2026"), "day first or month first", "date_order", "dmy"},
		{"ch\n1\n110\n11\n11\n", "leading zeros", "short_histories", "pad"},
	} {
		_, a := Histories(uploaded(c.content))
		wantFault(t, a, 2, c.words)
		if a.Reading.Choices[0].Field != c.field {
			t.Errorf("the choices are %v", a.Reading.Choices)
		}
		if got := written(data(Histories(uploaded(c.content, c.field+"="+c.value)))); got != wantHistories {
			t.Errorf("with %s chosen: %s", c.field, got)
		}
	}
}

func TestHistoryFaults(t *testing.T) {
	for _, c := range []struct {
		content string
		line    int
		words   string
	}{
		{"c1,c2,c3\n1,1,0\n0,2,1\n", 3, "column 2 (c2): “2” is neither"},
		{"c1,c2,c3\n1,1,0\n0,,1\n", 3, "empty"},
		{"ch\n1.01E+17\n", 2, "Format the column as text"},
		{"ch\n" + strings.Repeat("1", 101), 2, "more than 100 occasions"},
		{"110 1;\n011 1;\n001 1 1;\n", 3, "3 values"},
		{"110 1;\n/* open\n011 1;\n", 2, "never closed"},
		{logOf("id,date", "30/04/2026", "05/22/2026", "11/05/2026"), 4, "not in the order"},
		{logOf("id,date", "2026-02-30", "2026-05-02", "2026-05-11"), 3, "not a date"},
	} {
		wantFault(t, account(Histories(uploaded(c.content))), c.line, c.words)
	}
}

func TestNegativeFrequencyIsNotReleased(t *testing.T) {
	series := data(Repeated(uploaded("110 -2;\n101 3;\n011 1;\n")))
	if want := []calc.Visit{{Caught: 5, Released: 5}, {Caught: 3, Recaptured: 2, Released: 1}, {Caught: 4, Recaptured: 4, Released: 4}}; !slices.Equal(series.Visits, want) {
		t.Errorf("got %v", series.Visits)
	}
}

func TestSummaryTables(t *testing.T) {
	want := []calc.Visit{{Caught: 10, Released: 10}, {Caught: 20, Recaptured: 5, Released: 19}, {Caught: 30, Recaptured: 5, Released: 30}}
	for _, content := range []string{
		"caught,recaptured,released\n10,,10\n20,5,19\n30,5,\n",
		"n,m,R\n10,NA,10\n20,5,19\n30,5,30\n",
		"Day,Ct,Rt,Newly marked,Mt\n1,10,-,10,0\n2,20,5,14,10\n3,30,5,25,24\nTotal,60,10,49,\n",
	} {
		read, a := Repeated(uploaded(content))
		if got := read.Visits; !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", content, got, a.Errors)
		}
	}
	wantFault(t, account(Repeated(uploaded("id,visit\nA,1\nB,1\nB,2\nC,2\nD,2\n"))), 0, "M = 2, C = 3 and R = 1")
}

func TestAHeaderAloneWithTooManyOccasionsIsRefused(t *testing.T) {
	var chosen []string
	for column := range MaxOccasions + 1 {
		chosen = append(chosen, columnField(column)+"=seen")
	}
	_, a := Histories(uploaded(strings.Repeat("x,", MaxOccasions)+"x\n", chosen...))
	wantFault(t, a, 1, "more than 100 occasions")
}

func FuzzINP(f *testing.F) {
	f.Add(historyForms["inp"])
	f.Add(historyForms["inp and covariates"])
	f.Fuzz(func(t *testing.T, rest string) {
		captures, a := Histories(uploaded("101 1 -1;" + rest))
		if !a.Errors.OK() {
			return
		}
		for _, v := range captures.Visits() {
			if v.Recaptured > v.Caught || v.Released < 0 {
				t.Errorf("impossible visits %v", captures.Visits())
			}
		}
	})
}
