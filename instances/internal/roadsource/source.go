// Package roadsource is how instances get their roads: from their files, or for a generator.
package roadsource

import (
	"errors"
	"fmt"
	"math"
	"path/filepath"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

// MaxMatrixSide repeats the limit of package roads, to refuse before the memory is spent.
const MaxMatrixSide = 4_000

// Source is whichever way an instance gives its roads.
type Source struct {
	Graph *roads.Graph
	// File is where Graph came from, if it has a file of its own.
	File string
	// Metres and Seconds have +Inf for null.
	Metres, Seconds [][]float64
}

// Roads returns the field that holds a graph, or the path of one.
func (s *Source) Roads(j *input.JSON) input.Field {
	return input.Field{Name: "roads", Read: func() {
		if j.IsString() {
			s.File = filepath.FromSlash(j.Text())
			return
		}
		s.Graph = &roads.Graph{}
		j.Embedded(s.Graph.UnmarshalJSON)
	}}
}

// Distance returns the field that holds a matrix of metres.
func (s *Source) Distance(j *input.JSON) input.Field {
	return input.Field{Name: "distance", Read: func() { s.Metres = readMatrix(j) }}
}

// Time returns the field that holds a matrix of seconds.
func (s *Source) Time(j *input.JSON) input.Field {
	return input.Field{Name: "time", Read: func() { s.Seconds = readMatrix(j) }}
}

func readMatrix(j *input.JSON) [][]float64 {
	first := true
	return input.Items(j, MaxMatrixSide, func(*input.JSON) []float64 {
		row := input.Items(j, MaxMatrixSide, func(*input.JSON) float64 {
			if j.Null() {
				return math.Inf(1)
			}
			return j.Float()
		})
		if first {
			// A matrix is square, so its first row tells its size.
			what := fmt.Sprintf("a matrix of %d rows", len(row))
			if err := memory.Check(what, 8*float64(len(row)*cap(row))); err != nil {
				j.Failf("%v", err)
			}
		}
		first = false
		return row
	})
}

// Resolve refuses fields that contradict each other, and opens a roads file, which may be relative to dir.
func (s *Source) Resolve(dir string) (err error) {
	hasRoads := s.Graph != nil || s.File != ""
	switch {
	case hasRoads && s.Metres != nil:
		return input.At("distance", `give either "roads" or a "distance" matrix, not both`)
	case s.Seconds != nil && s.Metres == nil:
		return input.At("time", `a "time" matrix needs a "distance" matrix`)
	case s.File != "":
		if !filepath.IsAbs(s.File) {
			s.File = filepath.Join(dir, s.File)
		}
		s.Graph, err = roads.Open(s.File)
		// A file that can't be read at all is the mistake of the instance that names it.
		if mistake, ok := errors.AsType[*input.Error](err); ok && mistake.Line == 0 {
			return input.At("roads", "%v", err)
		}
	}
	return err
}
