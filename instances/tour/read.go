package tour

import (
	"cmp"
	"io"

	"github.com/carona/carona/internal/input"
)

// instanceFormat is the newest version of the JSON form. A file that names none is version 1.
const instanceFormat = 1

// Open reads and validates an instance in JSON, in the paper's format or in
// TSPLIB's. Its errors name the file, the place and the cause.
func Open(path string) (*Instance, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r, which path names.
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
	return parseTSPLIB(file)
}

func parseJSON(file *input.File) (*Instance, error) {
	in, j := &Instance{}, file.JSON()
	readRow := func(j *input.JSON) []float64 { return input.Items(j, maxCities, (*input.JSON).Float) }
	j.Object(
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		input.Field{Name: "name", Read: func() { in.Name = j.Text() }},
		input.Field{Name: "capacity", Required: true, Read: func() { in.Capacity = j.Int() }},
		input.Field{Name: "costs", Required: true, Read: func() { in.Costs = input.Items(j, maxCities, readRow) }},
		input.Field{Name: "lanes", Read: func() { in.Lanes = input.Items(j, maxLanes, readLane) }},
		input.Field{Name: "passengers", Read: func() { in.Passengers = input.Items(j, maxPassengers, readPassenger) }},
	)
	return in, j.Finish()
}

func readLane(j *input.JSON) (l Lane) {
	j.Object(
		input.Field{Name: "from", Required: true, Read: func() { l.From = j.Int() }},
		input.Field{Name: "to", Required: true, Read: func() { l.To = j.Int() }},
		input.Field{Name: "discount", Required: true, Read: func() { l.Discount = j.Float() }},
	)
	return l
}

func readPassenger(j *input.JSON) (p Passenger) {
	j.Object(
		input.Field{Name: "origin", Required: true, Read: func() { p.Origin = j.Int() }},
		input.Field{Name: "destination", Required: true, Read: func() { p.Destination = j.Int() }},
		input.Field{Name: "budget", Required: true, Read: func() { p.Budget = j.Float() }},
	)
	return p
}
