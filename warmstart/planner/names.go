package planner

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"

	"github.com/carona/carona/instances/roads"
)

const (
	// nameSpacingMetres is the most between two of the points that stand for a street.
	nameSpacingMetres = 40
	// farthestNameMetres is how far away a street may be and still help to find a place.
	farthestNameMetres = 3000
)

// nameIndex finds the nearest street that has a name.
type nameIndex struct {
	tree *quadtree.Quadtree
	// narrowing is the length of a degree of longitude, in degrees of latitude.
	narrowing float64
}

// namedPoint is a point of a street.
type namedPoint struct {
	at   roads.Node
	flat orb.Point
	name string
}

func (p *namedPoint) Point() orb.Point { return p.flat }

// newNameIndex takes the ground to be flat about a latitude.
func newNameIndex(g *roads.Graph, latitude float64) *nameIndex {
	globe := orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}
	index := &nameIndex{tree: quadtree.New(globe), narrowing: math.Cos(latitude * math.Pi / 180)}
	added := map[roads.Node]bool{}
	for _, street := range g.Streets() {
		if street.Name == "" {
			continue
		}
		for _, at := range pointsAlong(g.Shape(street)) {
			if !added[at] {
				added[at] = true
				_ = index.tree.Add(&namedPoint{at, index.flatten(at), street.Name}) // every node is on the globe
			}
		}
	}
	return index
}

// pointsAlong cuts a shape into short pieces, and returns the middle of each.
func pointsAlong(shape []roads.Node) (points []roads.Node) {
	for n, to := range shape[1:] {
		from := shape[n]
		pieces := math.Ceil(from.MetresTo(to) / nameSpacingMetres)
		for k := range int(pieces) {
			share := (float64(k) + 0.5) / pieces
			lat := from.Lat + share*(to.Lat-from.Lat)
			lon := from.Lon + share*(to.Lon-from.Lon)
			points = append(points, roads.Node{Lat: lat, Lon: lon})
		}
	}
	return points
}

func (x *nameIndex) flatten(at roads.Node) orb.Point { return orb.Point{at.Lon * x.narrowing, at.Lat} }

// nearest returns the name, or "" if no street that has one is near.
func (x *nameIndex) nearest(at roads.Node) string {
	found, ok := x.tree.Find(x.flatten(at)).(*namedPoint)
	if !ok || found.at.MetresTo(at) > farthestNameMetres {
		return ""
	}
	return found.name
}
