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
	"github.com/carona/carona/internal/number"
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

	// The rest make a rich instance. Each is off if it is zero.

	// Shifts spreads people over so many times of arrival, evenly through the day from 06:00. Each may arrive up
	// to 25 minutes early. With RoundTrip, each leaves within 30 minutes of eight hours after their time.
	Shifts int
	// DetourSeconds limits each driver to so much more than their own driving time, in place of Detour.
	DetourSeconds float64
	// RideSeconds limits each passenger to so much more than the direct ride from their home.
	RideSeconds float64
	// Earliest is the share of people who have an earliest time: 5 to 20 minutes before they would have to set
	// out alone. It needs Shifts.
	Earliest float64
	// Parties is the share of passengers who take two seats.
	Parties float64
	// Together and Apart are the shares of passengers who are in such a pair. One who must ride with
	// another shares their home and times.
	Together, Apart float64
	// FreeRoles is the share of drivers who may ride instead.
	FreeRoles float64
	// These become the fields of the instance.
	SpeedKMH, StopSeconds, CarCost float64
	RoundTrip                      bool
	Legs                           Legs
}

// PaperRecipe returns the settings of Balardino and Santos: 4 seats, routes of
// up to 1.5 times the shortest, walks of 300 m and a prize of 100 km.
func PaperRecipe(drivers, passengers int) Recipe {
	return Recipe{
		Drivers: drivers, Passengers: passengers,
		Seats: 4, Detour: 1.5, WalkMetres: 300, Prize: 100_000, Destination: -1, Seed: 1,
	}
}

// maxPlaced is the limit on the points of all the passengers that are generated.
const maxPlaced = 50_000_000

// Generate places people on random nodes that have a route to the destination.
// The same graph and recipe give the same instance.
func Generate(g *roads.Graph, recipe Recipe) (*Instance, error) {
	if err := recipe.validate(); err != nil {
		return nil, err
	}
	in := &Instance{
		Name:  fmt.Sprintf("%dM-%dP", recipe.Drivers, recipe.Passengers),
		Roads: g, Destination: recipe.Destination, Prize: recipe.Prize,
		SpeedKMH: recipe.SpeedKMH, StopSeconds: recipe.StopSeconds, CarCost: recipe.CarCost,
		RoundTrip: recipe.RoundTrip, Legs: recipe.Legs,
	}
	sites, err := roadsource.SitesFor(g, in.Destination)
	if err != nil {
		return nil, err
	}
	in.Destination = sites.Destination
	if err := in.Validate(); err != nil { // the legs depend on the options, so those must be sound first
		return nil, err
	}
	gen := newGenerator(in, recipe, sites.Homes)
	if len(gen.homes) == 0 {
		return nil, fmt.Errorf("no road leads home from the destination, node %d; choose another", in.Destination)
	}
	gen.placeDrivers()
	if err := gen.placePassengers(); err != nil {
		return nil, err
	}
	if err := gen.enrich(); err != nil {
		return nil, err
	}
	return in, in.Validate()
}

// generator fills an instance by a recipe.
type generator struct {
	Recipe
	in     *Instance
	random *rand.Rand
	// homes has the nodes where people may live, and byLatitude the same from south to north.
	homes, byLatitude []int
	// homeward is nil unless there are round trips.
	outward, homeward *roads.Router
}

func newGenerator(in *Instance, recipe Recipe, homes []int) *generator {
	graph := in.timedRoads()
	g := &generator{Recipe: recipe, in: in, random: rand.New(rand.NewPCG(recipe.Seed, 1)), homes: homes}
	g.outward = in.router(graph, false)
	if in.RoundTrip {
		g.homeward = in.router(graph, true)
		g.homes = slices.DeleteFunc(homes, func(node int) bool { return !g.homeward.ToGoal(node).Exists() })
	}
	g.byLatitude = slices.SortedFunc(slices.Values(g.homes), func(a, b int) int {
		return cmp.Compare(in.Roads.Node(a).Lat, in.Roads.Node(b).Lat)
	})
	return g
}

func (g *generator) placeDrivers() {
	for range g.Drivers {
		d := Driver{Origin: g.homes[g.random.IntN(len(g.homes))], Seats: g.Seats}
		d.MaxLength, d.MaxSeconds = g.limits(g.outward.ToGoal(d.Origin))
		if g.RoundTrip {
			maxLength, maxSeconds := g.limits(g.homeward.ToGoal(d.Origin))
			d.MaxLengthHome = number.OrNil(maxLength)
			d.MaxSecondsHome = maxSeconds
		}
		g.in.Drivers = append(g.in.Drivers, d)
	}
}

// limits returns those of a driver whose own trip is the given leg.
func (g *generator) limits(direct roads.Leg) (maxLength float64, maxSeconds *float64) {
	if g.DetourSeconds > 0 {
		return math.Inf(1), new(math.Ceil(direct.Seconds + g.DetourSeconds))
	}
	return max(math.Floor(g.Detour*direct.Metres), direct.Metres), nil
}

func (g *generator) placePassengers() error {
	total := 0
	for placed := 1; placed <= g.Passengers; placed++ {
		p, err := g.passengerAt(g.homes[g.random.IntN(len(g.homes))])
		if err != nil {
			return err
		}
		g.in.Passengers = append(g.in.Passengers, p)
		total += len(p.Points)
		if total > maxPlaced/100 && total/placed > maxPlaced/g.Passengers {
			return fmt.Errorf("walks of %v m would give all the passengers over the limit of %d points; "+
				"make them shorter", g.WalkMetres, maxPlaced)
		}
	}
	return nil
}

func (g *generator) passengerAt(origin int) (Passenger, error) {
	points := within(g.in.Roads, g.byLatitude, g.in.Roads.Node(origin), g.WalkMetres)
	if len(points) > maxPoints {
		return Passenger{}, fmt.Errorf("a walk of %v m reaches more than the limit of %d points", g.WalkMetres, maxPoints)
	}
	return Passenger{Origin: origin, Points: points}, nil
}

func (r Recipe) validate() error {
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
	return r.validateRich()
}

// within returns the nodes of byLatitude that lie in a circle.
func within(g *roads.Graph, byLatitude []int, centre roads.Node, metres float64) []int {
	band := metres / 110_000 // no degree of latitude is shorter
	// width is the same in degrees of longitude, at the latitude in the band where those are shortest.
	width := band / max(math.Cos(min(math.Abs(centre.Lat)+band, 90)*math.Pi/180), 1e-9)
	first := sort.Search(len(byLatitude), func(i int) bool { return g.Node(byLatitude[i]).Lat >= centre.Lat-band })
	var points []int
	for _, node := range byLatitude[first:] {
		if g.Node(node).Lat > centre.Lat+band {
			break
		}
		apart := math.Abs(g.Node(node).Lon - centre.Lon)
		if min(apart, 360-apart) <= width && centre.MetresTo(g.Node(node)) <= metres {
			points = append(points, node)
		}
	}
	slices.Sort(points)
	return points
}
