// Package roadsource is how instances get their roads: from their files, or for a generator.
package roadsource

import (
	"errors"
	"path/filepath"
	"regexp"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// Source is whichever way an instance gives its roads: as a graph, as matrices, or as a reply of OSRM's table
// service. A graph or a reply may be in a file of its own.
type Source struct {
	Graph *roads.Graph
	// File is where Graph came from, if it has a file of its own.
	File string
	// Metres and Seconds have +Inf for null.
	Metres, Seconds [][]float64

	reply tableReply
}

// Object reads an instance's object, which has the given fields and those of its roads.
func (s *Source) Object(j *input.JSON, fields ...input.Field) {
	fields = append(fields,
		input.Field{Name: "roads", Read: func() { s.readRoads(j) }},
		input.Field{Name: "distance", Read: func() { s.Metres = readMatrix(j) }},
		input.Field{Name: "time", Read: func() { s.Seconds = readMatrix(j) }},
	)
	j.Object(append(fields, s.reply.fields(j)...)...)
}

func (s *Source) readRoads(j *input.JSON) {
	if j.IsString() {
		s.File = filepath.FromSlash(j.Text())
		return
	}
	j.Embedded(func(text []byte) error { return s.parseRoads(&input.File{Name: "roads", Text: text}) })
}

// replyField is a field that every reply of OSRM has, and no road graph.
var replyField = regexp.MustCompile(`"(code|distances|durations)"\s*:`)

// parseRoads reads a road graph, or a reply of OSRM.
func (s *Source) parseRoads(file *input.File) error {
	if !replyField.Match(file.Text[:min(len(file.Text), input.BufferSize)]) {
		s.Graph = &roads.Graph{}
		err := s.Graph.UnmarshalJSON(file.Text)
		if mistake, ok := errors.AsType[*input.Error](err); ok {
			mistake.File = file.Name
		}
		return err
	}
	j := file.JSON()
	j.OpenObject(s.reply.fields(j)...)
	if err := j.Finish(); err != nil {
		return err
	}
	return file.Locate(s.reply.validate())
}

// Resolve refuses fields that contradict each other, and opens a roads file, which may be relative to dir.
func (s *Source) Resolve(dir string) error {
	hasRoads := s.Graph != nil || s.File != ""
	switch {
	case hasRoads && s.Metres != nil:
		return input.At("distance", `give either "roads" or a "distance" matrix, not both`)
	case s.reply.given && (hasRoads || s.Metres != nil || s.Seconds != nil):
		return input.At("distances", `give either OSRM's table, or "roads", or "distance" and "time"`)
	case s.Seconds != nil && s.Metres == nil:
		return input.At("time", `a "time" matrix needs a "distance" matrix`)
	case s.File != "":
		if err := s.openFile(dir); err != nil {
			return err
		}
	}
	if !s.reply.given {
		return nil
	}
	s.File = ""
	s.Metres, s.Seconds = s.reply.distances, s.reply.durations
	return s.reply.validate()
}

func (s *Source) openFile(dir string) error {
	if !filepath.IsAbs(s.File) {
		s.File = filepath.Join(dir, s.File)
	}
	file, err := input.Open(s.File)
	if err == nil {
		err = s.parseRoads(file)
	}
	// A file that can't be read at all is the mistake of the instance that names it.
	if mistake, ok := errors.AsType[*input.Error](err); ok && mistake.Line == 0 {
		return input.At("roads", "%v", err)
	}
	return err
}
