// Package osmmap imports the roads of an OpenStreetMap extract.
package osmmap

import (
	"bytes"
	"context"
	"errors"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmxml"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// Open reads a road graph as [roads.Open] does, or imports an OpenStreetMap extract: PBF, or XML
// that may be compressed by gzip or bzip2. Of an extract it keeps the roads that cars may use,
// and of those the largest part in which every junction leads to every other.
func Open(ctx context.Context, path string) (*roads.Graph, error) {
	return input.WithStream(path, func(s *input.Stream) (*roads.Graph, error) {
		if s.IsJSON() {
			return roads.Read(s, path)
		}
		g, err := importRoads(ctx, s)
		if _, placed := errors.AsType[*input.Error](err); ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil && !placed {
			return nil, &input.Error{File: path, Cause: err.Error()}
		}
		return g, err
	})
}

func importRoads(ctx context.Context, s *input.Stream) (_ *roads.Graph, err error) {
	var e extract
	switch head := s.Head(); {
	case bytes.Contains(head[:min(len(head), 32)], []byte("OSMHeader")):
		err = e.readPBF(ctx, s)
	case bytes.Contains(head, []byte("<osm")):
		err = e.readXML(ctx, s)
	default:
		err = errors.New("this is not a map: expected OpenStreetMap XML or PBF, or a road graph in JSON")
	}
	if err != nil {
		return nil, err
	}
	return e.graph()
}

func (e *extract) readXML(ctx context.Context, s *input.Stream) error {
	text, err := s.XML()
	if err != nil {
		return err
	}
	scanner := osmxml.New(ctx, text)
	defer scanner.Close()
	for scanner.Scan() {
		switch object := scanner.Object().(type) {
		case *osm.Node:
			err = e.addNode(object.ID, roads.Node{Lat: object.Lat, Lon: object.Lon}, blocksCars(object.Tags))
		case *osm.Way:
			err = e.addWay(object)
		}
		if err != nil {
			return s.Errorf("%v", err)
		}
	}
	if err := scanner.Err(); err != nil {
		return s.XMLError(err)
	}
	return nil
}
