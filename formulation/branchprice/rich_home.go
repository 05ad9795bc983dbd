package branchprice

import (
	"encoding/binary"
	"slices"

	"github.com/carona/carona/instances/ridematch/pruning/rich"
)

// maxRemembered is the number of trips at which a homeTrips forgets them all. They then take about 40 MB.
const maxRemembered = 500_000

// homeTrips remembers the detours of trips home. Those depend on the set of passengers and
// not on their pickup order or on the duals, so pricing asks for the same ones many times.
type homeTrips struct {
	// trip is nil if the instance has no round trips. Every detour is then 0.
	trip      *rich.Trip
	evaluator rich.Evaluator
	known     map[string]homeTrip
	sorted    []int32
	key       []byte
}

type homeTrip struct {
	lowerBound, best int32
	// searched is set once best is known, and proven if nothing is better.
	searched, proven bool
}

// lowerBound holds for every trip home that has at least the given passengers.
func (h *homeTrips) lowerBound(driver int, set []int32) int64 {
	if h.trip == nil {
		return 0
	}
	return int64(h.lookUp(driver, set).lowerBound)
}

// best returns the least detour that was found for exactly the given passengers, and whether it is proven.
func (h *homeTrips) best(driver int, set []int32) (detour int64, proven bool) {
	if h.trip == nil {
		return 0, true
	}
	known := h.lookUp(driver, set)
	if !known.searched {
		_, detour, known.proven = h.evaluator.BestOrder(h.trip, driver, set)
		known.best = int32(detour)
		known.searched = true
		h.known[string(h.key)] = known
	}
	return int64(known.best), known.proven
}

// lookUp leaves the key of the trip in h.key.
func (h *homeTrips) lookUp(driver int, set []int32) homeTrip {
	h.sorted = append(h.sorted[:0], set...)
	slices.Sort(h.sorted)
	h.key = binary.AppendUvarint(h.key[:0], uint64(driver))
	for _, i := range h.sorted {
		h.key = binary.AppendUvarint(h.key, uint64(i))
	}
	known, found := h.known[string(h.key)]
	if found {
		return known
	}
	if h.known == nil || len(h.known) == maxRemembered {
		h.known = map[string]homeTrip{}
	}
	known.lowerBound = int32(h.evaluator.MinSetDetour(h.trip, driver, set))
	h.known[string(h.key)] = known
	return known
}
