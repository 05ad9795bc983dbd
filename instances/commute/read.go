package commute

import (
	"cmp"
	"io"
	"path/filepath"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/internal/input"
)

// instanceFormat is the newest version of the JSON form. A file that names none is version 1.
const instanceFormat = 1

// Open reads and validates an instance in JSON, the matrix file of Lima and Saúde, an open or closed VRP in the
// format of VRPLIB, or one of Solomon's files. Its errors name the file, the place and the cause.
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
	case solomonOpening.Match(file.Text):
		return parseSolomon(file)
	case file.StartsWithNumber():
		return parsePaper(file)
	}
	return parseVRPLIB(file)
}

func parseJSON(file *input.File) (*Instance, error) {
	in := &Instance{}
	j := file.JSON()
	var source roadsource.Source
	source.Object(j,
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		textField(j, "name", &in.Name),
		input.Field{Name: "speed_kmh", Read: func() {
			in.SpeedKMH = j.Float()
			if in.SpeedKMH <= 0 {
				j.Failf("the speed must be above 0, not %v", in.SpeedKMH)
			}
		}},
		required(wholeField(j, "hub", &in.Hub)),
		textField(j, "goal", &in.Goal),
		required(numberField(j, "fare_per_km", &in.FarePerKM)),
		numberField(j, "stop_seconds", &in.StopSeconds),
		flagField(j, "shared_stops", &in.SharedStops),
		optionalField(j, "distance_tolerance", &in.DistanceTolerance),
		optionalField(j, "time_tolerance", &in.TimeTolerance),
		optionalField(j, "extra_metres", &in.ExtraMetres),
		optionalField(j, "extra_seconds", &in.ExtraSeconds),
		optionalField(j, "route_margin", &in.RouteMargin),
		optionalField(j, "total_margin", &in.TotalMargin),
		required(listField(j, "vehicles", maxVehicles, &in.Vehicles, readVehicle)),
		required(listField(j, "passengers", maxPassengers, &in.Passengers, readPassenger)),
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	err := source.Resolve(filepath.Dir(file.Name))
	in.Roads = source.Graph
	in.RoadsFile = source.File
	in.Distance = source.Metres
	in.Time = source.Seconds
	return in, err
}

func readVehicle(j *input.JSON) (v Vehicle) {
	j.Object(
		required(textField(j, "name", &v.Name)),
		required(wholeField(j, "seats", &v.Seats)),
		required(numberField(j, "cost_per_km", &v.CostPerKM)),
		optionalWholeField(j, "count", &v.Count),
		optionalWholeField(j, "origin", &v.Origin),
	)
	return v
}

func readPassenger(j *input.JSON) (p Passenger) {
	j.Object(
		required(wholeField(j, "origin", &p.Origin)),
		input.Field{Name: "pickup", Read: func() { p.Pickup = readWindow(j) }},
		input.Field{Name: "arrival", Read: func() { p.Arrival = readWindow(j) }},
		optionalWholeField(j, "seats", &p.Seats),
		flagField(j, "required", &p.Required),
		optionalField(j, "max_metres", &p.MaxMetres),
		optionalField(j, "max_seconds", &p.MaxSeconds),
	)
	return p
}

func readWindow(j *input.JSON) *Window {
	from, to := j.Window()
	return &Window{from, to}
}
