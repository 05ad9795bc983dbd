package testkit

import (
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

// BypassOptimum is the best objective of Bypass. Driver 0 takes passengers 0 and 2 by nodes 1 and 3, over 1,400 m
// each way. Passenger 0 has two seats, and car 1 stays at home: 2 x 10,000 - 2 x 1,400 - 500 = 16,700.
const BypassOptimum = 16_700

// Bypass returns a rich carpool that is small enough to check on paper. All roads
// are two-way, with metres/seconds as shown, and node 2 is the destination.
//
//	0 ------1000/200------ 2
//	 \                    / \
//	400/20           600/30  300/30
//	   \                /     \
//	    1 ---400/20--- 3       4
//
// The way by nodes 1 and 3 is longer than the direct road, but quicker. Passenger 0, a party
// of two at node 1, has a limit of 100 s. Passenger 1, at node 4, is due an hour after the
// drivers. Passenger 2 is driver 1, at node 3, who may leave their car at home.
func Bypass() *ridematch.Instance {
	var arcs []roads.Arc
	for _, road := range [][4]int{{0, 2, 1000, 200}, {0, 1, 400, 20}, {1, 3, 400, 20}, {3, 2, 600, 30}, {2, 4, 300, 30}} {
		arc := roads.Arc{From: road[0], To: road[1], Metres: float64(road[2]), Seconds: float64(road[3]), HasSeconds: true}
		back := arc
		back.From, back.To = arc.To, arc.From
		arcs = append(arcs, arc, back)
	}
	early := &ridematch.Window{From: 27_000, To: 28_800}
	late := &ridematch.Window{From: 30_600, To: 32_400}
	evening := &ridematch.Window{From: 61_200, To: 63_000}
	return &ridematch.Instance{
		Name: "bypass", Roads: Must(roads.New("", make([]roads.Node, 5), arcs)), Destination: 2,
		Prize: 10_000, CarCost: 500, StopSeconds: 10, RoundTrip: true,
		Drivers: []ridematch.Driver{
			{Origin: 0, Seats: 3, MaxLength: 1500, MaxSeconds: new(200.0), Arrival: early, Leaving: evening},
			{Origin: 3, Seats: 1, MaxLength: 2000, Arrival: early},
		},
		Passengers: []ridematch.Passenger{
			{Origin: 1, Points: []int{1}, Seats: 2, MaxSeconds: new(100.0), Earliest: new(28_700.0)},
			{Origin: 4, Points: []int{4}, Arrival: late},
			{Origin: 3, Points: []int{3}, Arrival: early, Driver: new(1)},
		},
	}
}
