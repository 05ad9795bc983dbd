package streetmap

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"

	"github.com/carona/carona/instances/roads"
)

// metresPerDegree is that of latitude on the sphere that distances are measured on.
const metresPerDegree = orb.EarthRadius * math.Pi / 180

// Spot is the point of a street that is nearest some place.
type Spot struct {
	Street int
	// Along is how far it is from the street's From, by its shape. Away is how far it is from the place.
	Along, Away float64
}

// Search is a place, and the spots near it on the streets where a car may stop.
type Search struct {
	Place roads.Node
	// Found gets a spot for each street within All metres, and the nearest if it is within Any. The nearest is first.
	All, Any float64
	Found    []Spot
}

// Point makes a Search fit a quadtree.
func (s *Search) Point() orb.Point { return orb.Point{s.Place.Lon, s.Place.Lat} }

// Find fills in some searches, in one pass over the map.
func (m *Map) Find(searches []Search) {
	tree, reach := quadtree.New(orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}), 0.0
	for s := range searches {
		_ = tree.Add(&searches[s]) // a point that is not on the globe is near nothing
		reach = max(reach, searches[s].All, searches[s].Any)
	}
	var near []orb.Pointer
	for i, street := range m.streets {
		if street.NoStopping {
			continue
		}
		shape := m.Shape(street)
		near = tree.InBound(near[:0], around(shape, reach))
		for _, pointer := range near {
			s := pointer.(*Search)
			along, away := project(shape, s.Place)
			s.offer(Spot{i, along, away})
		}
	}
}

func (s *Search) offer(spot Spot) {
	switch {
	case spot.Away > max(s.All, s.Any):
	case len(s.Found) > 0 && spot.Away < s.Found[0].Away:
		if spot, s.Found[0] = s.Found[0], spot; spot.Away <= s.All {
			s.Found = append(s.Found, spot)
		}
	case len(s.Found) == 0 || spot.Away <= s.All:
		s.Found = append(s.Found, spot)
	}
}

func around(shape []roads.Node, metres float64) orb.Bound {
	first := orb.Point{shape[0].Lon, shape[0].Lat}
	bound := first.Bound()
	for _, n := range shape {
		bound = bound.Extend(orb.Point{n.Lon, n.Lat})
	}
	lat := 1.01 * metres / metresPerDegree
	lon := lat / max(math.Cos(min(max(-bound.Bottom(), bound.Top())+lat, 90)*math.Pi/180), 1e-6)
	return orb.Bound{Min: orb.Point{bound.Left() - lon, bound.Bottom() - lat}, Max: orb.Point{bound.Right() + lon, bound.Top() + lat}}
}

// project finds the point of a shape that is nearest a place, taking the ground near it to be flat.
func project(shape []roads.Node, place roads.Node) (along, away float64) {
	narrowing, nearest, share := math.Cos(place.Lat*math.Pi/180), 0, 0.0
	away = math.Inf(1)
	for n, b := range shape[1:] {
		a := shape[n]
		x, y, dx, dy := (place.Lon-a.Lon)*narrowing, place.Lat-a.Lat, (b.Lon-a.Lon)*narrowing, b.Lat-a.Lat
		t := max(0, min((x*dx+y*dy)/max(dx*dx+dy*dy, 1e-30), 1))
		if metres := metresPerDegree * math.Hypot(x-t*dx, y-t*dy); metres < away {
			away, nearest, share = metres, n, t
		}
	}
	return length(shape[:nearest+1]) + share*length(shape[nearest:nearest+2]), away
}

func length(shape []roads.Node) (metres float64) {
	for n := 1; n < len(shape); n++ {
		metres += shape[n-1].MetresTo(shape[n])
	}
	return metres
}
