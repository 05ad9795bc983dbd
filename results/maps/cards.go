package maps

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/carona/carona/results"
	"github.com/carona/carona/results/internal/phrase"
)

// card is what a page shows of one vehicle.
type card struct {
	// Number counts the cards from 1. Badge is what marks it on the map: that, or the number of a shuttle's route.
	Number              int
	Name, Badge, Colour string
	Trips               []tripCard
	// View takes in its routes and the homes of its people.
	View view
}

// tripCard is what a page shows of one trip.
type tripCard struct {
	results.Car
	// Facts gives its seats and length.
	Facts string
	// Line is its route as the data of an SVG path, and Start and End are the ends of that.
	Line       string
	Start, End point
	// Walk is the driver's, from home to the road.
	Walk  string
	Halts []halt
	// ShowsStart and ShowsEnd are set for the ends of the trip that are not one of its halts.
	ShowsStart, ShowsEnd bool
	// extent is that of the route alone, and homes that of its people's homes.
	extent, homes box
}

// halt is a place and a time at which some riders board or get off.
type halt struct {
	// Number counts places from 1.
	Number int
	Time   string
	Place  results.Place
	At     point
	Riders []rider
}

type rider struct {
	results.Stop
	// Home is where they live, and Line their walk as the data of an SVG path.
	Home point
	Line string
}

// printedCard is the height of a vehicle's map on the organiser's page, in pixels.
const printedCard = 210

func (d *drawing) card(vehicle int) (card, box) {
	trips := d.vehicles[vehicle]
	c := card{Number: vehicle + 1, Name: d.vehicleName(trips[0].Car), Colour: colour(vehicle)}
	c.Badge = strconv.Itoa(c.Number)
	if trips[0].Shuttle != nil {
		c.Badge = routeNumber(trips[0].Name)
	}
	var extent box
	for _, t := range trips {
		shown := d.tripCard(t)
		c.Trips = append(c.Trips, shown)
		extent = extent.with(shown.extent.low, shown.extent.high, shown.homes.low, shown.homes.high)
	}
	c.View = extent.padded(60, 0.08).across(printedCard)
	return c, extent
}

func (d *drawing) tripCard(t trip) tripCard {
	line := d.projectLine(t.shape)
	hasOwnEnd := t.Shuttle == nil || t.Shuttle.Garage
	c := tripCard{
		Car: t.Car, Facts: d.facts(t.Car), Line: string(appendLine(nil, line)), Start: line[0], End: line[len(line)-1],
		ShowsStart: hasOwnEnd || t.Homeward, ShowsEnd: hasOwnEnd || !t.Homeward, extent: box{}.with(line...),
	}
	if t.Shuttle == nil && !t.Homeward {
		home := d.project(node(t.Home))
		c.Walk = string(appendLine(nil, []point{home, c.Start}))
		c.homes = c.homes.with(home)
	}
	for _, stop := range t.Stops() {
		walk := d.projectLine(walkShape(stop.Rider.Home, stop.Walk, node(stop.Place)))
		c.homes = c.homes.with(walk...)
		home := d.project(node(stop.Rider.Home))
		c.addRider(rider{stop, home, string(appendLine(nil, walk))}, d.project(node(stop.Place)))
	}
	return c
}

// addRider adds someone to the last halt or, if their place or time is another, to a new one.
func (c *tripCard) addRider(r rider, at point) {
	next := halt{Number: 1, Time: r.Time, Place: r.Place, At: at, Riders: []rider{r}}
	if len(c.Halts) > 0 {
		last := &c.Halts[len(c.Halts)-1]
		if last.At == at && last.Time == r.Time {
			last.Riders = append(last.Riders, r)
			return
		}
		next.Number = last.Number
		if last.At != at {
			next.Number++
		}
	}
	c.Halts = append(c.Halts, next)
}

func (d *drawing) facts(car results.Car) string {
	say := phrase.In(d.Language)
	facts := []string{say.Sprintf("%d of %d seats", car.Taken(), car.Trip.Seats), say.Distance(car.Trip.Metres)}
	if car.Shuttle != nil {
		return car.Shuttle.Vehicle + " · " + strings.Join(facts, " · ")
	}
	return strings.Join(append(facts, car.Trip.DetourIn(d.Language)), " · ")
}

// vehicleName is a driver's name, or that of a shuttle's route in the pages' language.
func (d *drawing) vehicleName(car results.Car) string {
	if car.Shuttle == nil {
		return car.Name
	}
	say := phrase.In(d.Language)
	number := routeNumber(car.Name)
	if car.Homeward {
		return say.Sprintf("Home %s", number)
	}
	return say.Sprintf("Route %s", number)
}

func routeNumber(name string) string { return name[strings.LastIndexByte(name, ' ')+1:] }

func (d *drawing) destinationName() string {
	return cmp.Or(d.overview.DestinationName, d.overview.Destination.In(d.Language))
}
