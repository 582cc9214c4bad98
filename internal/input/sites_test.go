package input

import (
	"fmt"
	"slices"
	"testing"
)

func TestSitesAreMatchedToColumnsByName(t *testing.T) {
	for _, content := range []string{
		"site,marked,caught,C,Lake R\nC,150,200,25,11\nLake R,120,260,,30\n",
		"site,M,C,Recaptured at Lake R,Recaptured at C,Total\nC,150,200,11,25,36\nLake R,120,260,30,0,30\nTotal,270,460,41,25,66\n",
		"Pond;Marked;Caught;one;two\nC;150;200;25;11\nLake R;120;260;0;30\n",
		"C\t150\t200\t25\t11\nLake R\t120\t260\t0\t30\n",
	} {
		f := uploaded(content)
		if got := fmt.Sprint(f.Sites()); got != "[{C 150 200 [25 11]} {Lake R 120 260 [0 30]}]" {
			t.Errorf("%q gives %s, %v", content, got, f.Errors)
		}
	}
	f := uploaded("site,marked,caught,A,B\nA,150,20,15,11\nB,120,260,6,30\n")
	f.Sites()
	wantFault(t, f, 2, "21 were recaptured at “A”, but only 20 caught")
}

func TestMergesChain(t *testing.T) {
	if got := uploaded("", "merge_3=2", "merge_5=3", "merge_4=99").Merges(5); !slices.Equal(got, []int{0, 1, 1, 2, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestScreeningNeedsTheUnflagged(t *testing.T) {
	const table = "Gene,A,B,C\nabc1,Yes,no,yes\nabc2,yes,NO,yes\nabc3,no,yes,no\n"
	f := uploaded(table)
	if f.Screening(); f.ErrorIn("screened") == nil {
		t.Errorf("the errors are %v", f.Errors)
	}
	if got := fmt.Sprint(uploaded(table, "screened=10").Screening()); got != "{[A B C] [{0 7} {5 2} {2 1}]}" {
		t.Errorf("got %s", got)
	}
}
