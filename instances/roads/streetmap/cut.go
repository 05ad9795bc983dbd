package streetmap

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
)

const (
	// sameSpot is the distance along a street within which spots share a node.
	sameSpot = 2
	// clearance keeps a spot back from a junction where cars may not stop.
	clearance = 15
)

// Cut returns the map with a node at each of some spots, and those nodes. The old nodes keep their numbers.
func (m *Map) Cut(spots []Spot) (*Map, []int, error) {
	c := cutter{Map: m, spots: spots, numbers: make([]int, len(spots))}
	for n := range m.NumNodes() {
		c.nodes = append(c.nodes, m.Node(n))
	}
	byStreet := map[int][]int{}
	for s, spot := range spots {
		byStreet[spot.Street] = append(byStreet[spot.Street], s)
	}
	for i, street := range m.streets {
		on := byStreet[i]
		slices.SortStableFunc(on, func(a, b int) int { return cmp.Compare(spots[a].Along, spots[b].Along) })
		c.cut(street, on)
	}
	g, err := roads.FromStreets(m.Attribution(), c.nodes, c.pieces)
	if err != nil {
		return nil, nil, err
	}
	return New(g), c.numbers, nil
}

type cutter struct {
	*Map
	spots   []Spot
	numbers []int
	nodes   []roads.Node
	pieces  []roads.Street
}

// cut adds the pieces of a street, given the spots on it in order.
func (c *cutter) cut(street roads.Street, on []int) {
	if len(on) == 0 {
		c.pieces = append(c.pieces, street)
		return
	}
	rest := c.Shape(street)
	whole, from, done := segments.Length(rest), street.From, 0.0
	for _, s := range on {
		along := c.spots[s].Along
		if !c.MayStop(street.From) {
			along = max(along, min(clearance, whole/2))
		}
		if !c.MayStop(street.To) {
			along = min(along, max(whole-clearance, whole/2))
		}
		switch {
		case along-done <= sameSpot && (from != street.From || c.MayStop(from)):
			c.numbers[s] = from
		case whole-along <= sameSpot && c.MayStop(street.To):
			c.numbers[s] = street.To
		default:
			var head []roads.Node
			head, rest = split(rest, along-done)
			c.numbers[s], c.nodes = len(c.nodes), append(c.nodes, rest[0])
			c.pieces = append(c.pieces, piece(street, from, c.numbers[s], head, done/max(whole, 1e-9), along/max(whole, 1e-9)))
			from, done = c.numbers[s], along
		}
	}
	c.pieces = append(c.pieces, piece(street, from, street.To, rest, done/max(whole, 1e-9), 1))
}

// split returns the shapes before and after a point so far along one.
func split(shape []roads.Node, metres float64) (head, rest []roads.Node) {
	n := 1
	for ; n < len(shape)-1 && metres > shape[n-1].MetresTo(shape[n]); n++ {
		metres -= shape[n-1].MetresTo(shape[n])
	}
	a, b := shape[n-1], shape[n]
	share := min(metres/max(a.MetresTo(b), 1e-9), 1)
	between := func(x, y float64) float64 { return math.Round((x+share*(y-x))*1e7) / 1e7 }
	point := []roads.Node{{Lat: between(a.Lat, b.Lat), Lon: between(a.Lon, b.Lon)}}
	return slices.Concat(shape[:n], point), slices.Concat(point, shape[n:])
}

// piece is the part of a street between two shares of its length. Rounding is of the ends, so that the pieces add up to the whole.
func piece(street roads.Street, from, to int, shape []roads.Node, first, last float64) roads.Street {
	part := func(amount, per float64) float64 {
		end := amount * per
		if last < 1 {
			end = math.Floor(end * last)
		}
		return math.Round(1000*(end-math.Floor(amount*per*first))) / (1000 * per)
	}
	street.From, street.To, street.Bends = from, to, shape[1:len(shape)-1]
	street.Metres, street.Seconds, street.SecondsBack = part(street.Metres, 1), part(street.Seconds, 10), part(street.SecondsBack, 10)
	return street
}
