package warmstart

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/results"
)

// libraryFormat is the form in which a public library of instances keeps its solutions.
type libraryFormat struct {
	name, problem string
	// marker matches the beginning of such a file.
	marker *regexp.Regexp
	read   func(s *input.Stream, in instances.Instance) (solution any, err error)
	// write and accepts are nil for a form that is only read.
	write func(w io.Writer, in instances.Instance, solution any) error
	// accepts returns an error for an instance of the problem whose solutions the form can't hold.
	accepts func(in instances.Instance) error
}

var tourMarker = regexp.MustCompile(`(?im)^\s*(TOUR_SECTION\b|TYPE\s*:\s*TOUR\s*$)`)

var libraryFormats = []libraryFormat{
	{
		name:    "a TSPLIB tour",
		problem: tour.Kind,
		marker:  tourMarker,
		read: func(s *input.Stream, in instances.Instance) (any, error) {
			return tour.ReadTSPLIB(s, s.Name, in.(*tour.Instance))
		},
		write: func(w io.Writer, in instances.Instance, solution any) error {
			s, _ := solution.(*tour.Solution)
			return s.WriteTSPLIB(w, in.(*tour.Instance))
		},
		accepts: func(in instances.Instance) error {
			if len(in.(*tour.Instance).Passengers) > 0 {
				return errors.New("a TSPLIB tour can't say who rides, and this instance has passengers")
			}
			return nil
		},
	},
	{
		name:    "a CVRPLIB solution",
		problem: commute.Kind,
		marker:  regexp.MustCompile(`(?im)^\s*Route\s*#?\s*\d+\s*:|\A\s*Cost 0\s*\z`),
		read: func(s *input.Stream, in instances.Instance) (any, error) {
			return commute.ReadCVRPLIB(s, s.Name, in.(*commute.Instance))
		},
		write: func(w io.Writer, in instances.Instance, solution any) error {
			s, _ := solution.(*commute.Solution)
			return s.WriteCVRPLIB(w, in.(*commute.Instance))
		},
		accepts: func(in instances.Instance) error { return in.(*commute.Instance).CheckOneVehicle() },
	},
	{
		name:    "an LKH tour",
		problem: commute.Kind,
		marker:  tourMarker,
		read: func(s *input.Stream, in instances.Instance) (any, error) {
			return commute.ReadLKH(s, s.Name, in.(*commute.Instance))
		},
	},
}

// readLibrarySolution returns nil if the stream has none of these forms.
func readLibrarySolution(s *input.Stream, instance instances.Instance) (*results.Record, error) {
	var mismatch error
	for _, format := range libraryFormats {
		if !format.marker.Match(s.Head()) {
			continue
		}
		if format.problem != instance.Kind() {
			const cause = "this is %s, and no solution of a %s instance"
			mismatch = cmp.Or(mismatch, s.Errorf(cause, format.name, instance.Kind()))
			continue
		}
		solution, err := format.read(s, instance)
		if err != nil {
			return nil, err
		}
		return &results.Record{Solution: solution}, nil
	}
	return nil, mismatch
}

// SolutionWriter returns a function that writes a record's solution as TSPLIB does for a tour, or as CVRPLIB does
// for shuttles. It is an error if neither form can hold the solutions of the instance. [OpenSolution] reads both.
func SolutionWriter(instance instances.Instance) (func(io.Writer, *results.Record) error, error) {
	if _, err := newPipeline(instance, Options{}); err != nil {
		return nil, err
	}
	for _, format := range libraryFormats {
		if format.problem != instance.Kind() || format.write == nil {
			continue
		}
		if err := format.accepts(instance); err != nil {
			return nil, err
		}
		return func(w io.Writer, record *results.Record) error {
			if record == nil || record.Solution == nil {
				return errors.New("the record has no solution to write")
			}
			return format.write(w, instance, record.Solution)
		}, nil
	}
	return nil, fmt.Errorf("neither TSPLIB nor CVRPLIB has a form for the solution of a %s instance", instance.Kind())
}
