package input

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"recapture/internal/format"
)

func TestParseCount(t *testing.T) {
	for text, want := range map[string]int{
		"0": 0, "007": 7, " +12 ": 12, "１２００": 1200, "1200.0": 1200, "1200,00": 1200, "12.": 12,
		"1,000": 1000, "1.200": 1200, "1\u202f200": 1200, "1’200": 1200, "1,20,000": 120000, "1.000.000": 1000000,
		"1,200.00": 1200, "1.200,0": 1200, "1200.000": 1200, "\u200e45": 45, "100 000 000": MaxCount,
	} {
		if got, err := ParseCount(text); got != want || err != nil {
			t.Errorf("ParseCount(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestParseCountSaysWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"": "digits", "ten": "digits", "1e3": "digits", "1 2": "digits", "1,2,3": "digits", "0x10": "digits",
		"−3": "negative", "12.5": "fraction", "1,20": "fraction", "0.500": "fraction", "1,200.500": "fraction",
		"50.000": "could be 50 or 50000", "100000001": "at most", strings.Repeat("9", 99): "at most",
	} {
		if got, err := ParseCount(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseCount(%q) = %d, %v; want an error with %q", text, got, err, want)
		}
	}
}

func TestParseDecimal(t *testing.T) {
	for text, want := range map[string]float64{
		"2.5": 2.5, "2,5": 2.5, ".5": 0.5, "0,125": 0.125, "1.200": 1.2, "1 200": 1200,
		"1,200.5": 1200.5, "1.200,5": 1200.5, "1,200,000": 1.2e6, "1200,000": 1200,
	} {
		if got, err := ParseDecimal(text); got != want || err != nil {
			t.Errorf("ParseDecimal(%q) = %v, %v; want %v", text, got, err, want)
		}
	}
	for text, want := range map[string]string{"1,200": "could be 1.2 or 1200", "Inf": "digits", ".": "digits", "-1": "negative"} {
		if got, err := ParseDecimal(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseDecimal(%q) = %v, %v; want an error with %q", text, got, err, want)
		}
	}
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"50", "1,200", "1.000", "１２", "12,5", "1 200.0", "-3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if n, err := ParseCount(text); err == nil {
			for _, written := range []string{strconv.Itoa(n), format.Whole(n)} {
				if again, err := ParseCount(written); again != n || err != nil {
					t.Errorf("%q reads as %d, but %q as %d, %v", text, n, written, again, err)
				}
			}
		}
		if x, err := ParseDecimal(text); err == nil && (x < 0 || math.IsNaN(x) || math.IsInf(x, 0)) {
			t.Errorf("%q reads as %v", text, x)
		}
	})
}
