package planner

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

const (
	// doorstepMetres is how far from the road a home may be for a car there to count as at the door.
	doorstepMetres = 50
	// remarkMetres is how far a driver or the destination may be from the road without a warning.
	remarkMetres = 150
	// leastPrize is that of the papers. It is raised until one more passenger outweighs all detours.
	leastPrize = 100_000
	// mostPrize is the problem's limit.
	mostPrize = 1e9
)

// place puts everyone on the map, and begins the instance.
func (p *planner) place(m *streetmap.Map) error {
	searches := []streetmap.Search{{Place: p.Destination, Any: p.OffMapMetres}}
	for _, person := range p.list.People {
		walk := own(person.WalkMetres, p.WalkMetres)
		who, search := member{Person: person, walks: person.Home.MetresTo(p.Destination) <= walk}, streetmap.Search{Place: person.Home, Any: p.OffMapMetres}
		if person.Role == people.Passenger && !who.walks && !p.doorToDoor {
			search.All = walk
		}
		p.members, searches = append(p.members, who), append(searches, search)
	}
	m.Find(searches)
	if err := p.vetPlaces(m, searches); err != nil {
		return err
	}
	// Each search's spots begin with its nearest. One who walks needs none.
	spots, firsts := searches[0].Found[:1:1], make([]int, len(p.members)+1)
	for n, s := range searches[1:] {
		if firsts[n] = len(spots); !p.members[n].walks {
			spots = append(spots, wantedSpots(m, s)...)
		}
	}
	firsts[len(p.members)] = len(spots)
	town, nodes, err := m.Cut(spots)
	if err != nil {
		return err
	}
	p.town, p.instance = town, &ridematch.Instance{Name: p.Name, Roads: town.Graph, Destination: nodes[0]}
	if away := spots[0].Away; away > remarkMetres {
		p.warnings = append(p.warnings, fmt.Sprintf("the destination is %s from the nearest road on the map, where the routes end", words.Distance(away)))
	}
	for n := range p.members {
		if who := &p.members[n]; !who.walks {
			who.node, who.away = nodes[firsts[n]], spots[firsts[n]].Away
			who.points = p.pickupPoints(m, searches[n+1], nodes[firsts[n]:firsts[n+1]])
		}
	}
	return nil
}

// endsWithin returns the ends of a spot's street that are within a walk, if a car may stop there.
func endsWithin(m *streetmap.Map, s streetmap.Search, spot streetmap.Spot) []int {
	street := m.Streets()[spot.Street]
	return slices.DeleteFunc([]int{street.From, street.To}, func(node int) bool { return !m.MayStop(node) || s.Place.MetresTo(m.Node(node)) > s.All })
}

// wantedSpots is the nearest spot, and one on each street that passes within the walk but has no junction there.
func wantedSpots(m *streetmap.Map, s streetmap.Search) []streetmap.Spot {
	spots := s.Found[:1:1]
	for _, spot := range s.Found[1:] {
		if len(endsWithin(m, s, spot)) == 0 {
			spots = append(spots, spot)
		}
	}
	return spots
}

// pickupPoints joins the junctions of the old map to the nodes that were cut for someone.
func (p *planner) pickupPoints(old *streetmap.Map, s streetmap.Search, cut []int) []int {
	points := []int{}
	for n, node := range cut {
		if walk := s.Place.MetresTo(p.town.Node(node)); walk <= s.All || n == 0 && walk <= doorstepMetres {
			points = append(points, node)
		}
	}
	for _, spot := range s.Found {
		points = append(points, endsWithin(old, s, spot)...)
	}
	slices.Sort(points)
	return slices.Compact(points)
}

// vetPlaces names everyone who is off the map. The first search is for the destination.
func (p *planner) vetPlaces(m *streetmap.Map, searches []streetmap.Search) error {
	var lost []int
	var swapped []streetmap.Search
	for n, s := range searches {
		if len(s.Found) == 0 && (n == 0 || !p.members[n-1].walks) {
			lost, swapped = append(lost, n), append(swapped, streetmap.Search{Place: roads.Node{Lat: s.Place.Lon, Lon: s.Place.Lat}, Any: p.OffMapMetres})
		}
	}
	if lost == nil {
		return nil
	}
	m.Find(swapped)
	var mistakes []error
	for k, n := range lost {
		at := searches[n].Place
		cause := fmt.Sprintf("%v, %v is off the map: no road where a car may stop is within %s", at.Lat, at.Lon, words.Distance(p.OffMapMetres))
		if len(swapped[k].Found) > 0 {
			cause = fmt.Sprintf("%v, %v is off the map, but %v, %v is on it: latitude and longitude seem to be swapped", at.Lat, at.Lon, at.Lon, at.Lat)
		}
		if n == 0 {
			mistakes = append(mistakes, fmt.Errorf("the destination %s", cause))
		} else {
			mistakes = append(mistakes, p.mistake(&p.members[n-1], cause))
		}
	}
	return input.Join(mistakes)
}

// pose puts in the instance everyone who does not walk.
func (p *planner) pose() error {
	var mistakes []error
	direct := p.town.MetresTo(p.instance.Destination)
	for n := range p.members {
		switch who := &p.members[n]; {
		case who.walks:
		case who.Role == people.Passenger:
			p.passengers = append(p.passengers, who)
			p.instance.Passengers = append(p.instance.Passengers, ridematch.Passenger{Origin: who.node, Points: who.points})
		case math.IsInf(direct[who.node], 1):
			mistakes = append(mistakes, p.mistake(who, "no road on the map leads from their home to the destination"))
		default:
			if who.direct = direct[who.node]; who.away > remarkMetres {
				p.warn(who, "their home is %s from the nearest road on the map, where their route starts", words.Distance(who.away))
			}
			p.drivers = append(p.drivers, who)
			p.instance.Drivers = append(p.instance.Drivers, ridematch.Driver{Origin: who.node, Seats: own(who.Seats, p.Seats), MaxLength: who.direct})
		}
	}
	if err := input.Join(mistakes); err != nil {
		return err
	}
	if err := p.timeDirectRoutes(); err != nil {
		return err
	}
	detours := 0.0
	for k, who := range p.drivers {
		detour := own(who.MaxDetour, p.MaxDetour)
		extra := max(detour.Ratio-1, 0)*who.direct + detour.Metres + 60*detour.Minutes*who.direct/max(who.directSeconds, 1)
		p.instance.Drivers[k].MaxLength += math.Floor(min(extra, longestDetour) + 1e-6)
		detours += p.instance.Drivers[k].MaxLength - who.direct
	}
	p.instance.Prize = min(leastPrize*math.Floor(detours/leastPrize+1), mostPrize)
	return nil
}

// longestDetour, in metres, stands for no limit.
const longestDetour = 1_000_000
