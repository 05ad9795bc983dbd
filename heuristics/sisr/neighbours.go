package sisr

import (
	"context"

	"github.com/carona/carona/heuristics/internal/dispatch"
	"github.com/carona/carona/internal/parallel"
)

// mostNeighbours is how far from its first rider a ruin looks for routes.
const mostNeighbours = 80

// findNeighbours lists, by rider, themselves and then those nearest to them. It returns nil if ctx ends first.
func findNeighbours(ctx context.Context, n *dispatch.Network, threads int) [][]int32 {
	lists := make([][]int32, len(n.Riders))
	err := parallel.For(ctx, threads, len(lists), func(_, i int) { lists[i] = n.Nearest(int32(i), mostNeighbours) })
	if err != nil {
		return nil
	}
	return lists
}

// scale is what things typically cost in an instance. Temperatures and penalties are multiples of it.
type scale struct {
	// leg is the cost of a leg between near neighbours, and seat is that divided by the seats of a mean rider.
	leg, seat float64
}

func measureScale(n *dispatch.Network, neighbours [][]int32) scale {
	const nearest = 5
	var legMetres, legs, rideMetres, seats float64
	for i, list := range neighbours {
		for _, j := range list[1:min(len(list), 1+nearest)] {
			legMetres += min(n.Leg(int32(i), j).Metres, n.Leg(j, int32(i)).Metres)
			legs++
		}
		rideMetres += n.Riders[i].BestTail.Metres
		seats += float64(n.Riders[i].Seats)
	}
	riders := float64(len(n.Riders))
	rate := max(n.Vehicles[0].Rate, n.Vehicles[len(n.Vehicles)-1].Rate/4)
	ride := max(rate*rideMetres/riders, 1e-9)
	leg := max(rate*legMetres/max(legs, 1), ride/100) // many may share a stop
	return scale{leg: leg, seat: leg * riders / max(seats, 1)}
}
