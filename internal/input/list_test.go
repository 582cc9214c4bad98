package input

import (
	"slices"
	"testing"
)

func TestListsOfCounts(t *testing.T) {
	for text, want := range map[string][]int{
		"45, 11, 18":    {45, 11, 18},
		"300,200,100":   {300, 200, 100},
		"300 200 100":   {300, 200, 100},
		"45\r\n11\n":    {45, 11},
		"1,200; 800":    {1200, 800},
		"1,200, 1 100,": {1200, 1100},
		"45, 11,18":     {45, 11, 18},
		"":              nil,
	} {
		if got, _, err := ParseList(text, ParseCount); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	if _, bad, err := ParseList("45, eleven, 8", ParseCount); bad != "eleven" || err == nil {
		t.Errorf("the bad part is %q: %v", bad, err)
	}
}

func TestListsOfDecimals(t *testing.T) {
	for _, text := range []string{"1, 0.5, 2", "1,0.5,2", "1; 0,5; 2", "1 0,5 2"} {
		if got, _, err := ParseList(text, ParseDecimal); err != nil || !slices.Equal(got, []float64{1, 0.5, 2}) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}
