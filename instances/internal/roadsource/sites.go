package roadsource

import (
	"errors"
	"fmt"
	"math"

	"github.com/carona/carona/instances/roads"
)

// Sites is where a generator may put people.
type Sites struct {
	Destination int
	// Homes lists the other nodes that have a route to the destination. Metres has each node's distance to it.
	Homes  []int
	Metres []float64
}

// SitesFor takes a destination of -1 for the node nearest the middle of the map.
func SitesFor(g *roads.Graph, destination int) (Sites, error) {
	switch {
	case g == nil || !g.HasCoordinates():
		return Sites{}, errors.New("generating needs a road graph with coordinates")
	case destination < -1 || destination >= g.NumNodes():
		last := g.NumNodes() - 1
		return Sites{}, fmt.Errorf("the destination %d is out of range: the nodes are 0 to %d", destination, last)
	case destination == -1:
		destination = middle(g)
	}
	s := Sites{Destination: destination, Metres: g.MetresTo(destination)}
	for node, metres := range s.Metres {
		if node != destination && !math.IsInf(metres, 1) {
			s.Homes = append(s.Homes, node)
		}
	}
	if len(s.Homes) == 0 {
		return s, fmt.Errorf("no road leads to the destination, node %d; choose another", destination)
	}
	return s, nil
}

// middle returns the node nearest the mean position.
func middle(g *roads.Graph) int {
	var centre roads.Node
	for i := range g.NumNodes() {
		centre.Lat += g.Node(i).Lat / float64(g.NumNodes())
		centre.Lon += g.Node(i).Lon / float64(g.NumNodes())
	}
	best, nearest := 0, math.Inf(1)
	for i := range g.NumNodes() {
		if metres := centre.MetresTo(g.Node(i)); metres < nearest {
			best, nearest = i, metres
		}
	}
	return best
}
