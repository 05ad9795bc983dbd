package commute

import (
	"cmp"
	"io"
	"math"
	"path/filepath"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/internal/input"
)

// instanceFormat is the newest version of the JSON form. A file that names none is version 1.
const instanceFormat = 1

// Open reads and validates an instance in JSON, the paper's matrix file, or an open
// VRP in the format of VRPLIB. Its errors name the file, the place and the cause.
func Open(path string) (*Instance, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r. path names it in errors, and is
// what a roads file is relative to.
func Read(r io.Reader, path string) (*Instance, error) {
	in, err := input.Valid(r, path, parse)
	if err == nil {
		in.Name = cmp.Or(in.Name, input.Stem(path))
	}
	return in, err
}

func parse(file *input.File) (*Instance, error) {
	switch {
	case file.IsJSON():
		return parseJSON(file)
	case file.StartsWithNumber():
		return parsePaper(file)
	}
	return parseOpenVRP(file)
}

func parseJSON(file *input.File) (*Instance, error) {
	in, j := &Instance{}, file.JSON()
	var source roadsource.Source
	j.Object(
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		input.Field{Name: "name", Read: func() { in.Name = j.Text() }},
		source.Roads(j), source.Distance(j), source.Time(j),
		input.Field{Name: "speed_kmh", Read: func() {
			if in.SpeedKMH = j.Float(); in.SpeedKMH <= 0 {
				j.Failf("the speed must be above 0, not %v", in.SpeedKMH)
			}
		}},
		input.Field{Name: "hub", Required: true, Read: func() { in.Hub = j.Int() }},
		input.Field{Name: "goal", Read: func() { in.Goal = Goal(j.Text()) }},
		input.Field{Name: "fare_per_km", Required: true, Read: func() { in.FarePerKM = j.Float() }},
		numberField(j, "stop_seconds", &in.StopSeconds),
		optionalField(j, "distance_tolerance", &in.DistanceTolerance), optionalField(j, "time_tolerance", &in.TimeTolerance),
		optionalField(j, "extra_metres", &in.ExtraMetres), optionalField(j, "extra_seconds", &in.ExtraSeconds),
		optionalField(j, "route_margin", &in.RouteMargin), optionalField(j, "total_margin", &in.TotalMargin),
		input.Field{Name: "vehicles", Required: true, Read: func() { in.Vehicles = input.Items(j, maxVehicles, readVehicle) }},
		input.Field{Name: "passengers", Required: true, Read: func() { in.Passengers = input.Items(j, maxPassengers, readPassenger) }},
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	err := source.Resolve(filepath.Dir(file.Name))
	in.Roads, in.RoadsFile, in.Distance, in.Time = source.Graph, source.File, source.Metres, source.Seconds
	return in, err
}

func numberField(j *input.JSON, name string, x *float64) input.Field {
	return input.Field{Name: name, Read: func() { *x = j.Float() }}
}

func optionalField(j *input.JSON, name string, x **float64) input.Field {
	return input.Field{Name: name, Read: func() { *x = new(j.Float()) }}
}

func readVehicle(j *input.JSON) (v Vehicle) {
	j.Object(
		input.Field{Name: "name", Required: true, Read: func() { v.Name = j.Text() }},
		input.Field{Name: "seats", Required: true, Read: func() { v.Seats = j.Int() }},
		input.Field{Name: "cost_per_km", Required: true, Read: func() { v.CostPerKM = j.Float() }},
		input.Field{Name: "count", Read: func() { v.Count = new(j.Int()) }},
	)
	return v
}

func readPassenger(j *input.JSON) (p Passenger) {
	j.Object(
		input.Field{Name: "origin", Required: true, Read: func() { p.Origin = j.Int() }},
		input.Field{Name: "pickup", Read: func() { p.Pickup = readWindow(j) }},
		input.Field{Name: "arrival", Read: func() { p.Arrival = readWindow(j) }},
		input.Field{Name: "seats", Read: func() { p.Seats = new(j.Int()) }},
		input.Field{Name: "required", Read: func() { p.Required = j.Bool() }},
		optionalField(j, "max_metres", &p.MaxMetres), optionalField(j, "max_seconds", &p.MaxSeconds),
	)
	return p
}

func readWindow(j *input.JSON) *Window {
	ends := [2]float64{math.Inf(-1), math.Inf(1)}
	count := j.List(len(ends), func(end int) {
		if !j.Null() {
			ends[end] = j.Float()
		}
	})
	if count < len(ends) {
		j.Failf("a window is [from, to], in seconds after midnight")
	}
	return &Window{ends[0], ends[1]}
}
