package tour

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
	doc.Field("capacity", in.Capacity)
	jsondoc.List(doc, "costs", in.Costs)
	jsondoc.List(doc, "lanes", in.Lanes)
	jsondoc.List(doc, "passengers", in.Passengers)
	return doc.Write(w)
}
