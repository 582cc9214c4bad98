package offline

import (
	"testing"

	"recapture"
	"recapture/static"
)

func TestAnEngineOfOtherCodeIsRefused(t *testing.T) {
	for version, want := range map[string]bool{
		recapture.Version:              true,
		static.Version + "-0000000000": false,
		static.Version:                 false,
	} {
		packed, err := pack([]byte("engine"), version)
		if got := isOfThisBuild(packed); err != nil || got != want {
			t.Errorf("version %s is accepted: %t, %v", version, got, err)
		}
	}
}
