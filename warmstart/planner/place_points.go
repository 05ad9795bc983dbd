package planner

import (
	"math"
	"slices"
	"sort"

	"github.com/carona/carona/instances/roads/streetmap"
)

// endsWithin returns the ends of a spot's street that are within a walk, if a car may stop there.
func endsWithin(m *streetmap.Map, s streetmap.Search, spot streetmap.Spot) []int {
	street := m.Streets()[spot.Street]
	return slices.DeleteFunc([]int{street.From, street.To}, func(node int) bool {
		return !m.MayStop(node) || s.Place.MetresTo(m.Node(node)) > s.All
	})
}

// wantedSpots returns the nearest spot, and one on each street that passes within the walk but has no junction there.
func wantedSpots(m *streetmap.Map, s streetmap.Search) []streetmap.Spot {
	spots := s.Found[:1:1]
	for _, spot := range s.Found[1:] {
		if len(endsWithin(m, s, spot)) == 0 {
			spots = append(spots, spot)
		}
	}
	return spots
}

// stopSpacingMetres is the longest stretch of a street near a home that has no candidate for a shared stop.
const stopSpacingMetres = 150

// spacedSpots returns evenly spaced spots on the long streets that pass within someone's walk.
func spacedSpots(m *streetmap.Map, homes []streetmap.Search) (spots []streetmap.Spot) {
	done := map[int]bool{}
	for _, search := range homes {
		for _, near := range search.Found {
			if done[near.Street] {
				continue
			}
			done[near.Street] = true
			metres := m.Streets()[near.Street].Metres
			pieces := math.Ceil(metres / stopSpacingMetres)
			for n := 1.0; n < pieces; n++ {
				spots = append(spots, streetmap.Spot{Street: near.Street, Along: metres * n / pieces})
			}
		}
	}
	return spots
}

// pickupPoints joins the junctions of the old map that are within a walk to the nodes that were cut for someone.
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

// findStopsWithinWalks replaces each member's points by the possible stops that are within their walk.
func (p *planner) findStopsWithinWalks() {
	stops := p.possibleStops()
	latitude := func(n int) float64 { return p.town.Node(stops[n]).Lat }
	sort.Slice(stops, func(a, b int) bool { return latitude(a) < latitude(b) })
	for n := range p.members {
		who := &p.members[n]
		if !who.travels() {
			continue
		}
		who.points = []int{}
		band := who.walkLimit / 110_000 // no degree of latitude is shorter
		s := sort.Search(len(stops), func(s int) bool { return latitude(s) >= who.Home.Lat-band })
		for ; s < len(stops) && latitude(s) <= who.Home.Lat+band; s++ {
			if p.walkMetres(who, stops[s]) <= who.walkLimit {
				who.points = append(who.points, stops[s])
			}
		}
		slices.Sort(who.points)
	}
}

// possibleStops returns the fixed stops or, if the stops are still to be chosen, every node where one may be.
func (p *planner) possibleStops() (stops []int) {
	for _, l := range p.landmarks {
		if l.isStop && l.node >= 0 && !slices.Contains(stops, l.node) {
			stops = append(stops, l.node)
		}
	}
	if p.boarding == atFixedStops {
		return stops
	}
	stops = nil
	for node := range p.town.NumNodes() {
		if p.town.MayStop(node) && node != p.destination {
			stops = append(stops, node)
		}
	}
	return stops
}
