package ridematch

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/instances/roads"
)

// Recipe describes a random instance. Start from [PaperRecipe].
type Recipe struct {
	Drivers, Passengers int
	Seats               int
	// Detour is each driver's limit as a multiple of their shortest route.
	Detour float64
	// WalkMetres is the radius, as the crow flies, of each passenger's points.
	WalkMetres float64
	Prize      float64
	// Destination is a node, or -1 for the one nearest the middle of the map.
	Destination int
	Seed        uint64
}

// PaperRecipe returns the settings of Balardino and Santos: 4 seats, routes of
// up to 1.5 times the shortest, walks of 300 m and a prize of 100 km.
func PaperRecipe(drivers, passengers int) Recipe {
	return Recipe{
		Drivers: drivers, Passengers: passengers,
		Seats: 4, Detour: 1.5, WalkMetres: 300, Prize: 100_000, Destination: -1, Seed: 1,
	}
}

// mostPlaced is the limit on the points of all the passengers that are generated.
const mostPlaced = 50_000_000

// Generate places people on random nodes that have a route to the destination.
// The same graph and recipe give the same instance.
func Generate(g *roads.Graph, recipe Recipe) (*Instance, error) {
	if err := recipe.vet(); err != nil {
		return nil, err
	}
	in := &Instance{
		Name:  fmt.Sprintf("%dM-%dP", recipe.Drivers, recipe.Passengers),
		Roads: g, Destination: recipe.Destination, Prize: recipe.Prize,
	}
	sites, err := roadsource.SitesFor(g, in.Destination)
	if err != nil {
		return nil, err
	}
	homes, direct := sites.Homes, sites.Metres
	in.Destination = sites.Destination
	random := rand.New(rand.NewPCG(recipe.Seed, 1))
	for range recipe.Drivers {
		origin := homes[random.IntN(len(homes))]
		limit := max(math.Floor(recipe.Detour*direct[origin]), direct[origin])
		in.Drivers = append(in.Drivers, Driver{Origin: origin, Seats: recipe.Seats, MaxLength: limit})
	}
	byLatitude := slices.SortedFunc(slices.Values(homes), func(a, b int) int { return cmp.Compare(g.Node(a).Lat, g.Node(b).Lat) })
	total := 0
	for range recipe.Passengers {
		origin := homes[random.IntN(len(homes))]
		points := within(g, byLatitude, g.Node(origin), recipe.WalkMetres)
		if len(points) > maxPoints {
			return nil, fmt.Errorf("a walk of %v m reaches more than the limit of %d points", recipe.WalkMetres, maxPoints)
		}
		in.Passengers, total = append(in.Passengers, Passenger{Origin: origin, Points: points}), total+len(points)
		if placed := len(in.Passengers); total > mostPlaced/100 && total/placed > mostPlaced/recipe.Passengers {
			return nil, fmt.Errorf("walks of %v m would give all the passengers over the limit of %d points; make them shorter", recipe.WalkMetres, mostPlaced)
		}
	}
	return in, in.Validate()
}

func (r Recipe) vet() error {
	switch {
	case r.Drivers < 0 || r.Drivers > maxDrivers:
		return fmt.Errorf("the number of drivers must be 0 to %d, not %d", maxDrivers, r.Drivers)
	case r.Passengers < 0 || r.Passengers > maxPassengers:
		return fmt.Errorf("the number of passengers must be 0 to %d, not %d", maxPassengers, r.Passengers)
	case r.Seats < 0 || r.Seats > maxPassengers:
		return fmt.Errorf("the number of seats must be 0 to %d, not %d", maxPassengers, r.Seats)
	case !(r.Detour >= 1):
		return fmt.Errorf("the detour is a multiple of the shortest route, so at least 1, not %v", r.Detour)
	case !(r.WalkMetres >= 0):
		return fmt.Errorf("the walk must be 0 m or more, not %v", r.WalkMetres)
	}
	return nil
}

// within returns the nodes of byLatitude that lie in a circle.
func within(g *roads.Graph, byLatitude []int, centre roads.Node, metres float64) []int {
	band := metres / 110_000 // no degree of latitude is shorter
	// Nor is one of longitude shorter than this, anywhere on the way.
	width := band / max(math.Cos(min(math.Abs(centre.Lat)+band, 90)*math.Pi/180), 1e-9)
	first := sort.Search(len(byLatitude), func(i int) bool { return g.Node(byLatitude[i]).Lat >= centre.Lat-band })
	var points []int
	for _, node := range byLatitude[first:] {
		if g.Node(node).Lat > centre.Lat+band {
			break
		}
		if apart := math.Abs(g.Node(node).Lon - centre.Lon); min(apart, 360-apart) <= width && centre.MetresTo(g.Node(node)) <= metres {
			points = append(points, node)
		}
	}
	slices.Sort(points)
	return points
}
