package planner

import (
	"fmt"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/words"
)

// findWithin fills in some searches, each with the nearest street if that is within some metres. A search costs
// time in proportion to the area that it covers, so only those that find nothing nearby are widened.
func findWithin(m *streetmap.Map, searches []streetmap.Search, metres float64) {
	const firstRadius, growth = 100.0, 4
	var pending []int
	for n := range searches {
		pending = append(pending, n)
	}
	for radius := firstRadius; len(pending) > 0; radius *= growth {
		round := make([]streetmap.Search, len(pending))
		for k, n := range pending {
			round[k] = searches[n]
			round[k].Any = min(radius, metres)
		}
		m.Find(round)
		var unfound []int
		for k, n := range pending {
			searches[n] = round[k]
			if len(round[k].Found) == 0 && radius < metres {
				unfound = append(unfound, n)
			}
		}
		pending = unfound
	}
}

// vetLandmarks names the landmarks that are off the map.
func (p *planner) vetLandmarks(m *streetmap.Map, landmarks []*landmark, searches []streetmap.Search) {
	for n, cause := range p.offMapCauses(m, searches) {
		if cause != "" && !landmarks[n].optional {
			p.mistakes = append(p.mistakes, fmt.Errorf("%s %s", landmarks[n].what, cause))
		}
	}
}

// vetHomes names the members who are off the map.
func (p *planner) vetHomes(m *streetmap.Map, searches []streetmap.Search) {
	for n, cause := range p.offMapCauses(m, searches) {
		if who := &p.members[n]; cause != "" && !who.walks {
			p.reject(who, "%s", cause)
		}
	}
}

// offMapCauses says, for each search that found no street, what is wrong with its place.
func (p *planner) offMapCauses(m *streetmap.Map, searches []streetmap.Search) []string {
	var lost []int
	var swapped []streetmap.Search
	for n, s := range searches {
		if len(s.Found) == 0 {
			lost = append(lost, n)
			swapped = append(swapped, streetmap.Search{Place: roads.Node{Lat: s.Place.Lon, Lon: s.Place.Lat}})
		}
	}
	findWithin(m, swapped, p.OffMapMetres)
	causes := make([]string, len(searches))
	for k, n := range lost {
		at := searches[n].Place
		causes[n] = fmt.Sprintf("%v, %v is off the map: no road where a car may stop is within %s",
			at.Lat, at.Lon, words.Distance(p.OffMapMetres))
		if len(swapped[k].Found) > 0 {
			causes[n] = fmt.Sprintf("%v, %v is off the map, but %v, %v is on it: "+
				"latitude and longitude seem to be swapped", at.Lat, at.Lon, at.Lon, at.Lat)
		}
	}
	return causes
}
