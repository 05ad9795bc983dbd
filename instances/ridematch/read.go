package ridematch

import (
	"cmp"
	"io"
	"math"
	"path/filepath"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// instanceFormat is the newest version of the file format. A file that names none is version 1.
const instanceFormat = 1

// Open reads and validates a JSON instance. Its errors name the file, the place and the cause.
func Open(path string) (*Instance, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r. path names it in errors, and is
// what a roads file is relative to.
func Read(r io.Reader, path string) (*Instance, error) {
	in, err := input.Valid(r, path, parseJSON)
	if err == nil {
		in.Name = cmp.Or(in.Name, input.Stem(path))
	}
	return in, err
}

func parseJSON(file *input.File) (*Instance, error) {
	in, j := &Instance{}, file.JSON()
	var source roadsource.Source
	source.Object(j,
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		optional(j, "name", &in.Name, (*input.JSON).Text),
		required(j, "destination", &in.Destination, (*input.JSON).Int),
		required(j, "prize", &in.Prize, (*input.JSON).Float),
		required(j, "drivers", &in.Drivers, listOf(maxDrivers, readDriver)),
		required(j, "passengers", &in.Passengers, listOf(maxPassengers, readPassenger)),
		optional(j, "speed_kmh", &in.SpeedKMH, readSpeed),
		optional(j, "stop_seconds", &in.StopSeconds, (*input.JSON).Float),
		optional(j, "car_cost", &in.CarCost, (*input.JSON).Float),
		optional(j, "round_trip", &in.RoundTrip, (*input.JSON).Bool),
		optional(j, "legs", &in.Legs, readLegs),
		optional(j, "together", &in.Together, listOf(maxPassengers, listOf(maxPassengers, (*input.JSON).Int))),
		optional(j, "apart", &in.Apart, listOf(maxPairs, readPair)),
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	err := source.Resolve(filepath.Dir(file.Name))
	in.Roads, in.RoadsFile = source.Graph, source.File
	if err == nil && source.Metres != nil {
		in.Roads, err = roads.FromMatrix(source.Metres, source.Seconds)
	}
	return in, err
}

func readDriver(j *input.JSON) Driver {
	d := Driver{MaxLength: math.Inf(1)}
	j.Object(
		required(j, "origin", &d.Origin, (*input.JSON).Int),
		required(j, "seats", &d.Seats, (*input.JSON).Int),
		optional(j, "max_length", &d.MaxLength, (*input.JSON).Float),
		optional(j, "max_seconds", &d.MaxSeconds, readNumber),
		optional(j, "arrival", &d.Arrival, readWindow),
		optional(j, "earliest", &d.Earliest, readNumber),
		optional(j, "leaving", &d.Leaving, readWindow),
		optional(j, "max_length_home", &d.MaxLengthHome, readNumber),
		optional(j, "max_seconds_home", &d.MaxSecondsHome, readNumber),
	)
	if math.IsInf(d.MaxLength, 1) && d.MaxSeconds == nil {
		j.Failf(`the field "max_length" is missing; a driver needs it, or "max_seconds"`)
	}
	return d
}

func readPassenger(j *input.JSON) (p Passenger) {
	j.Object(
		required(j, "origin", &p.Origin, (*input.JSON).Int),
		required(j, "points", &p.Points, listOf(maxPoints, (*input.JSON).Int)),
		optional(j, "seats", &p.Seats, readParty),
		optional(j, "arrival", &p.Arrival, readWindow),
		optional(j, "earliest", &p.Earliest, readNumber),
		optional(j, "max_seconds", &p.MaxSeconds, readNumber),
		optional(j, "leaving", &p.Leaving, readWindow),
		optional(j, "drivers", &p.Drivers, listOf(maxDrivers, (*input.JSON).Int)),
		optional(j, "driver", &p.Driver, func(j *input.JSON) *int { return new(j.Int()) }),
		optional(j, "required", &p.Required, (*input.JSON).Bool),
	)
	return p
}

// readParty refuses a 0, which in a Passenger would mean 1.
func readParty(j *input.JSON) int {
	seats := j.Int()
	if seats < 1 {
		j.Failf("a party takes 1 to %d seats, not %d", maxParty, seats)
	}
	return seats
}

// readSpeed refuses a 0, which in an Instance would mean the default.
func readSpeed(j *input.JSON) float64 {
	kmh := j.Float()
	if kmh <= 0 {
		j.Failf("the speed must be above 0, not %v", kmh)
	}
	return kmh
}

func readLegs(j *input.JSON) Legs {
	if word := j.Text(); word != "shortest" {
		return Legs(word)
	}
	return Shortest
}

func readPair(j *input.JSON) (pair [2]int) {
	count := j.List(len(pair), func(n int) { pair[n] = j.Int() })
	if count < len(pair) {
		j.Failf("expected a pair of passengers")
	}
	return pair
}

func readWindow(j *input.JSON) *Window {
	from, to := j.Window()
	return &Window{from, to}
}

func readNumber(j *input.JSON) *float64 { return new(j.Float()) }

func listOf[T any](limit int, read func(*input.JSON) T) func(*input.JSON) []T {
	return func(j *input.JSON) []T { return input.Items(j, limit, read) }
}

func optional[T any](j *input.JSON, name string, value *T, read func(*input.JSON) T) input.Field {
	return input.Field{Name: name, Read: func() { *value = read(j) }}
}

func required[T any](j *input.JSON, name string, value *T, read func(*input.JSON) T) input.Field {
	field := optional(j, name, value, read)
	field.Required = true
	return field
}
