package streetmap

import (
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
)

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

// Find fills in some searches.
func (m *Map) Find(searches []Search) {
	shapes := make([][]roads.Node, len(m.streets))
	for i, street := range m.streets {
		if !street.NoStopping {
			shapes[i] = m.Shape(street)
		}
	}
	index := segments.NewIndex(shapes)
	for i := range searches {
		s := &searches[i]
		seen := map[int]bool{}
		for hit := range index.Near(s.Place, max(s.All, s.Any)) {
			if len(s.Found) > 0 && hit.Away > s.All {
				break
			}
			if !seen[hit.Line] {
				seen[hit.Line] = true
				s.Found = append(s.Found, Spot{Street: hit.Line, Along: index.Along(hit), Away: hit.Away})
			}
		}
	}
}
