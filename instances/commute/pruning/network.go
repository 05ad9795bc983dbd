package pruning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
)

// tables is the passengers who might ride, and the legs between them. All methods
// maximise its value: the fares and a bonus for each rider served, less the costs.
type tables struct {
	Instance *commute.Instance
	Riders   []Rider
	// Vehicles has the cheapest first.
	Vehicles []Vehicle
	// Bonus is 0 unless the goal is to serve the most. It then outweighs any difference in profit.
	Bonus float64
	// RouteShare and TotalShare are the most that may be spent of a unit of revenue, or +Inf.
	RouteShare, TotalShare float64
	// Credit is how much more than its TotalShare a plan may spend. Only a [Pruned.Part] has any.
	Credit float64
	// Limited is false if every order of pickups has a schedule.
	Limited bool
	// Legs counts those between riders that can be driven.
	Legs int

	required int
	// legs is by rider, and then by rider or hub. Its seconds include the stop.
	legs []roads.Leg
	// barred says, by passenger, why no route can carry them. It is empty for a rider.
	barred []string
}

// Rider is a passenger who might ride.
type Rider struct {
	Head
	Passenger int
	Seats     int
	Required  bool
	Fare      float64
	// Least is a tail from them that is no worse, in any respect, than a real one.
	Least Tail
}

// Vehicle is a type of vehicle.
type Vehicle struct {
	// Type is its index in the instance.
	Type  int
	Seats int
	// Count is Unlimited if the riders can't use them all.
	Count int
	// Rate is the cost of a metre.
	Rate float64
}

// Unlimited is a count that never runs out.
const Unlimited = math.MaxInt32

// New measures and prunes a valid instance. Its only error is that of ctx.
func New(ctx context.Context, in *commute.Instance, prune bool, threads int) (*Pruned, error) {
	n := &Pruned{&tables{Instance: in, RouteShare: share(in.RouteMargin), TotalShare: share(in.TotalMargin), barred: make([]string, len(in.Passengers))}}
	threads = parallel.Threads(threads)
	if err := n.measure(ctx, prune, threads); err != nil {
		return nil, err
	}
	n.chooseVehicles(prune)
	if err := n.prune(ctx, prune, threads); err != nil {
		return nil, err
	}
	for _, p := range in.Passengers {
		if p.Required {
			n.required++
		}
	}
	if in.Goal == commute.Served {
		n.Bonus = math.Ceil(n.Stake())
	}
	return n, nil
}

// share stays a hair inside the tolerance, so that no order of summing makes Check disagree.
func share(margin *float64) float64 {
	if margin == nil {
		return math.Inf(1)
	}
	return 1 - *margin + 0.9999*commute.Tolerance
}

// Hub is the index of the hub among the ends of legs.
func (n *Pruned) Hub() int32 { return int32(len(n.Riders)) }

// From returns the legs from a rider to each rider and the hub. One that no route can drive is infinite.
func (n *Pruned) From(rider int32) []roads.Leg {
	side := len(n.Riders) + 1
	return n.legs[int(rider)*side:][:side]
}

// Leg returns one of [Pruned.From].
func (n *Pruned) Leg(from, to int32) roads.Leg { return n.legs[int(from)*(len(n.Riders)+1)+int(to)] }

// Prepend lets a rider board just before a tail, which starts at next, and reports whether it still has a schedule.
func (n *Pruned) Prepend(rider, next int32, t *Tail) bool {
	leg := n.Leg(rider, next)
	return t.Join(&n.Riders[rider].Head, leg.Metres, leg.Seconds, t)
}

// Pays reports whether a route meets its margin.
func (n *Pruned) Pays(fares, cost float64) bool { return !(cost > n.RouteShare*fares) }

// chooseVehicles leaves out, if it may prune, each type that an unlimited one can always replace.
func (n *Pruned) chooseVehicles(prune bool) {
	load := 0
	for _, r := range n.Riders {
		load += r.Seats
	}
	var all []Vehicle
	for k, v := range n.Instance.Vehicles {
		vehicle := Vehicle{Type: k, Seats: v.Seats, Count: Unlimited, Rate: v.CostPerKM / 1000}
		if v.Count != nil && (*v.Count < len(n.Riders) || *v.Count == 0) {
			vehicle.Count = *v.Count
		}
		all = append(all, vehicle)
	}
	slices.SortStableFunc(all, func(a, b Vehicle) int { return cmp.Compare(a.Rate, b.Rate) })
	covered := -1
	for _, v := range all {
		if v.Count == 0 || prune && min(v.Seats, load) <= covered {
			continue
		}
		if n.Vehicles = append(n.Vehicles, v); v.Count == Unlimited {
			covered = max(covered, v.Seats)
		}
	}
}

// MostSeats returns those of the largest vehicle, or -1 if there is none.
func (n *Pruned) MostSeats() int {
	most := -1
	for _, v := range n.Vehicles {
		most = max(most, v.Seats)
	}
	return most
}

// Part returns the network of some riders, which are numbered in the order given. It has its own list of vehicles.
func (n *Pruned) Part(riders []int32) *Pruned {
	part := *n
	part.keep(riders, make([]roads.Leg, len(riders)*(len(riders)+1)))
	part.Vehicles = slices.Clone(n.Vehicles)
	return &part
}

// keep may be given the network's own table if the riders are in order.
func (n *Pruned) keep(riders []int32, table []roads.Leg) {
	kept, table := make([]Rider, len(riders)), table[:0]
	for k, i := range riders {
		from := n.From(i)
		for _, j := range riders {
			table = append(table, from[j])
		}
		kept[k], table = n.Riders[i], append(table, from[n.Hub()])
	}
	n.Riders, n.legs = kept, table
}
