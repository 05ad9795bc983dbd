package ridematch

import (
	"bytes"
	"encoding/json"
	"io"
	"path/filepath"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Write writes a valid instance as JSON, one person a line. If roadsPath is not
// empty, it is written in place of the roads, and must be absolute or relative
// to where the instance will be.
func (in *Instance) Write(w io.Writer, roadsPath string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	var doc document
	doc.field("{", "problem", Kind)
	doc.field(", ", "format", instanceFormat)
	doc.field(", ", "name", in.Name)
	doc.field(", ", "destination", in.Destination)
	doc.field(", ", "prize", in.Prize)
	writeList(&doc, "drivers", in.Drivers)
	passengers := slices.Clone(in.Passengers)
	for i, p := range passengers {
		passengers[i].Points = append([]int{}, p.Points...) // never null
	}
	writeList(&doc, "passengers", passengers)
	switch {
	case roadsPath != "":
		doc.field(",\n ", "roads", filepath.ToSlash(roadsPath))
	case in.Roads.HasCoordinates():
		doc.field(",\n ", "roads", in.Roads)
	default:
		metres, seconds := matrices(in.Roads)
		writeList(&doc, "distance", metres)
		if seconds != nil {
			writeList(&doc, "time", seconds)
		}
	}
	if doc.WriteString("}\n"); doc.err != nil {
		return doc.err
	}
	_, err := doc.WriteTo(w)
	return err
}

// document is JSON with chosen line breaks.
type document struct {
	bytes.Buffer
	err error
}

func (d *document) value(before string, v any) {
	text, err := json.Marshal(v)
	if err != nil {
		d.err = err
	}
	d.WriteString(before)
	d.Write(text)
}

func (d *document) field(before, name string, v any) { d.value(before+`"`+name+`": `, v) }

func writeList[T any](d *document, name string, items []T) {
	d.WriteString(",\n \"" + name + "\": [")
	separator := "\n  "
	for _, item := range items {
		d.value(separator, item)
		separator = ",\n  "
	}
	d.WriteString("]")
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
