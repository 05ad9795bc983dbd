package reproduce

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/warmstart/bench"
)

// paperInstance is an instance of a paper's design.
type paperInstance struct {
	name string
	// file is how its path ends, with slashes.
	file      string
	overrides instances.Overrides
	// generate writes it, if it is not public.
	generate func(g *roads.Graph, w io.Writer, roadsPath string) error
}

// publicSources finds a paper's own instances. The hint tells where to get them.
func (o Options) publicSources(all []paperInstance, hint string) ([]bench.Source, error) {
	switch {
	case o.Map != "":
		return nil, errors.New("this paper's instances are public, so it takes --data and not --map")
	case o.Data == "":
		return nil, fmt.Errorf("give --data FOLDER with the paper's instances. %s", hint)
	}
	return o.find(all, hint)
}

// find looks for each file anywhere under the folder of data.
func (o Options) find(all []paperInstance, hint string) ([]bench.Source, error) {
	if info, err := os.Stat(o.Data); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s: there is no such folder. %s", o.Data, hint)
	}
	var paths []string
	err := fs.WalkDir(os.DirFS(o.Data), ".", func(path string, _ fs.DirEntry, err error) error {
		paths = append(paths, path)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", o.Data, err)
	}
	sources := make([]bench.Source, len(all))
	for n, in := range all {
		found := slices.IndexFunc(paths, func(path string) bool { return strings.HasSuffix("/"+path, "/"+in.file) })
		if found < 0 {
			return nil, fmt.Errorf("%s: there is no %s in this folder or below it. %s", o.Data, in.file, hint)
		}
		sources[n] = bench.Source{Path: filepath.Join(o.Data, paths[found]), Name: in.name, Overrides: in.overrides}
	}
	return sources, nil
}

const (
	notPublicNote = "The paper's instances are not public. Ours %s, so the two sets of figures are not expected to agree."
	notPublicHint = "The paper's own instances are not public: without --data they are generated, " +
		"on --map FILE or a synthetic town."
)

// sameDesign begins the experiment of a paper whose instances are not public. It takes those of the folder of data, or
// generates them on the map, or on a synthetic town of so many junctions.
func (o Options) sameDesign(ctx context.Context, all []paperInstance, junctions int) (e *experiment, err error) {
	e = &experiment{}
	var graph *roads.Graph
	switch {
	case o.Data != "" && o.Map != "":
		return nil, errors.New("give instances with --data, or a map to generate them on with --map, but not both")
	case o.Data != "":
		e.notef(notPublicNote, "are those of "+o.Data)
		e.spec.Instances, err = o.find(all, notPublicHint)
		return e, err
	case o.Map != "":
		e.notef(notPublicNote, "follow its design on the map "+o.Map)
		graph, err = openMap(ctx, o.Map)
	default:
		e.notef(notPublicNote, fmt.Sprintf("follow its design on a synthetic town of about %d junctions", junctions))
		graph, err = roads.Town(junctions, 1)
	}
	if err != nil {
		return nil, err
	}
	if graph.Attribution() != "" {
		e.notef("Map: %s", graph.Attribution())
	}
	e.spec.Instances, err = o.generate(ctx, graph, all)
	return e, err
}

// generate writes the road graph and the instances into the campaign's folder.
func (o Options) generate(ctx context.Context, graph *roads.Graph, all []paperInstance) ([]bench.Source, error) {
	const roadsFile = "roads.json"
	store := runstore.Folder(o.Folder)
	release, err := store.Claim()
	if err != nil {
		return nil, err
	}
	defer release()
	if err := os.MkdirAll(store.Path("instances"), 0o777); err != nil {
		return nil, err
	}
	roadsPath := store.Path("instances", roadsFile)
	if err := atomicfile.Check(roadsPath, o.Map); err != nil {
		return nil, err
	}
	writeRoads := func(w io.Writer) error { return json.NewEncoder(w).Encode(graph) }
	files := []atomicfile.File{{Path: roadsPath, Write: writeRoads}}
	var sources []bench.Source
	for _, in := range all {
		path := store.Path("instances", in.file)
		sources = append(sources, bench.Source{Path: path, Name: in.name})
		files = append(files, atomicfile.File{Path: path, Write: func(w io.Writer) error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return in.generate(graph, w, roadsFile)
		}})
	}
	return sources, atomicfile.WriteAll(files...)
}

// openMap reads a road graph in JSON, or an OpenStreetMap extract.
func openMap(ctx context.Context, path string) (*roads.Graph, error) {
	isJSON, _ := input.WithStream(path, func(s *input.Stream) (bool, error) { return s.IsJSON(), nil })
	if isJSON {
		return roads.Open(path)
	}
	return osmmap.Open(ctx, path)
}

// seedOf gives each generated instance people of its own, whichever other instances are run.
func seedOf(drivers, passengers, copyNumber int) uint64 {
	return uint64((drivers*1000+passengers)*10 + copyNumber)
}
