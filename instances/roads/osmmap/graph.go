package osmmap

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/osm"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
)

const (
	osmCredit = "© OpenStreetMap contributors"
	// maxMapNodes counts those of buildings and all else, at 24 bytes each.
	maxMapNodes = 50_000_000
	// degree is how many parts of one OpenStreetMap keeps.
	degree = 1e7
)

// extract is what a map says of roads. Its nodes and ways may come in any order, and more than once.
type extract struct {
	nodes []mapNode
	ways  []mapWay
}

type mapNode struct {
	id       osm.NodeID
	lat, lon int32
	// junction is the node's number in the graph, counted from 1, once it has one.
	junction int32
	// uses counts, up to 2, the pieces of road that pass it; one that ends there counts twice.
	uses    uint8
	barrier bool
}

func (n *mapNode) place() roads.Node {
	return roads.Node{Lat: float64(n.lat) / degree, Lon: float64(n.lon) / degree}
}

type mapWay struct {
	id osm.WayID
	road
	nodes []osm.NodeID
}

func (e *extract) addNode(id osm.NodeID, at roads.Node, barrier bool) error {
	if !at.Valid() {
		return fmt.Errorf("node %d: %v, %v is not a latitude and a longitude", id, at.Lat, at.Lon)
	}
	if len(e.nodes) == maxMapNodes {
		return fmt.Errorf("the map is over the limit of %d nodes; cut out the town, or keep only its highways", maxMapNodes)
	}
	if len(e.nodes) == cap(e.nodes) {
		what := fmt.Sprintf("a map of over %d nodes", len(e.nodes))
		if err := memory.Check(what, 2*24*float64(len(e.nodes))); err != nil {
			return err
		}
	}
	e.nodes = append(e.nodes, mapNode{id: id, lat: int32(math.Round(at.Lat * degree)), lon: int32(math.Round(at.Lon * degree)), barrier: barrier})
	return nil
}

func (e *extract) addWay(way *osm.Way) (err error) {
	r, drivable := classify(way.Tags)
	if !drivable {
		return nil
	}
	e.ways = append(e.ways, mapWay{way.ID, r, way.Nodes.NodeIDs()})
	for _, n := range way.Nodes {
		if n.Lat != 0 || n.Lon != 0 { // some exports give positions in the ways
			err = cmp.Or(err, e.addNode(n.ID, roads.Node{Lat: n.Lat, Lon: n.Lon}, false))
		}
	}
	return err
}

// piece is a run of a way's nodes that are on the map, with no barrier among them.
type piece struct {
	*road
	nodes []*mapNode
}

func (e *extract) graph() (*roads.Graph, error) {
	const bytesPerPoint = 400
	points := 0
	for _, way := range e.ways {
		points += len(way.nodes)
	}
	if err := memory.Check(fmt.Sprintf("a map whose roads have %d points", points), bytesPerPoint*float64(points)); err != nil {
		return nil, err
	}
	pieces := e.pieces()
	for _, p := range pieces {
		for _, n := range p.nodes {
			n.uses = min(n.uses+1, 2)
		}
		p.nodes[0].uses, p.nodes[len(p.nodes)-1].uses = 2, 2
	}
	var nodes []roads.Node
	var streets []roads.Street
	for _, p := range pieces {
		from := 0
		for at, n := range p.nodes {
			if n.uses == 2 && n.junction == 0 {
				nodes = append(nodes, n.place())
				n.junction = int32(len(nodes))
			}
			if n.uses == 2 && at > 0 {
				streets, from = append(streets, p.street(p.nodes[from:at+1])), at
			}
		}
	}
	if nodes, streets = largestPart(nodes, streets); len(streets) == 0 {
		return nil, errors.New("the map has no roads on which a car can go and come back; it needs ways with a highway tag, and their nodes")
	}
	return roads.FromStreets(osmCredit, nodes, streets)
}

func (e *extract) pieces() (pieces []piece) {
	slices.SortFunc(e.nodes, func(a, b mapNode) int {
		if a.id == b.id && a.barrier != b.barrier { // a repeat may lack the tags, so the barrier goes first
			return map[bool]int{true: -1, false: 1}[a.barrier]
		}
		return cmp.Compare(a.id, b.id)
	})
	slices.SortStableFunc(e.ways, func(a, b mapWay) int { return cmp.Compare(a.id, b.id) })
	e.ways = slices.CompactFunc(e.ways, func(a, b mapWay) bool { return a.id == b.id && slices.Equal(a.nodes, b.nodes) })
	for w := range e.ways {
		p := piece{road: &e.ways[w].road}
		end := func() {
			if len(p.nodes) > 1 {
				pieces = append(pieces, p)
			}
			p.nodes = nil
		}
		for _, id := range slices.Compact(e.ways[w].nodes) {
			if at, found := slices.BinarySearchFunc(e.nodes, id, func(n mapNode, id osm.NodeID) int { return cmp.Compare(n.id, id) }); found && !e.nodes[at].barrier {
				p.nodes = append(p.nodes, &e.nodes[at])
			} else {
				end()
			}
		}
		end()
	}
	return pieces
}

// street joins two junctions, in a direction that can be driven.
func (r *road) street(run []*mapNode) roads.Street {
	s := roads.Street{From: int(run[0].junction - 1), To: int(run[len(run)-1].junction - 1), Name: r.name, Kind: r.kind, NoStopping: r.noStopping}
	for at, n := range run[1:] {
		if s.Metres += run[at].place().MetresTo(n.place()); at > 0 {
			s.Bends = append(s.Bends, run[at].place())
		}
	}
	there, back := r.forward, r.backward
	if there == 0 {
		s.From, s.To, there, back = s.To, s.From, back, there
		slices.Reverse(s.Bends)
	}
	seconds := func(speed float64) float64 { return math.Round(36*s.Metres/speed) / 10 }
	if s.Seconds, s.OneWay = seconds(there), back == 0; !s.OneWay {
		s.SecondsBack = seconds(back)
	}
	s.Metres = max(1, math.Round(s.Metres))
	return s
}
