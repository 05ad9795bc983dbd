package ridematch

import (
	"encoding/json"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/jsondoc"
	"github.com/carona/carona/internal/number"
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
	in.writeOptions(doc)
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

// writeOptions writes those of the instance's optional fields that are set.
func (in *Instance) writeOptions(doc *jsondoc.Document) {
	together := make([][]int, len(in.Together))
	for n, list := range in.Together {
		together[n] = append([]int{}, list...) // never null
	}
	for _, field := range []struct {
		name  string
		value any
		set   bool
	}{
		{"speed_kmh", in.SpeedKMH, in.SpeedKMH != 0},
		{"stop_seconds", in.StopSeconds, in.StopSeconds != 0},
		{"car_cost", in.CarCost, in.CarCost != 0},
		{"round_trip", in.RoundTrip, in.RoundTrip},
		{"legs", in.Legs, in.Legs != Shortest},
		{"together", together, len(together) > 0},
		{"apart", in.Apart, len(in.Apart) > 0},
	} {
		if field.set {
			doc.Field(field.name, field.value)
		}
	}
}

// MarshalJSON leaves out a MaxLength that is infinite.
func (d Driver) MarshalJSON() ([]byte, error) {
	type fields Driver // the same, without this method
	if !math.IsInf(d.MaxLength, 1) {
		return json.Marshal(fields(d))
	}
	return json.Marshal(struct {
		fields
		MaxLength *float64 `json:"max_length,omitempty"`
	}{fields: fields(d)})
}

// MarshalJSON writes [from, to], with null for an open end.
func (w Window) MarshalJSON() ([]byte, error) {
	return json.Marshal([]*float64{number.OrNil(w.From), number.OrNil(w.To)})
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
