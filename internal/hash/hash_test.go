package hash

import "testing"

func TestOnlyASequenceDependsOnOrder(t *testing.T) {
	items := []int32{0, 1, 3}
	shuffled := []int32{3, 0, 1}
	other := []int32{0, 2, 2}
	if Set(0, items) != Set(0, shuffled) || Sequence(0, items) == Sequence(0, shuffled) {
		t.Error("the order is treated wrongly")
	}
	for name, key := range map[string]func(int, []int32) uint64{"Set": Set, "Sequence": Sequence} {
		if key(0, items) == key(1, items) || key(0, items) == key(0, other) || key(0, items) == key(0, items[1:]) {
			t.Errorf("%s gives two routes one key", name)
		}
	}
}
