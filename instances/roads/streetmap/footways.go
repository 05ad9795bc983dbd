package streetmap

import (
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/instances/roads/internal/segments"
	"github.com/carona/carona/internal/shortest"
)

// footways is the network that people walk on. Each distinct point of its lines is a vertex.
type footways struct {
	lines     *segments.Index
	obstacles *segments.Index
	// stretch is, by line, its length over that of its shape. It is above 1 only for a street whose bends are unknown.
	stretch []float64
	// vertices has those of each line, and places the place of each vertex.
	vertices [][]int32
	places   []roads.Node
	graph    *shortest.Graph // in millimetres
	// The points of streets that are at vertex v are kerbs[firstKerb[v]], and those that follow by their next.
	firstKerb []int32
	kerbs     []kerb
	// leadsToStreet marks the vertices from which some street with stops can be walked to.
	leadsToStreet []bool
}

// kerb is a point of a street, where a vehicle can stop, that is also on a footway.
type kerb struct {
	street, next int32
	along        float64
	// atJunction is set if it is an end of the street, and a vehicle may stop there.
	atJunction bool
}

// newFootways takes the shapes of the network's streets. The survey may be nil.
func newFootways(survey *roads.Survey, n *driving.Network, shapes [][]roads.Node) *footways {
	var lines, obstacles [][]roads.Node
	f := &footways{}
	if survey != nil && len(survey.Footways) > 0 {
		lines, obstacles = survey.Footways, survey.Obstacles
		f.stretch = slices.Repeat([]float64{1}, len(lines))
	} else {
		for i, s := range n.Streets {
			if strings.HasPrefix(s.Kind, "motorway") {
				obstacles = append(obstacles, shapes[i])
			} else if !s.NoStopping {
				lines = append(lines, shapes[i])
				f.stretch = append(f.stretch, max(s.Metres/max(segments.Length(shapes[i]), 1), 1))
			}
		}
	}
	f.lines = segments.NewIndex(lines)
	f.obstacles = segments.NewIndex(obstacles)
	vertexAt := f.buildGraph(lines)
	f.findKerbs(n, shapes, vertexAt)
	return f
}

func millimetres(metres float64) int64 { return int64(math.Round(1000 * min(metres, 1e12))) }

func countPoints(lines [][]roads.Node) (points int) {
	for _, line := range lines {
		points += len(line)
	}
	return points
}

func (f *footways) buildGraph(lines [][]roads.Node) (vertexAt map[roads.Node]int32) {
	points := countPoints(lines)
	vertexAt = make(map[roads.Node]int32, points/2)
	f.vertices = make([][]int32, len(lines))
	arcs := make([]shortest.Arc, 0, 2*(points-len(lines)))
	for l, line := range lines {
		vertices := make([]int32, len(line))
		for i, place := range line {
			vertex, known := vertexAt[place]
			if !known {
				vertex = int32(len(f.places))
				vertexAt[place] = vertex
				f.places = append(f.places, place)
			}
			vertices[i] = vertex
			if i > 0 {
				length := millimetres(f.stretch[l] * line[i-1].MetresTo(place))
				arcs = append(arcs,
					shortest.Arc{From: vertices[i-1], To: vertex, Length: length},
					shortest.Arc{From: vertex, To: vertices[i-1], Length: length})
			}
		}
		f.vertices[l] = vertices
	}
	f.graph = shortest.NewGraph(len(f.places), arcs)
	return vertexAt
}

func (f *footways) findKerbs(n *driving.Network, shapes [][]roads.Node, vertexAt map[roads.Node]int32) {
	f.firstKerb = slices.Repeat([]int32{-1}, len(f.places))
	f.kerbs = make([]kerb, 0, countPoints(shapes))
	for street, shape := range shapes {
		if !canStopOn(n, street) {
			continue
		}
		along := 0.0
		for i, place := range shape {
			if i > 0 {
				along += shape[i-1].MetresTo(place)
			}
			vertex, walkable := vertexAt[place]
			if !walkable {
				continue
			}
			s := n.Streets[street]
			atJunction := i == 0 && n.MayStop(s.From) || i == len(shape)-1 && n.MayStop(s.To)
			f.kerbs = append(f.kerbs, kerb{int32(street), f.firstKerb[vertex], along, atJunction})
			f.firstKerb[vertex] = int32(len(f.kerbs) - 1)
		}
	}
	component := f.graph.Components()
	hasKerb := make([]bool, len(f.places)) // by component
	for vertex, first := range f.firstKerb {
		hasKerb[component[vertex]] = hasKerb[component[vertex]] || first >= 0
	}
	f.leadsToStreet = make([]bool, len(f.places))
	for vertex, c := range component {
		f.leadsToStreet[vertex] = hasKerb[c]
	}
}

// foothold is where the straight step from some place meets a footway.
type foothold struct {
	at roads.Node
	// step is in metres, and is infinite if there is no such point.
	step float64
	// ends are the vertices on either side, and toEnds the metres along the way to each.
	ends   [2]int32
	toEnds [2]float64
}

// foothold returns the nearest point of a footway within so many metres of a place. It passes over
// the scraps of path that lead to no street, and the ways that lie across a motorway or a river.
func (f *footways) foothold(place roads.Node, metres float64) foothold {
	for hit := range f.lines.Near(place, metres) {
		ends := [2]int32(f.vertices[hit.Line][hit.Start:])
		if !f.leadsToStreet[ends[0]] || hit.Away > kerbMetres && f.obstacles.Crosses(place, hit.At) {
			continue
		}
		length := f.stretch[hit.Line] * f.places[ends[0]].MetresTo(f.places[ends[1]])
		return foothold{hit.At, hit.Away, ends, [2]float64{hit.Share * length, (1 - hit.Share) * length}}
	}
	return foothold{step: math.Inf(1)}
}
