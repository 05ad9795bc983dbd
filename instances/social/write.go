package social

import (
	"io"

	"github.com/carona/carona/internal/jsondoc"
)

// Write writes a valid instance as JSON.
func (in *Instance) Write(w io.Writer) error {
	if err := in.Validate(); err != nil {
		return err
	}
	doc := jsondoc.Instance(Kind, instanceFormat, in.Name)
	doc.Field("nodes", in.Nodes)
	doc.Field("source", in.Source)
	doc.Field("target", in.Target)
	doc.Field("riders", in.Riders)
	doc.Field("alpha", in.Alpha)
	jsondoc.List(doc, "candidates", in.Candidates)
	arcs := make([][3]float64, len(in.Arcs))
	for a, arc := range in.Arcs {
		arcs[a] = [3]float64{float64(arc.From), float64(arc.To), arc.Length}
	}
	jsondoc.List(doc, "arcs", arcs)
	return doc.Write(w)
}
