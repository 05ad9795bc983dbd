package roads

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/carona/carona/internal/shortest"
)

// MetresFrom returns the length of a shortest path from node to each node, or
// +Inf where there is none. It takes O(m log m) time for m arcs.
func (g *Graph) MetresFrom(node int) []float64 { return g.distances(node, false) }

// MetresTo is like MetresFrom, for the paths from each node to node.
func (g *Graph) MetresTo(node int) []float64 { return g.distances(node, true) }

func (g *Graph) distances(node int, reversed bool) []float64 {
	arcs := make([]shortest.Arc, len(g.arcs))
	for i, a := range g.arcs {
		if reversed {
			a.From, a.To = a.To, a.From
		}
		arcs[i] = shortest.Arc{From: int32(a.From), To: int32(a.To), Length: int64(math.Round(a.Metres * 1000))}
	}
	search := shortest.NewSearch(shortest.NewGraph(g.size, arcs), nil)
	search.All(shortest.Source{Node: int32(node)})
	metres := make([]float64, g.size)
	for i, millimetres := range search.Distances() {
		metres[i] = float64(millimetres) / 1000
		if millimetres == shortest.Unreached {
			metres[i] = math.Inf(1)
		}
	}
	return metres
}

// MetresTo returns the distance to other as the crow flies.
func (n Node) MetresTo(other Node) float64 {
	return geo.DistanceHaversine(orb.Point{n.Lon, n.Lat}, orb.Point{other.Lon, other.Lat})
}
