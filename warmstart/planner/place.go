package planner

import (
	"fmt"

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
)

// boardingRule says where passengers may board.
type boardingRule int

const (
	// withinWalk is at each junction within their walk, and on each street that passes within it.
	withinWalk boardingRule = iota
	// atTheDoor is at the road nearest their home.
	atTheDoor
	// atSharedStops is at any node within their walk, so that neighbours have points in common.
	atSharedStops
	// atFixedStops is at the landmarks that are stops.
	atFixedStops
)

// placement is what the step of placing is told, besides the members, and what it finds.
type placement struct {
	// shuttles is set if the vehicles are shuttles, and not cars.
	shuttles  bool
	boarding  boardingRule
	landmarks []*landmark

	// town is the map with a node for each home, pickup point and landmark, and for the destination.
	town        *streetmap.Map
	destination int
}

// landmark is a place that needs a node and is nobody's home, such as a garage.
type landmark struct {
	// what names it in an error, like `the garage of "Bus"`.
	what string
	at   roads.Node
	// isStop is set if passengers may board there.
	isStop bool
	// optional is set if it is no mistake for it to be off the map. Its node is then -1.
	optional bool
	node     int
}

// location is where a member is on the map.
type location struct {
	// node is the point of the road that is nearest their home, so many metres away.
	node int
	away float64
	// points has, in ascending order, the nodes where they may board.
	points []int
	// walks is set if the destination is within their walk, which is then toDestination metres long.
	walks         bool
	toDestination float64
}

// place puts the destination, the landmarks and the members on the map.
func (p *planner) place(g *roads.Graph) error {
	old := streetmap.New(g)
	goal := &landmark{what: "the destination", at: p.Destination}
	landmarks := append([]*landmark{goal}, p.landmarks...)
	var searches []streetmap.Search
	for _, l := range landmarks {
		searches = append(searches, streetmap.Search{Place: l.at})
	}
	for n := range p.members {
		searches = append(searches, p.homeSearch(&p.members[n]))
	}
	findWithin(old, searches, p.OffMapMetres)
	marks, homes := searches[:len(landmarks)], searches[len(landmarks):]
	p.vetLandmarks(old, landmarks, marks)
	p.vetHomes(old, homes)
	if err := input.Join(p.mistakes); err != nil {
		return err
	}
	if err := p.cut(old, landmarks, marks, homes); err != nil {
		return err
	}
	p.destination = goal.node
	if away := marks[0].Found[0].Away; away > remarkMetres {
		const format = "the destination is %s from the nearest road on the map, where the routes end"
		p.warnings = append(p.warnings, fmt.Sprintf(format, words.Distance(away)))
	}
	if p.boarding == atSharedStops || p.boarding == atFixedStops {
		p.findStopsWithinWalks()
	}
	return nil
}

// homeSearch settles whether someone walks to the destination, and returns the search for the streets near them.
func (p *planner) homeSearch(who *member) streetmap.Search {
	who.toDestination = who.Home.MetresTo(p.Destination)
	who.walks = who.toDestination <= who.walkLimit && !who.neverWalks
	search := streetmap.Search{Place: who.Home}
	if who.mayRide && !who.walks && (p.boarding == withinWalk || p.boarding == atSharedStops) {
		search.All = who.walkLimit
	}
	return search
}

// cut makes the town, and gives each landmark and each member who travels their nodes.
func (p *planner) cut(old *streetmap.Map, landmarks []*landmark, marks, homes []streetmap.Search) error {
	var spots []streetmap.Spot
	for _, search := range marks {
		spots = append(spots, search.Found[:min(len(search.Found), 1)]...)
	}
	// The spots of member n are spots[first[n]:first[n+1]], and begin with the nearest.
	first := make([]int, len(homes)+1)
	for n, search := range homes {
		first[n] = len(spots)
		if p.members[n].travels() {
			spots = append(spots, wantedSpots(old, search)...)
		}
	}
	first[len(homes)] = len(spots)
	if p.boarding == atSharedStops {
		spots = append(spots, spacedSpots(old, homes)...)
	}
	town, nodes, err := old.Cut(spots)
	if err != nil {
		return err
	}
	p.town = town
	next := 0
	for n, l := range landmarks {
		l.node = -1
		if len(marks[n].Found) > 0 {
			l.node = nodes[next]
			next++
		}
	}
	for n := range p.members {
		if who := &p.members[n]; who.travels() {
			who.node, who.away = nodes[first[n]], spots[first[n]].Away
			who.points = p.pickupPoints(old, homes[n], nodes[first[n]:first[n+1]])
		}
	}
	return nil
}

// walkMetres returns the length of someone's walk from home to a node, which is their own or one of their points.
func (p *planner) walkMetres(who *member, node int) float64 {
	return who.Home.MetresTo(p.town.Node(node))
}
