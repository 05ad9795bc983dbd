package streetmap

import (
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
)

// sameDistanceMetres is the difference within which two roads count as equally near, as they are at a junction.
const sameDistanceMetres = 1

// findRoads gives each site that travels its spot, and those that board the streets within their walk.
func (p *placer) findRoads() {
	for i := range p.sites {
		s := &p.sites[i]
		*s = site{
			Site:       s.Site,
			Location:   Location{Node: -1, Walks: s.Walks, ToDestination: s.ToDestination},
			publicOnly: s.publicOnly,
		}
		if s.Walks {
			continue
		}
		p.findNearestRoad(s)
		if !s.found {
			swapped := site{Site: Site{At: roads.Node{Lat: s.At.Lon, Lon: s.At.Lat}}}
			p.findNearestRoad(&swapped)
			s.Swapped = swapped.found
		} else if s.Boards {
			p.findStreetsInReach(s)
		}
	}
}

// findNearestRoad puts a site on the nearest road that it can use, and notes any nearer one that it can't.
func (p *placer) findNearestRoad(s *site) {
	if !s.At.Valid() {
		return
	}
	for hit := range p.streets.Near(s.At, p.OffMapMetres) {
		cause := p.whyNot(s, hit.Line)
		if cause == 0 {
			s.found = true
			s.spot = driving.Spot{Street: hit.Line, Along: p.streets.Along(hit)}
			s.Away = hit.Away
			break
		}
		if s.Moved == nil {
			s.Moved = &Move{Street: p.network.Streets[hit.Line].Name, Away: hit.Away, Cause: cause}
		}
	}
	if s.found && s.Moved != nil && s.Away <= s.Moved.Away+sameDistanceMetres {
		s.Moved = nil
	}
}

// whyNot returns why a site can't be put on a street, or 0 if it can.
func (p *placer) whyNot(s *site, street int) Cause {
	switch class := p.network.Classes[street]; {
	case class == driving.Closed:
		return ClosedToCars
	case class == driving.ClosedAtTheHour:
		return ClosedAtTheHour
	case p.network.Streets[street].NoStopping:
		return NoStopping
	case class == driving.Unconnected:
		return NotConnected
	case class == driving.Local && s.publicOnly:
		return OnlyThrough
	case p.Return && p.insideBans[street] && (s.Starts || s == p.destination()):
		return InsideJunction
	}
	return 0
}

// findStreetsInReach lists the streets within a site's walk where it may board. The only
// private ones among them are those of the zone where it lives.
func (p *placer) findStreetsInReach(s *site) {
	p.walker.setOut(s.At, s.walkLimit())
	zone := p.network.Zone(s.spot.Street)
	s.stepsToSpot = zone != driving.NoZone && s.Away <= p.walker.firstStep()
	s.reach = slices.DeleteFunc(p.walker.streetsInReach(), func(r streetInReach) bool {
		other := p.network.Zone(r.Street)
		return other != driving.NoZone && other != zone
	})
	if p.Boarding != AtTheDoor {
		return
	}
	if len(s.reach) > 0 && !s.stepsToSpot {
		s.spot = slices.MinFunc(s.reach, compareWalks).Spot
	}
	s.reach = nil
}
