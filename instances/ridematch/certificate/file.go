package certificate

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
)

const (
	// format is the newest version of the file.
	format = 1
	// maxBytes limits a file after it is unpacked, and maxItems limits each of its lists.
	maxBytes = 128 << 20
	maxItems = 2_000_000
	// maxInteger is the largest that every reader of JSON keeps exact.
	maxInteger = 1<<53 - 1
)

// Open reads a certificate, gzipped or not. Its errors name the file, the place and the cause.
func Open(path string) (*Certificate, error) { return input.OpenWith(path, Read) }

// Read is like [Open] for the content of r, which path names.
func Read(r io.Reader, path string) (*Certificate, error) {
	stream, err := input.NewStream(path, r)
	if err != nil {
		return nil, err
	}
	unpacked := &io.LimitedReader{R: stream, N: maxBytes + 1}
	file, err := input.Read(unpacked, path)
	if unpacked.N == 0 {
		return nil, &input.Error{File: path, Cause: fmt.Sprintf("it is over the limit of %d MiB", maxBytes>>20)}
	}
	if err != nil {
		return nil, err
	}
	c, j := &Certificate{}, file.JSON()
	version := j.Format(format, new(int))
	version.Required = true
	j.Object(
		version,
		j.Problem(ridematch.Kind),
		required("bound", func() { c.Bound = j.Float() }),
		required("parts", func() { c.Parts = input.Items(j, maxItems, readPart) }),
	)
	if err := j.Finish(); err != nil {
		return nil, err
	}
	return c, nil
}

func required(name string, read func()) input.Field {
	return input.Field{Name: name, Required: true, Read: read}
}

func optional(name string, read func()) input.Field { return input.Field{Name: name, Read: read} }

func readPart(j *input.JSON) (p Part) {
	j.Object(
		required("drivers", func() { p.Drivers = input.Items(j, maxItems, (*input.JSON).Int) }),
		required("passengers", func() { p.Passengers = input.Items(j, maxItems, (*input.JSON).Int) }),
		required("gain", func() { p.Gain = readInteger(j) }),
		optional("cuts", func() { p.Cuts = input.Items(j, maxItems, readCut) }),
		required("steps", func() { p.Steps = input.Items(j, maxItems, readStep) }),
	)
	return p
}

func readCut(j *input.JSON) (c Cut) {
	j.Object(
		terms(j, "passengers", &c.Passengers),
		terms(j, "drivers", &c.Drivers),
		required("divisor", func() { c.Divisor = readInteger(j) }),
		required("limit", func() { c.Limit = readInteger(j) }),
	)
	return c
}

func readStep(j *input.JSON) (s Step) {
	j.Object(
		required("step", func() {
			s.Kind = Kind(j.Text())
			if !slices.Contains([]Kind{Served, Rides, RidesWith, Detour, Within, Leaf}, s.Kind) {
				j.Failf("there is no step %.40q", s.Kind)
			}
		}),
		optional("passenger", func() { s.Passenger = j.Int() }),
		optional("driver", func() { s.Driver = j.Int() }),
		optional("at_least", func() { s.AtLeast = readInteger(j) }),
		optional("multipliers", func() { s.Multipliers = readMultipliers(j) }),
	)
	return s
}

func readMultipliers(j *input.JSON) *Multipliers {
	m := &Multipliers{}
	j.Object(
		required("scale", func() { m.Scale = readInteger(j) }),
		optional("served", func() { m.Served = readInteger(j) }),
		terms(j, "passengers", &m.Passengers),
		terms(j, "drivers", &m.Drivers),
		terms(j, "roles", &m.Roles),
		terms(j, "cuts", &m.Cuts),
	)
	return m
}

func terms(j *input.JSON, name string, target *[]Term) input.Field {
	return optional(name, func() { *target = input.Items(j, maxItems, readTerm) })
}

func readTerm(j *input.JSON) (t Term) {
	if count := j.List(len(t), func(index int) { t[index] = readInteger(j) }); count != len(t) {
		j.Failf("a term is an index and a number, but this has %d numbers", count)
	}
	return t
}

func readInteger(j *input.JSON) int64 {
	x := j.Float()
	if x != math.Trunc(x) || math.Abs(x) > maxInteger {
		j.Failf("expected a whole number under 2^53 in size, found %v", x)
		return 0
	}
	return int64(x)
}

// Write writes the certificate as JSON.
func (c *Certificate) Write(w io.Writer) error {
	if c == nil || w == nil {
		return errors.New("there is no certificate, or nowhere to write it")
	}
	// A list that is required must not be written as null.
	parts := append([]Part{}, c.Parts...)
	for n := range parts {
		p := &parts[n]
		p.Drivers = append([]int{}, p.Drivers...)
		p.Passengers = append([]int{}, p.Passengers...)
		p.Steps = append([]Step{}, p.Steps...)
	}
	return json.NewEncoder(w).Encode(struct {
		Format  int    `json:"format"`
		Problem string `json:"problem"`
		Certificate
	}{format, ridematch.Kind, Certificate{c.Bound, parts}})
}
