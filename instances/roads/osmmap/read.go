// Package osmmap imports the roads of an OpenStreetMap extract.
//
// Build it with CGO_ENABLED=0. With cgo, the PBF decoder wants the headers of zlib.
package osmmap

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"
	"github.com/paulmach/osm/osmxml"
	"golang.org/x/text/encoding/charmap"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// Open reads a road graph as [roads.Open] does, or imports an OpenStreetMap extract: PBF, or XML
// that may be compressed by gzip or bzip2. Of an extract it keeps the roads that cars may use,
// and of those the largest part in which every junction leads to every other.
func Open(ctx context.Context, path string) (*roads.Graph, error) {
	return input.WithStream(path, func(s *input.Stream) (*roads.Graph, error) {
		var e extract
		var err error
		switch head := s.Head(); {
		case s.IsJSON():
			return roads.Read(s, path)
		case bytes.Contains(head[:min(len(head), 32)], []byte("OSMHeader")):
			err = e.scan(osmpbf.New(ctx, &vettedBlocks{source: s}, min(runtime.GOMAXPROCS(0), 4)))
		case bytes.Contains(head, []byte("<osm")):
			err = e.scanXML(ctx, s)
		default:
			err = errors.New("this is not a map: expected OpenStreetMap XML or PBF, or a road graph in JSON")
		}
		var g *roads.Graph
		if err == nil {
			g, err = e.graph()
		}
		if err != nil && ctx.Err() == nil {
			return nil, &input.Error{File: path, Line: s.Line, Cause: err.Error()}
		}
		return g, ctx.Err()
	})
}

var (
	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*\?>`)
	legacyEncoding = regexp.MustCompile(`(?i)encoding\s*=\s*.(iso-8859-1|latin-?1|windows-1252)`)
)

// scanXML leaves in s.Line the line of a mistake, or else 0.
func (e *extract) scanXML(ctx context.Context, s *input.Stream) error {
	// The stream has settled UTF-16, so the decoder must not see a declaration of it.
	declaration, text := xmlDeclaration.Find(s.Head()), lineCounter{Reader: s.Reader, line: &s.Line}
	if s.Line = 1 + bytes.Count(declaration, []byte("\n")); legacyEncoding.Match(declaration) {
		text.Reader = bufio.NewReader(charmap.Windows1252.NewDecoder().Reader(s))
	}
	_, _ = s.Discard(len(declaration)) // it was peeked
	err := e.scan(osmxml.New(ctx, text))
	if err == nil {
		s.Line = 0
	}
	return err
}

// lineCounter counts the lines that an XML decoder takes, which it does byte by byte.
type lineCounter struct {
	*bufio.Reader
	line *int
}

func (c lineCounter) ReadByte() (byte, error) {
	b, err := c.Reader.ReadByte()
	if b == '\n' {
		*c.line++
	}
	return b, err
}

func (e *extract) scan(scanner osm.Scanner) error {
	defer scanner.Close()
	if pbf, ok := scanner.(*osmpbf.Scanner); ok {
		pbf.SkipRelations = true
	}
	for scanner.Scan() {
		var err error
		switch object := scanner.Object().(type) {
		case *osm.Node:
			err = e.addNode(object.ID, roads.Node{Lat: object.Lat, Lon: object.Lon}, blocksCars(object.Tags))
		case *osm.Way:
			err = e.addWay(object)
		}
		if err != nil {
			return err
		}
	}
	if err := scanner.Err(); errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the map is cut off")
	} else if err != nil {
		return fmt.Errorf("the map can't be read: %w", err)
	}
	return nil
}
