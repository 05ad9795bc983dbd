package quantity

import (
	"fmt"
	"testing"
)

func TestQuantities(t *testing.T) {
	for got, want := range map[string]string{
		fmt.Sprint(ParseSeeds("3")):         "[1 2 3] <nil>",
		fmt.Sprint(ParseSeeds("0, 7-9")):    "[0 7 8 9] <nil>",
		fmt.Sprint(ParseMemory("1.5g")):     "1536 <nil>",
		fmt.Sprint(ParseMemory("500 MB")):   "500 <nil>",
		fmt.Sprint(ParseTimeLimit("1m30s")): "1m30s <nil>",
		fmt.Sprint(ParseTimeLimit("0.5")):   "500ms <nil>",
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
