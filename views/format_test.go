package views

import (
	"math"
	"testing"
)

func TestNumbersAreWrittenForPeople(t *testing.T) {
	for _, c := range [][2]string{
		{fixed(18420.79032, 2), "18,420.79"},
		{fixed(0.125, 2), "0.13"},
		{fixed(-0.001, 2), "0.00"},
		{whole(-123456), "−123,456"},
		{whole(1.9994999e19), "2.00×10¹⁹"},
		{whole(math.NaN()), dash},
		{whole(math.Inf(1)), dash},
		{small(0.25), "0.25"},
		{small(0.00123), "0.0012"},
		{exact(100 * 0.07), "7"},
		{counted(1.2, "animal"), "1 animal"},
		{brief(2.5e6), "2.5M"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
