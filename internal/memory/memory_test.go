package memory

import (
	"errors"
	"runtime"
	"strings"
	"testing"
)

func TestWorkThatDoesNotFitIsRefusedInOneLine(t *testing.T) {
	defer Restrict(100e6)()
	if err := Check("a table", 50e6); err != nil {
		t.Error(err)
	}
	err := Check("a table", 3.6e9)
	if !errors.Is(err, ErrInsufficient) || !strings.Contains(err.Error(), "a table needs 3.6 GB") {
		t.Errorf("got %v", err)
	}
}

func TestLiveMemoryCountsAndGarbageDoesNot(t *testing.T) {
	defer Restrict(100e6)()
	table := make([]byte, 80e6)
	if Check("a second table", 50e6) == nil || !Low() {
		t.Error("80 MB of 100 are in use, and there is said to be room")
	}
	runtime.KeepAlive(table)
	lastSample.expires.Store(0)
	if Low() || Check("a second table", 50e6) != nil {
		t.Error("the first table is garbage, and there is said to be no room")
	}
}

func TestNoMachineHasAnExabyte(t *testing.T) {
	if Check("a table", 1e18) == nil {
		t.Error("it was granted")
	}
}
