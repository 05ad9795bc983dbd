package pruning

import (
	"context"
	"math"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/parallel"
)

// measure makes a rider of each passenger who has a road to the hub, and fills in the table of legs.
func (n *Pruned) measure(ctx context.Context, prune bool, threads int) error {
	in := n.Instance
	direct := func(from int) roads.Leg { return matrixLeg(in, from, in.Hub) }
	var town *roads.Router
	if in.Roads != nil {
		town = roads.NewRouter(in.Roads, in.Hub, roads.RouterOptions{KMH: in.Speed()})
		direct = town.ToGoal
	}
	var origins []int
	var neighbours [][]int32 // who share an origin, and so a search
	groupAt := map[int]int{}
	for i, p := range in.Passengers {
		if !direct(p.Origin).Exists() {
			n.barred[i] = "no road leads from them to the hub"
			continue
		}
		if _, known := groupAt[p.Origin]; !known {
			groupAt[p.Origin], neighbours = len(neighbours), append(neighbours, nil)
		}
		neighbours[groupAt[p.Origin]] = append(neighbours[groupAt[p.Origin]], int32(len(n.Riders)))
		n.Riders, origins = append(n.Riders, newRider(in, i, direct(p.Origin))), append(origins, p.Origin)
	}
	n.legs = make([]roads.Leg, len(n.Riders)*(len(n.Riders)+1))
	searches := make([]*roads.Search, threads)
	return parallel.For(ctx, threads, len(neighbours), func(worker, group int) {
		riders := neighbours[group]
		from := origins[riders[0]]
		to := func(node int) roads.Leg { return matrixLeg(in, from, node) }
		if town != nil {
			if searches[worker] == nil {
				searches[worker] = town.NewSearch()
			}
			searches[worker].Within(from, n.reach(riders, prune))
			to = searches[worker].To
		}
		row := n.From(riders[0])
		for j, node := range origins {
			row[j] = to(node)
			row[j].Seconds += in.StopSeconds
		}
		row[n.Hub()] = direct(from)
		row[n.Hub()].Seconds += in.StopSeconds
		for _, i := range riders[1:] {
			copy(n.From(i), row)
		}
	})
}

// reach is the longest ride of some riders, past which no search need look.
func (n *Pruned) reach(riders []int32, prune bool) (metres float64) {
	if !prune {
		return Open
	}
	for _, i := range riders {
		metres = max(metres, n.Riders[i].Metres)
	}
	return metres
}

func matrixLeg(in *commute.Instance, from, to int) roads.Leg {
	leg := roads.Leg{Metres: in.Distance[from][to], Seconds: roads.DrivingSeconds(in.Distance[from][to], in.Speed())}
	if in.Time != nil {
		leg.Seconds = in.Time[from][to]
	}
	switch {
	case from == to:
		return roads.Leg{}
	case math.IsInf(leg.Metres+leg.Seconds, 1):
		return roads.NoLeg()
	}
	return leg
}

func newRider(in *commute.Instance, passenger int, direct roads.Leg) Rider {
	p := &in.Passengers[passenger]
	ready, leaves := p.Pickup.Span()
	opens, closes := p.Arrival.Span()
	metres, seconds := in.LongestRide(p, direct.Metres, direct.Seconds)
	limit := func(x float64) float64 { return min(x+0.99*commute.Tolerance, Open) }
	return Rider{
		Head: Head{
			Ready: max(ready, -Open), Leaves: min(leaves, Open), Opens: max(opens, -Open), Closes: limit(closes),
			Metres: limit(metres), Seconds: limit(seconds),
		},
		Passenger: passenger, Seats: p.Load(), Required: p.Required, Fare: in.FarePerKM * direct.Metres / 1000,
	}
}
