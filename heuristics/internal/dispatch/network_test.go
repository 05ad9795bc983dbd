package dispatch

import (
	"reflect"
	"testing"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/testkit"
)

func TestAPartHasItsOwnTables(t *testing.T) {
	network := func() *Network {
		return testkit.Must(NewNetwork(testkit.Must(pruning.Prune(t.Context(), testkit.Crescent(), pruning.Options{}))))
	}
	whole := network()
	part := whole.Part([]int32{3, 1})
	inWhole := []int32{3, 1, whole.Hub()}
	for from := range part.Hub() {
		for to := range part.Hub() + 1 {
			if got, want := part.Leg(from, to), whole.Leg(inWhole[from], inWhole[to]); got != want {
				t.Errorf("the leg from %d to %d is %v, not %v", from, to, got, want)
			}
		}
	}
	clear(part.Vehicles)
	clear(part.Riders)
	clear(part.distances)
	if !reflect.DeepEqual(whole, network()) {
		t.Error("making or changing a part changed the whole")
	}
}
