package streetmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/instances/roads/internal/segments"
)

const (
	// doorstepMetres is a walk so short that a vehicle at its end counts as at the door, whatever the limit.
	doorstepMetres = 50
	// stopSpacingMetres is the longest stretch of a street near a home that has no candidate for a shared stop.
	stopSpacingMetres = 150
	// kerbMetres is how far a stop may be from a footway. It allows for spots that share a node.
	kerbMetres = 2.5
	// fixedKerbMetres is the same for a fixed stop, which has a pavement even if its road is not for walkers.
	fixedKerbMetres = 30
)

// walkLimit is how far the walks from a site are followed.
func (s *site) walkLimit() float64 { return max(s.WalkMetres, doorstepMetres) }

func (p *placer) stepToStops() float64 {
	if p.Boarding == AtFixedStops {
		return fixedKerbMetres
	}
	return kerbMetres
}

// cutAndFindStops makes a node at each site and at each possible stop, and measures the walks to them.
func (p *placer) cutAndFindStops() {
	// The spots of site i are spots[first[i]:first[i+1]], and begin with its own.
	var spots []driving.Spot
	first := make([]int, len(p.sites)+1)
	for i := range p.sites {
		if s := &p.sites[i]; s.found {
			spots = append(spots, s.spot)
			for _, r := range s.reach {
				if r.needsNode && p.Boarding != AtFixedStops {
					spots = append(spots, r.Spot)
				}
			}
		}
		first[i+1] = len(spots)
	}
	if p.Boarding == AtSharedStops {
		spots = append(spots, p.spacedSpots()...)
	}
	p.cutting = p.network.Cut(spots)
	var fixedStops []int
	for i := range p.sites {
		if s := &p.sites[i]; s.found {
			s.node = p.cutting.SpotNodes[first[i]]
			if s.IsStop {
				fixedStops = append(fixedStops, s.node)
			}
		}
	}
	for i := range p.sites {
		if s := &p.sites[i]; s.found && s.Boards {
			own := p.cutting.SpotNodes[first[i]:first[i+1]]
			s.stops = p.withinWalk(s, p.candidateStops(s, own, fixedStops))
		}
	}
}

// spacedSpots returns evenly spaced spots on the long streets that are within someone's walk.
func (p *placer) spacedSpots() (spots []driving.Spot) {
	done := map[int]bool{}
	for i := range p.sites {
		for _, r := range p.sites[i].reach {
			if done[r.Street] {
				continue
			}
			done[r.Street] = true
			metres := segments.Length(p.network.Shape(r.Street))
			pieces := math.Ceil(metres / stopSpacingMetres)
			for n := 1.0; n < pieces; n++ {
				spots = append(spots, driving.Spot{Street: r.Street, Along: metres * n / pieces})
			}
		}
	}
	return spots
}

// candidateStops returns, in ascending order, the nodes where a site may board if they are within its walk.
func (p *placer) candidateStops(s *site, own, fixedStops []int) []int {
	nodes := slices.Clone(own)
	switch p.Boarding {
	case AtFixedStops:
		nodes = slices.Clone(fixedStops)
	case AtSharedStops:
		for _, r := range s.reach {
			nodes = append(nodes, p.cutting.NodesOn(r.Street)...)
		}
		nodes = slices.DeleteFunc(nodes, func(node int) bool { return node == p.destination().node })
	default:
		for _, r := range s.reach {
			nodes = append(nodes, p.network.Streets[r.Street].From, p.network.Streets[r.Street].To)
		}
	}
	slices.Sort(nodes)
	return slices.Compact(nodes)
}

// withinWalk measures the walks from a site to some nodes, and keeps those that it can make.
func (p *placer) withinWalk(s *site, nodes []int) []Point {
	p.walker.setOut(s.At, s.walkLimit())
	var stops []Point
	for _, node := range nodes {
		place := p.cutting.Nodes[node]
		metres := s.At.MetresTo(place)
		if metres > s.walkLimit() || !p.cutting.MayStop(node) {
			continue
		}
		if !s.stepsToSpot || node != s.node {
			metres = p.walker.metresTo(place, p.stepToStops())
		}
		if metres <= s.walkLimit() {
			stops = append(stops, Point{node, metres})
		}
	}
	if len(stops) == 0 {
		return nil
	}
	door := slices.MinFunc(stops, func(a, b Point) int { return cmp.Compare(a.WalkMetres, b.WalkMetres) })
	return slices.DeleteFunc(stops, func(stop Point) bool { return stop.WalkMetres > s.WalkMetres && stop != door })
}
