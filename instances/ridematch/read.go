package ridematch

import (
	"cmp"
	"io"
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
	j.Object(
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		input.Field{Name: "name", Read: func() { in.Name = j.Text() }},
		source.Roads(j), source.Distance(j), source.Time(j),
		input.Field{Name: "destination", Required: true, Read: func() { in.Destination = j.Int() }},
		input.Field{Name: "prize", Required: true, Read: func() { in.Prize = j.Float() }},
		input.Field{Name: "drivers", Required: true, Read: func() { in.Drivers = input.Items(j, maxDrivers, readDriver) }},
		input.Field{Name: "passengers", Required: true, Read: func() { in.Passengers = input.Items(j, maxPassengers, readPassenger) }},
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	err := source.Resolve(filepath.Dir(file.Name))
	if in.Roads, in.RoadsFile = source.Graph, source.File; err == nil && source.Metres != nil {
		in.Roads, err = roads.FromMatrix(source.Metres, source.Seconds)
	}
	return in, err
}

func readDriver(j *input.JSON) (d Driver) {
	j.Object(
		input.Field{Name: "origin", Required: true, Read: func() { d.Origin = j.Int() }},
		input.Field{Name: "seats", Required: true, Read: func() { d.Seats = j.Int() }},
		input.Field{Name: "max_length", Required: true, Read: func() { d.MaxLength = j.Float() }},
	)
	return d
}

func readPassenger(j *input.JSON) (p Passenger) {
	j.Object(
		input.Field{Name: "origin", Required: true, Read: func() { p.Origin = j.Int() }},
		input.Field{Name: "points", Required: true, Read: func() { p.Points = input.Items(j, maxPoints, (*input.JSON).Int) }},
	)
	return p
}
