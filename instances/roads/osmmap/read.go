// Package osmmap imports the roads of an OpenStreetMap extract.
package osmmap

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/internal/input"
)

const osmCredit = "© OpenStreetMap contributors"

// overpassElements tells Overpass's JSON from a road graph's.
var overpassElements = regexp.MustCompile(`"elements"\s*:`)

// Open reads a road graph as [roads.Open] does, or imports an OpenStreetMap extract: PBF, XML or
// Overpass's JSON, of which the last two may be compressed by gzip or bzip2.
//
// The arcs of an imported graph are the largest part of the public roads in which every node leads to every
// other, and no path along them makes a banned turn. Its [roads.Graph.Survey] has the rest of the map.
func Open(ctx context.Context, path string) (*roads.Graph, error) {
	return new(extract).open(ctx, path)
}

// Options says what [OpenWith] makes of a map.
type Options struct {
	// Gazetteer also indexes its addresses, streets and named places. A saved road graph has only its streets' names.
	Gazetteer bool
	// SurveyOnly leaves out the nodes and arcs of an imported graph, which take a third of the time and memory.
	// A plan does not use them.
	SurveyOnly bool
}

// OpenWith is like [Open]. The gazetteer is nil unless the options ask for it.
func OpenWith(ctx context.Context, path string, opts Options) (*roads.Graph, *gazetteer.Gazetteer, error) {
	e := &extract{surveyOnly: opts.SurveyOnly}
	if opts.Gazetteer {
		e.directory = &directory{streetOf: map[objectRef]string{}}
	}
	g, err := e.open(ctx, path)
	switch {
	case err != nil || !opts.Gazetteer:
		return g, nil, err
	case len(e.nodes) == 0:
		return g, gazetteer.New(streetsOf(g)), nil
	}
	return g, gazetteer.New(e.directory.contents(e)), nil
}

// open leaves the extract empty if the file is a saved road graph.
func (e *extract) open(ctx context.Context, path string) (*roads.Graph, error) {
	return input.WithStream(path, func(s *input.Stream) (*roads.Graph, error) {
		if s.IsJSON() && !overpassElements.Match(s.Head()) {
			return roads.Read(s, path)
		}
		g, err := e.importMap(ctx, s)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if _, placed := errors.AsType[*input.Error](err); err != nil && !placed {
			return nil, &input.Error{File: path, Cause: err.Error()}
		}
		return g, err
	})
}

func (e *extract) importMap(ctx context.Context, s *input.Stream) (*roads.Graph, error) {
	if err := e.read(ctx, s); err != nil {
		return nil, err
	}
	if err := e.finish(); err != nil {
		return nil, err
	}
	g, err := e.graph(e.survey())
	if err != nil {
		return nil, err
	}
	return g.WithWater(e.water())
}

var errNoRoads = errors.New("the map has no roads on which a car can go and come back; " +
	"it needs ways with a highway tag, and their nodes")

func (e *extract) graph(survey *roads.Survey) (*roads.Graph, error) {
	network := driving.FromSurvey(survey, nil)
	if !slices.Contains(network.Classes, driving.Public) {
		return nil, errNoRoads
	}
	if e.surveyOnly {
		return roads.FromSurvey(osmCredit, survey)
	}
	g, err := network.PublicGraph(osmCredit)
	if g == nil {
		return nil, cmp.Or(err, errNoRoads)
	}
	return g.WithSurvey(survey)
}

func (e *extract) read(ctx context.Context, s *input.Stream) error {
	head := s.Head()
	switch {
	case bytes.Contains(head[:min(len(head), 32)], []byte("OSMHeader")):
		return e.readPBF(ctx, s)
	case s.IsJSON():
		return e.readOverpassJSON(ctx, s)
	case bytes.Contains(head, []byte("<osm")):
		return e.readXML(ctx, s)
	}
	return errors.New("this is not a map: expected OpenStreetMap XML or PBF, Overpass's JSON, or a road graph in JSON")
}
