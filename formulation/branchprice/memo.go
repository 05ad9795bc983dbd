package branchprice

import "sync"

// memo remembers, for each driver, things that do not depend on the duals. Pricing asks for the same ones in round
// after round. All the pricers of a search share it, so no answer may depend on what it holds.
type memo[V any] struct {
	byDriver []driverMemo[V]
	// room is the number of entries at which a driver forgets them all.
	room int
}

type driverMemo[V any] struct {
	mutex sync.Mutex
	known map[uint64]V
}

// newMemo takes the most entries for all the drivers together.
func newMemo[V any](drivers, entries int) *memo[V] {
	return &memo[V]{byDriver: make([]driverMemo[V], drivers), room: entries / max(drivers, 1)}
}

func (m *memo[V]) lookUp(driver int, key uint64) (value V, found bool) {
	d := &m.byDriver[driver]
	d.mutex.Lock()
	defer d.mutex.Unlock()
	value, found = d.known[key]
	return value, found
}

func (m *memo[V]) remember(driver int, key uint64, value V) {
	d := &m.byDriver[driver]
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.known == nil || len(d.known) >= m.room {
		d.known = map[uint64]V{}
	}
	d.known[key] = value
}
