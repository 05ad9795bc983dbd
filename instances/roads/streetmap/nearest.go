package streetmap

import (
	"math"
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
			s.OffMap = true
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

// findStreetsInReach lists the streets within a site's walk where it may board. If
// there are none, it finds how long a walk would be needed.
func (p *placer) findStreetsInReach(s *site) {
	zone := p.network.Zone(s.spot.Street)
	inAnotherZone := func(r streetInReach) bool {
		other := p.network.Zone(r.Street)
		return other != driving.NoZone && other != zone
	}
	s.ShortestWalk = math.Inf(1)
	for limit := range s.wideningWalks {
		p.walker.setOut(s.At, limit)
		if zone != driving.NoZone && s.Away <= min(limit, p.walker.firstStep()) {
			s.stepsToSpot = true
			s.ShortestWalk = s.Away
		}
		reach := slices.DeleteFunc(p.walker.streetsInReach(), inAnotherZone)
		if limit == s.walkLimit() && p.Boarding != AtTheDoor && len(reach) > 0 {
			s.reach = reach
		}
		if s.stepsToSpot {
			return
		}
		if len(reach) > 0 {
			nearest := slices.MinFunc(reach, compareWalks)
			s.ShortestWalk = nearest.metres
			if p.Boarding == AtTheDoor || s.reach == nil && !s.Starts {
				s.spot = nearest.Spot
			}
			return
		}
	}
}

// longestWalk is how far, in metres, walks are followed for someone who has no road within their own.
const longestWalk = 10_000

// wideningWalks yields the site's own limit and then ever longer ones, so that a search can stay small.
func (s *site) wideningWalks(yield func(metres float64) bool) {
	for limit := s.walkLimit(); yield(limit) && limit < longestWalk; {
		limit *= 2
	}
}
