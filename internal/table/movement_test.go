package table

import (
	"fmt"
	"testing"
)

func TestSitesAreMatchedToColumnsByName(t *testing.T) {
	for _, content := range []string{
		"site,marked,caught,C,Lake R\nC,150,200,25,11\nLake R,120,260,,30\n",
		"site,M,C,Recaptured at Lake R,Recaptured at C,Total\nC,150,200,11,25,36\nLake R,120,260,30,0,30\nTotal,270,460,41,25,66\n",
		"Pond;Marked;Caught;one;two\nC;150;200;25;11\nLake R;120;260;0;30\n",
		"C\t150\t200\t25\t11\nLake R\t120\t260\t0\t30\n",
	} {
		read, a := Movement(uploaded(content))
		if got := fmt.Sprint(read); got != "[{C 150 200 [25 11]} {Lake R 120 260 [0 30]}]" {
			t.Errorf("%q gives %s, %v", content, got, a.Errors)
		}
	}
	wantFault(t, account(Movement(uploaded("site,marked,caught,A,B\nA,150,20,15,11\nB,120,260,6,30\n"))), 2, "21 were recaptured at “A”, but only 20 caught")
}
