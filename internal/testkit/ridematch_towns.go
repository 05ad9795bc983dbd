package testkit

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
)

// RichTown returns a generated carpool in which most fields are used. Each road has a speed
// of its own, so that a longer way is often quicker. The seed also chooses among the fields.
func RichTown(drivers, passengers int, seed uint64) *ridematch.Instance {
	random := rand.New(rand.NewPCG(seed, 2))
	town := Must(roads.Town(80, seed))
	nodes := make([]roads.Node, town.NumNodes())
	for i := range nodes {
		nodes[i] = town.Node(i)
	}
	arcs := make([]roads.Arc, town.NumArcs())
	for i := range arcs {
		arcs[i] = town.Arc(i)
		arcs[i].Seconds = roads.DrivingSeconds(arcs[i].Metres, float64(10+10*random.IntN(6)))
		arcs[i].HasSeconds = true
	}
	recipe := ridematch.Recipe{
		Drivers: drivers, Passengers: passengers, Seats: 3, Detour: 1, WalkMetres: 130, Prize: 100_000,
		Destination: -1, Seed: seed, Shifts: 1 + random.IntN(2), StopSeconds: 20, DetourSeconds: 120, RideSeconds: 120,
		Parties: 0.15, Together: 0.2, Apart: 0.3, FreeRoles: float64(random.IntN(3)) / 2, CarCost: 200,
		RoundTrip: random.IntN(2) == 0,
	}
	if random.IntN(4) == 0 {
		recipe.Legs = ridematch.Quickest
		recipe.Detour = 2
		recipe.DetourSeconds = 0
	}
	return Must(ridematch.Generate(Must(roads.New("", nodes, arcs)), recipe))
}

// RichTowns draws the instances of [RichTown].
func RichTowns(drivers, passengers int) *rapid.Generator[*ridematch.Instance] {
	return rapid.Custom(func(t *rapid.T) *ridematch.Instance {
		return RichTown(drivers, passengers, evenSource(t).Uint64())
	})
}
