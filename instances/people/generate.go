package people

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/words"
)

// Recipe describes a random list.
type Recipe struct {
	// People is how many rows the list has, and DriverShare the share of them who have a car.
	People      int
	DriverShare float64
	// FreeRoles gives everyone who has a car the role [Either].
	FreeRoles bool
	// Shifts has the times at which work begins. Each lasts eight hours. With none, the list gives no times.
	Shifts []time.Duration
	// EarliestShare is the share of people who have an earliest pickup. It is 10 to 30 minutes before
	// they would have to leave to reach Destination, by road or at 25 km/h as the crow flies, whichever is slower.
	EarliestShare float64
	Destination   roads.Node
	Seed          uint64
}

const (
	shiftLength = 8 * time.Hour
	// crowSpeed, in metres a second, is that of a trip with a few pickups.
	crowSpeed = 25 / 3.6
	// homeSpread is the most degrees, about 20 m, by which a home lies north or east of its street.
	homeSpread = 0.0002
)

// Generate writes, as CSV, a list of people whose homes are spread evenly along the streets where a car may stop.
// The same map and recipe give the same list.
func Generate(w io.Writer, g *roads.Graph, recipe Recipe) error {
	if err := recipe.vet(); err != nil {
		return err
	}
	sites := homeSites(g)
	if len(sites) == 0 {
		return errors.New("a list needs a map with coordinates, and a street where a car may stop")
	}
	router := roads.NewRouter(g, nearestSite(sites, recipe.Destination).node, roads.RouterOptions{})
	random := rand.New(rand.NewPCG(recipe.Seed, 1))
	drivers := int(math.Round(recipe.DriverShare * float64(recipe.People)))
	rows := [][]string{{"name", "role", "lat", "lon", "arrive_by", "earliest_pickup", "leave_at"}}
	for n := range recipe.People {
		role := Passenger
		if n < drivers && recipe.FreeRoles {
			role = Either
		} else if n < drivers {
			role = Driver
		}
		site := sites[random.IntN(len(sites))]
		home := site.at
		home.Lat += homeSpread * (2*random.Float64() - 1)
		home.Lon += homeSpread * (2*random.Float64() - 1)
		row := []string{fmt.Sprint("Person ", n+1), role, fiveDecimals(home.Lat), fiveDecimals(home.Lon)}
		seconds := home.MetresTo(recipe.Destination) / crowSpeed
		if drive := router.ToGoal(site.node); drive.Exists() {
			seconds = max(seconds, drive.Seconds)
		}
		rows = append(rows, append(row, recipe.times(random, seconds)...))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func (r Recipe) vet() error {
	switch {
	case r.People < 1 || r.People >= maxRows:
		return fmt.Errorf("the number of people must be 1 to %d, not %d", maxRows-1, r.People)
	case !(r.DriverShare >= 0 && r.DriverShare <= 1):
		return fmt.Errorf("the share of drivers must be from 0 to 1, not %v", r.DriverShare)
	case !(r.EarliestShare >= 0 && r.EarliestShare <= 1):
		return fmt.Errorf("the share with an earliest pickup must be from 0 to 1, not %v", r.EarliestShare)
	case r.EarliestShare > 0 && len(r.Shifts) == 0:
		return errors.New("earliest pickups need shifts")
	}
	return nil
}

// homeSite is a point of a street, and the node at which that street ends.
type homeSite struct {
	at   roads.Node
	node int
}

func nearestSite(sites []homeSite, to roads.Node) homeSite {
	return slices.MinFunc(sites, func(a, b homeSite) int { return cmp.Compare(a.at.MetresTo(to), b.at.MetresTo(to)) })
}

// homeSites returns a point for about every 50 m of street.
func homeSites(g *roads.Graph) (sites []homeSite) {
	const spacing = 50
	if g == nil || !g.HasCoordinates() {
		return nil
	}
	ahead := 0.0 // the metres from the start of a segment to the next site
	for _, street := range g.Streets() {
		if street.NoStopping {
			continue
		}
		shape := g.Shape(street)
		for n, to := range shape[1:] {
			from := shape[n]
			metres := from.MetresTo(to)
			for ; ahead < metres; ahead += spacing {
				share := ahead / metres
				lat, lon := from.Lat+share*(to.Lat-from.Lat), from.Lon+share*(to.Lon-from.Lon)
				sites = append(sites, homeSite{roads.Node{Lat: lat, Lon: lon}, street.To})
			}
			ahead -= metres
		}
	}
	return sites
}

// times returns a person's cells for arrive_by, earliest_pickup and leave_at, given the seconds of their trip.
func (r Recipe) times(random *rand.Rand, seconds float64) []string {
	if len(r.Shifts) == 0 {
		return []string{"", "", ""}
	}
	begins := r.Shifts[random.IntN(len(r.Shifts))]
	earliest := ""
	if random.Float64() < r.EarliestShare {
		slack := 60 * (10 + 20*random.Float64())
		earliest = words.Clock(begins.Seconds() - seconds - slack)
	}
	return []string{words.Clock(begins.Seconds()), earliest, words.Clock((begins + shiftLength).Seconds())}
}

func fiveDecimals(degrees float64) string { return strconv.FormatFloat(degrees, 'f', 5, 64) }
