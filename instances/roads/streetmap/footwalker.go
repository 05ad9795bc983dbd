package streetmap

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/instances/roads/internal/segments"
	"github.com/carona/carona/internal/shortest"
)

// footWalker steps from the home to the nearest footway, and keeps to the footways from there.
type footWalker struct {
	*footways
	network *driving.Network
	streets *segments.Index
	search  *shortest.Search
	// targets remembers the footholds of the places that are walked to, as neighbours share them.
	targets map[target]foothold

	home  roads.Node
	start foothold
}

type target struct {
	place    roads.Node
	lastStep float64
}

func newFootWalker(
	survey *roads.Survey, n *driving.Network, shapes [][]roads.Node, streets *segments.Index,
) *footWalker {
	f := newFootways(survey, n, shapes)
	return &footWalker{
		footways: f,
		network:  n,
		streets:  streets,
		search:   shortest.NewSearch(f.graph, nil),
		targets:  map[target]foothold{},
	}
}

func (w *footWalker) setOut(home roads.Node, metres float64) {
	w.home = home
	w.start = w.foothold(home, metres)
	var sources []shortest.Source
	if !math.IsInf(w.start.step, 1) {
		for side, vertex := range w.start.ends {
			distance := millimetres(w.start.step + w.start.toEnds[side])
			sources = append(sources, shortest.Source{Node: vertex, Distance: distance})
		}
	}
	w.search.Within(millimetres(metres), sources...)
}

func (w *footWalker) firstStep() float64 { return w.start.step }

func (w *footWalker) metresToVertex(vertex int32) float64 {
	if distance := w.search.Distances()[vertex]; distance != shortest.Unreached {
		return float64(distance) / 1000
	}
	return math.Inf(1)
}

// walkTo returns the foothold of a place, the length of the walk there, and its last vertex, or -1 if it passes none.
func (w *footWalker) walkTo(place roads.Node, lastStep float64) (end foothold, metres float64, last int32) {
	end, known := w.targets[target{place, lastStep}]
	if !known {
		end = w.foothold(place, lastStep)
		w.targets[target{place, lastStep}] = end
	}
	metres, last = math.Inf(1), -1
	if math.IsInf(w.start.step+end.step, 1) {
		return end, metres, last
	}
	for side, vertex := range end.ends {
		if vertex == w.start.ends[0] && end.ends[1-side] == w.start.ends[1] {
			// Both are between the same two vertices.
			return end, w.start.step + math.Abs(end.toEnds[side]-w.start.toEnds[0]) + end.step, -1
		}
		if via := w.metresToVertex(vertex) + end.toEnds[side] + end.step; via < metres {
			metres, last = via, vertex
		}
	}
	return end, metres, last
}

func (w *footWalker) metresTo(place roads.Node, lastStep float64) float64 {
	_, metres, _ := w.walkTo(place, lastStep)
	return metres
}

func (w *footWalker) shapeTo(place roads.Node, lastStep float64) []roads.Node {
	end, _, last := w.walkTo(place, lastStep)
	shape := []roads.Node{w.start.at}
	if last >= 0 {
		for _, vertex := range w.search.PathTo(last) {
			shape = append(shape, w.places[vertex])
		}
	}
	shape = append(shape, end.at)
	for i, n := range shape {
		shape[i] = roads.Node{Lat: math.Round(n.Lat*1e7) / 1e7, Lon: math.Round(n.Lon*1e7) / 1e7}
	}
	shape = slices.Compact(slices.Concat([]roads.Node{w.home}, shape, []roads.Node{place}))
	if len(shape) == 1 {
		return []roads.Node{w.home, place}
	}
	return shape
}

func (w *footWalker) forgetStreets() {
	w.network, w.streets = nil, nil
	w.firstKerb, w.kerbs = nil, nil
}

func (w *footWalker) streetsInReach() (reach []streetInReach) {
	if math.IsInf(w.start.step, 1) {
		return nil
	}
	index := map[int]int{} // in reach, by street
	offer := func(r streetInReach) {
		if at, known := index[r.Street]; !known {
			index[r.Street] = len(reach)
			reach = append(reach, r)
		} else if r.metres < reach[at].metres {
			reach[at] = r
		}
	}
	// The first step may end on a street, between two vertices.
	const onTheStreetMetres = 0.01
	for hit := range w.streets.Near(w.start.at, onTheStreetMetres) {
		if canStopOn(w.network, hit.Line) {
			offer(streetInReach{driving.Spot{Street: hit.Line, Along: w.streets.Along(hit)}, w.start.step, true})
		}
	}
	for _, vertex := range w.search.Reached() {
		for k := w.firstKerb[vertex]; k >= 0; k = w.kerbs[k].next {
			at := w.kerbs[k]
			spot := driving.Spot{Street: int(at.street), Along: at.along}
			offer(streetInReach{spot, w.metresToVertex(vertex), !at.atJunction})
		}
	}
	return reach
}
