package commute

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/instances/roads"
)

// Recipe describes a random instance. Start from [PaperRecipe].
type Recipe struct {
	Passengers int
	// Hub is a node, or -1 for the one nearest the middle of the map.
	Hub  int
	Goal Goal
	Limits
	// WindowSeconds is the width of every window; 0 means that there are none.
	WindowSeconds float64
	// Shifts is how many arrival windows there are to draw from. They open ten minutes apart, from 06:35.
	Shifts int
	Seed   uint64
}

// PaperRecipe has the fleet and fare of Lima and Saúde. They publish no limits, so these are Carona's:
// tolerances of 1.5, a margin of 5% on each route, and four shifts with windows of 25 minutes.
func PaperRecipe(passengers int) Recipe {
	return Recipe{
		Passengers: passengers, Hub: -1, WindowSeconds: 1500, Shifts: 4, Seed: 1,
		Limits: Limits{DistanceTolerance: new(1.5), TimeTolerance: new(1.5), RouteMargin: new(0.05)},
	}
}

const (
	firstShift, shiftSeconds = 6*3600 + 35*60, 600
	maxShifts                = 144
	// mostEarly is how long before they must a passenger may be ready, as a share of their window.
	mostEarly = 1.0 / 3
)

// Generate places passengers on random nodes that have a route to the hub. Each could
// ride alone within their windows. The same graph and recipe give the same instance.
func Generate(g *roads.Graph, recipe Recipe) (*Instance, error) {
	switch {
	case recipe.Passengers < 0 || recipe.Passengers > maxPassengers:
		return nil, fmt.Errorf("the number of passengers must be 0 to %d, not %d", maxPassengers, recipe.Passengers)
	case !(recipe.WindowSeconds >= 0 && recipe.WindowSeconds <= 24*3600):
		return nil, fmt.Errorf("a window must be from 0 seconds to a day wide, not %v", recipe.WindowSeconds)
	case recipe.WindowSeconds > 0 && (recipe.Shifts < 1 || recipe.Shifts > maxShifts):
		return nil, fmt.Errorf("the number of shifts must be 1 to %d, not %d", maxShifts, recipe.Shifts)
	}
	sites, err := roadsource.SitesFor(g, recipe.Hub)
	if err != nil {
		return nil, err
	}
	in := &Instance{
		Name: fmt.Sprint("commute-", recipe.Passengers), Roads: g, SpeedKMH: defaultKMH, Hub: sites.Destination,
		Goal: recipe.Goal, FarePerKM: 1, Limits: recipe.Limits, Vehicles: PaperFleet(),
	}
	router := roads.NewRouter(g, in.Hub, roads.RouterOptions{KMH: in.SpeedKMH})
	random := rand.New(rand.NewPCG(recipe.Seed, 1))
	for range recipe.Passengers {
		p := Passenger{Origin: sites.Homes[random.IntN(len(sites.Homes))]}
		if width := recipe.WindowSeconds; width > 0 {
			arrival := float64(firstShift + shiftSeconds*random.IntN(recipe.Shifts))
			pickup := math.Floor(arrival - router.ToGoal(p.Origin).Seconds - mostEarly*width*random.Float64())
			p.Pickup = &Window{From: pickup, To: pickup + width}
			p.Arrival = &Window{From: arrival, To: arrival + width}
		}
		in.Passengers = append(in.Passengers, p)
	}
	return in, in.Validate()
}
