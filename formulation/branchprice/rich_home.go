package branchprice

import (
	"github.com/carona/carona/instances/ridematch/pruning/rich"
	"github.com/carona/carona/internal/hash"
)

// homeTrip is what is known of the trip home of a set of passengers. Their pickup order has no effect on it.
type homeTrip struct {
	// anyMore is a lower bound for every trip that has at least this set. It is known if isBounded is set.
	anyMore int32
	// detour is that of exactly this set if isExact is set, and otherwise a lower bound on it.
	detour             int32
	isBounded, isExact bool
	// isUnproven is set if the orders were too many to search. detour is then only the best that was found.
	isUnproven bool
}

// homeTrips works out trips home for one pricer.
type homeTrips struct {
	// trip is nil if the instance has no round trips. Every detour is then 0.
	trip      *rich.Trip
	memo      *memo[homeTrip]
	evaluator rich.Evaluator
}

func (h *homeTrips) lookUp(driver int, set []int32) homeTrip {
	known, _ := h.memo.lookUp(driver, hash.Set(driver, set))
	return known
}

func (h *homeTrips) remember(driver int, set []int32, trip homeTrip) {
	h.memo.remember(driver, hash.Set(driver, set), trip)
}

// lowerBound holds for every trip home that has at least the given passengers.
func (h *homeTrips) lowerBound(driver int, set []int32) int64 {
	if h.trip == nil {
		return 0
	}
	known := h.lookUp(driver, set)
	if !known.isBounded {
		known.anyMore = int32(h.evaluator.MinSetDetour(h.trip, driver, set))
		known.isBounded = true
		h.remember(driver, set, known)
	}
	return int64(known.anyMore)
}

// knownBound holds for the trip home of exactly the given passengers. It works nothing out.
func (h *homeTrips) knownBound(driver int, set []int32) int64 {
	if h.trip == nil {
		return 0
	}
	known := h.lookUp(driver, set)
	if known.isUnproven {
		return 0
	}
	return int64(known.detour)
}

// best returns the least detour that was found for exactly the given passengers, and whether it is proven.
// If that is over maxDetour, it may return [rich.Unreachable] instead.
func (h *homeTrips) best(driver int, set []int32, maxDetour int64) (detour int64, proven bool) {
	if h.trip == nil {
		return 0, true
	}
	known := h.lookUp(driver, set)
	maxDetour = min(maxDetour, rich.Unreachable-1)
	if !known.isExact && !known.isUnproven && int64(known.detour) <= maxDetour {
		_, detour, proven = h.evaluator.BestOrder(h.trip, driver, set, maxDetour)
		known.detour = int32(min(detour, maxDetour+1))
		known.isExact = detour <= maxDetour
		known.isUnproven = !proven
		h.remember(driver, set, known)
	}
	if !known.isExact {
		return rich.Unreachable, !known.isUnproven
	}
	return int64(known.detour), !known.isUnproven
}
