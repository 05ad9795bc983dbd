package ridematch

import (
	"io"
	"path/filepath"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/jsondoc"
)

// Write writes a valid instance as JSON, one person a line. If roadsPath is not
// empty, it is written in place of the roads, and must be absolute or relative
// to where the instance will be.
func (in *Instance) Write(w io.Writer, roadsPath string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	doc := jsondoc.Instance(Kind, instanceFormat, in.Name)
	doc.Field("destination", in.Destination)
	doc.Field("prize", in.Prize)
	jsondoc.List(doc, "drivers", in.Drivers)
	passengers := slices.Clone(in.Passengers)
	for i, p := range passengers {
		passengers[i].Points = append([]int{}, p.Points...) // never null
	}
	jsondoc.List(doc, "passengers", passengers)
	switch {
	case roadsPath != "":
		doc.Line("roads", filepath.ToSlash(roadsPath))
	case in.Roads.HasCoordinates():
		doc.Line("roads", in.Roads)
	default:
		metres, seconds := matrices(in.Roads)
		jsondoc.List(doc, "distance", metres)
		if seconds != nil {
			jsondoc.List(doc, "time", seconds)
		}
	}
	return doc.Write(w)
}

// matrices has nil where there is no arc. seconds is nil if no arc has a time.
func matrices(g *roads.Graph) (metres, seconds [][]*float64) {
	square := func() [][]*float64 {
		matrix := make([][]*float64, g.NumNodes())
		for i := range matrix {
			matrix[i] = make([]*float64, g.NumNodes())
			matrix[i][i] = new(0.0)
		}
		return matrix
	}
	metres = square()
	for a := range g.NumArcs() {
		arc := g.Arc(a)
		metres[arc.From][arc.To] = &arc.Metres
		if arc.HasSeconds {
			if seconds == nil {
				seconds = square()
			}
			seconds[arc.From][arc.To] = &arc.Seconds
		}
	}
	return metres, seconds
}
