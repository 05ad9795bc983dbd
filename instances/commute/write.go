package commute

import (
	"encoding/json"
	"io"
	"math"
	"path/filepath"

	"github.com/carona/carona/internal/jsondoc"
)

// Write writes a valid instance as JSON, one passenger a line. If roadsPath is not
// empty, it is written in place of the roads, and must be absolute or relative
// to where the instance will be.
func (in *Instance) Write(w io.Writer, roadsPath string) error {
	if err := in.Validate(); err != nil {
		return err
	}
	doc := jsondoc.Instance(Kind, instanceFormat, in.Name)
	doc.Field("hub", in.Hub)
	if in.Goal != "" {
		doc.Field("goal", in.Goal)
	}
	doc.Line("fare_per_km", in.FarePerKM)
	for _, f := range []struct {
		name  string
		value *float64
	}{
		{"speed_kmh", unless(0, in.SpeedKMH)}, {"stop_seconds", unless(0, in.StopSeconds)},
		{"distance_tolerance", in.DistanceTolerance}, {"time_tolerance", in.TimeTolerance},
		{"extra_metres", in.ExtraMetres}, {"extra_seconds", in.ExtraSeconds},
		{"route_margin", in.RouteMargin}, {"total_margin", in.TotalMargin},
	} {
		if f.value != nil {
			doc.Field(f.name, f.value)
		}
	}
	if in.SharedStops {
		doc.Field("shared_stops", true)
	}
	jsondoc.List(doc, "vehicles", in.Vehicles)
	jsondoc.List(doc, "passengers", in.Passengers)
	switch {
	case in.Roads == nil:
		jsondoc.List(doc, "distance", withNulls(in.Distance))
		if in.Time != nil {
			jsondoc.List(doc, "time", withNulls(in.Time))
		}
	case roadsPath != "":
		doc.Line("roads", filepath.ToSlash(roadsPath))
	default:
		doc.Line("roads", in.Roads)
	}
	return doc.Write(w)
}

// MarshalJSON writes [from, to], with null for an open end.
func (w Window) MarshalJSON() ([]byte, error) {
	return json.Marshal([]*float64{unless(math.Inf(-1), w.From), unless(math.Inf(1), w.To)})
}

func unless(absent, x float64) *float64 {
	if x == absent {
		return nil
	}
	return &x
}

func withNulls(matrix [][]float64) [][]*float64 {
	rows := make([][]*float64, len(matrix))
	for i, row := range matrix {
		for _, x := range row {
			rows[i] = append(rows[i], unless(math.Inf(1), x))
		}
	}
	return rows
}
