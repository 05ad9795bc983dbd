package ridematch

import (
	"cmp"
	"errors"
	"io"
	"math"
	"path/filepath"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

const (
	// instanceFormat is the newest version of the file format. A file that names none is version 1.
	instanceFormat = 1
	// maxMatrixSide repeats the limit of package roads, to refuse before the memory is spent.
	maxMatrixSide = 4_000
)

// Open reads and validates a JSON instance. Its errors name the file, the place and the cause.
func Open(path string) (*Instance, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	return parseInstance(file)
}

// Read is like [Open] for the content of r. path names it in errors, and is
// what a roads file is relative to.
func Read(r io.Reader, path string) (*Instance, error) {
	file, err := input.Read(path, r)
	if err != nil {
		return nil, err
	}
	return parseInstance(file)
}

func parseInstance(file *input.File) (*Instance, error) {
	in, j := &Instance{}, file.JSON()
	var source roadSource
	j.Object(
		j.Problem(Kind),
		j.Format(instanceFormat, new(int)),
		input.Field{Name: "name", Read: func() { in.Name = j.Text() }},
		input.Field{Name: "roads", Read: func() { source.readRoads(j) }},
		input.Field{Name: "distance", Read: func() { source.metres = readMatrix(j) }},
		input.Field{Name: "time", Read: func() { source.seconds = readMatrix(j) }},
		input.Field{Name: "destination", Required: true, Read: func() { in.Destination = j.Int() }},
		input.Field{Name: "prize", Required: true, Read: func() { in.Prize = j.Float() }},
		input.Field{Name: "drivers", Required: true, Read: func() { in.Drivers = input.Items(j, maxDrivers, readDriver) }},
		input.Field{Name: "passengers", Required: true, Read: func() { in.Passengers = input.Items(j, maxPassengers, readPassenger) }},
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	in.Name = cmp.Or(in.Name, file.Stem())
	if err := source.resolve(in, filepath.Dir(file.Name)); err != nil {
		return nil, file.Locate(err)
	}
	if err := in.Validate(); err != nil {
		return nil, file.Locate(err)
	}
	return in, nil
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

func readMatrix(j *input.JSON) [][]float64 {
	return input.Items(j, maxMatrixSide, func(*input.JSON) []float64 {
		return input.Items(j, maxMatrixSide, func(*input.JSON) float64 {
			if j.Null() {
				return math.Inf(1)
			}
			return j.Float()
		})
	})
}

// roadSource is whichever way an instance gives its roads.
type roadSource struct {
	inline          *roads.Graph
	path            string
	metres, seconds [][]float64
}

func (s *roadSource) readRoads(j *input.JSON) {
	if j.IsString() {
		s.path = j.Text()
		return
	}
	s.inline = &roads.Graph{}
	j.Embedded(s.inline.UnmarshalJSON)
}

func (s *roadSource) resolve(in *Instance, dir string) (err error) {
	switch hasRoads := s.inline != nil || s.path != ""; {
	case hasRoads && s.metres != nil:
		return input.At("distance", `give either "roads" or a "distance" matrix, not both`)
	case s.seconds != nil && s.metres == nil:
		return input.At("time", `a "time" matrix needs a "distance" matrix`)
	case s.metres != nil:
		in.Roads, err = roads.FromMatrix(s.metres, s.seconds)
	case s.path != "":
		if in.RoadsFile = filepath.FromSlash(s.path); !filepath.IsAbs(in.RoadsFile) {
			in.RoadsFile = filepath.Join(dir, in.RoadsFile)
		}
		in.Roads, err = roads.Open(in.RoadsFile)
		// A file that can't be read at all is the mistake of the instance that names it.
		if mistake, ok := errors.AsType[*input.Error](err); ok && mistake.Line == 0 {
			return input.At("roads", "%v", err)
		}
	default:
		in.Roads = s.inline
	}
	return err
}
