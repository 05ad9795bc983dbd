package driving

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
)

const (
	// mergeMetres is the distance along a street within which spots share a node.
	mergeMetres = 2
	// clearanceMetres keeps a spot back from a junction that is no place for it.
	clearanceMetres = 15
)

// Spot is a point of a street, so many metres along its shape from its From.
type Spot struct {
	Street int
	Along  float64
}

// Cutting is a network that has a node at each of some spots. The old nodes keep their numbers.
type Cutting struct {
	*Network
	// SpotNodes has the node of each spot.
	SpotNodes []int
	// The pieces of old street i are the streets from firstPiece[i] up to firstPiece[i+1].
	firstPiece []int
}

// NodesOn returns the nodes along a street of the old network, with its ends.
func (c *Cutting) NodesOn(oldStreet int) []int {
	pieces := c.Streets[c.firstPiece[oldStreet]:c.firstPiece[oldStreet+1]]
	nodes := []int{pieces[0].From}
	for _, piece := range pieces {
		nodes = append(nodes, piece.To)
	}
	return nodes
}

// Cut makes a node at each of some spots. It keeps them clear of junctions where
// a vehicle may not stop, and of those with a ban, which a trip that began there would escape.
func (n *Network) Cut(spots []Spot) *Cutting {
	c := cutter{old: n, spots: spots, keepClear: slices.Clone(n.noStopping)}
	for _, ban := range n.bans {
		for _, p := range ban[1:] {
			c.keepClear[n.tail(p)] = true
		}
	}
	c.SpotNodes = make([]int, len(spots))
	c.Network = &Network{
		Nodes:     slices.Clone(n.Nodes),
		Streets:   make([]*roads.Street, 0, len(n.Streets)+len(spots)),
		HasRules:  n.HasRules,
		midStreet: slices.Clone(n.midStreet),
	}
	c.firstPiece = make([]int, 0, len(n.Streets)+1)
	byStreet := map[int][]int{}
	for s, spot := range spots {
		byStreet[spot.Street] = append(byStreet[spot.Street], s)
	}
	for street, class := range n.Classes {
		c.firstPiece = append(c.firstPiece, len(c.Streets))
		c.cutStreet(street, byStreet[street])
		for len(c.Classes) < len(c.Streets) {
			c.Classes = append(c.Classes, class)
		}
	}
	c.firstPiece = append(c.firstPiece, len(c.Streets))
	for _, ban := range n.bans {
		c.bans = append(c.bans, c.cutBan(ban))
	}
	c.indexExits()
	c.markNodes()
	return &c.Cutting
}

type cutter struct {
	Cutting
	old       *Network
	spots     []Spot
	keepClear []bool // by old node
}

// cutStreet adds the pieces of an old street, given the numbers of the spots on it.
func (c *cutter) cutStreet(number int, spots []int) {
	street := c.old.Streets[number]
	if len(spots) == 0 {
		c.Streets = append(c.Streets, street)
		return
	}
	slices.SortStableFunc(spots, func(a, b int) int { return cmp.Compare(c.spots[a].Along, c.spots[b].Along) })
	rest := c.old.Shape(number)
	whole := max(segments.Length(rest), 1e-9)
	last, lastAlong := street.From, 0.0
	for _, s := range spots {
		along := c.spots[s].Along
		if c.keepClear[street.From] {
			along = max(along, min(clearanceMetres, whole/2))
		}
		if c.keepClear[street.To] {
			along = min(along, max(whole-clearanceMetres, whole/2))
		}
		switch {
		case along-lastAlong <= mergeMetres && (last != street.From || !c.keepClear[last]):
			c.SpotNodes[s] = last
		case whole-along <= mergeMetres && !c.keepClear[street.To]:
			c.SpotNodes[s] = street.To
		default:
			var head []roads.Node
			head, rest = split(rest, along-lastAlong)
			node := len(c.Nodes)
			c.Nodes = append(c.Nodes, rest[0])
			c.midStreet = append(c.midStreet, !street.OneWay)
			c.Streets = append(c.Streets, piece(*street, last, node, head, lastAlong/whole, along/whole))
			c.SpotNodes[s] = node
			last, lastAlong = node, along
		}
	}
	c.Streets = append(c.Streets, piece(*street, last, street.To, rest, lastAlong/whole, 1))
}

// cutBan returns a ban in terms of pieces. It needs only the last piece of
// its first street and the first piece of its last.
func (c *cutter) cutBan(ban []passage) []passage {
	var cut []passage
	for i, p := range ban {
		var pieces []passage
		for street := c.firstPiece[p.street()]; street < c.firstPiece[p.street()+1]; street++ {
			pieces = append(pieces, forwards(street)+p%2)
		}
		if p.isBackward() {
			slices.Reverse(pieces)
		}
		switch i {
		case 0:
			pieces = pieces[len(pieces)-1:]
		case len(ban) - 1:
			pieces = pieces[:1]
		}
		cut = append(cut, pieces...)
	}
	return cut
}

// split returns the shapes before and after a point so far along one.
func split(shape []roads.Node, metres float64) (head, rest []roads.Node) {
	n := 1
	for ; n < len(shape)-1 && metres > shape[n-1].MetresTo(shape[n]); n++ {
		metres -= shape[n-1].MetresTo(shape[n])
	}
	at := segments.Between(shape[n-1], shape[n], metres/max(shape[n-1].MetresTo(shape[n]), 1e-9))
	point := []roads.Node{{Lat: math.Round(at.Lat*1e7) / 1e7, Lon: math.Round(at.Lon*1e7) / 1e7}}
	return slices.Concat(shape[:n], point), slices.Concat(point, shape[n:])
}

// piece is the part of a street between two shares of its length. It is the ends that are
// rounded, to whole metres and tenths of a second, so that the pieces add up to the whole.
func piece(street roads.Street, from, to int, shape []roads.Node, firstShare, lastShare float64) *roads.Street {
	part := func(amount, stepsPerUnit float64) float64 {
		steps := amount * stepsPerUnit
		start, end := math.Floor(steps*firstShare), steps
		if lastShare < 1 {
			end = math.Floor(steps * lastShare)
		}
		return math.Round(1000*(end-start)) / (1000 * stepsPerUnit)
	}
	street.From, street.To = from, to
	street.Bends = shape[1 : len(shape)-1]
	street.Metres = part(street.Metres, 1)
	street.Seconds = part(street.Seconds, 10)
	street.SecondsBack = part(street.SecondsBack, 10)
	return &street
}
