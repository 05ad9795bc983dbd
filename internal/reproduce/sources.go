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

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/input"
)

// wanted is an instance of a paper's design.
type wanted struct {
	name string
	// file is how its path ends, with slashes.
	file  string
	flags []string
	// generate writes it, if it is not public.
	generate func(g *roads.Graph, w io.Writer, roadsPath string) error
}

// publicSources finds a paper's own instances. where tells how to get them.
func (r Request) publicSources(all []wanted, where string) ([]bench.Source, error) {
	switch {
	case r.Map != "":
		return nil, errors.New("this paper's instances are public, so it takes --data and not --map")
	case r.Data == "":
		return nil, fmt.Errorf("give --data FOLDER with the paper's instances. %s", where)
	}
	return r.find(all, where)
}

// find looks for each file anywhere under the folder of data.
func (r Request) find(all []wanted, hint string) ([]bench.Source, error) {
	if info, err := os.Stat(r.Data); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s: there is no such folder. %s", r.Data, hint)
	}
	var paths []string
	err := fs.WalkDir(os.DirFS(r.Data), ".", func(path string, _ fs.DirEntry, err error) error {
		paths = append(paths, path)
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Data, err)
	}
	sources := make([]bench.Source, len(all))
	for n, in := range all {
		found := slices.IndexFunc(paths, func(path string) bool { return strings.HasSuffix("/"+path, "/"+in.file) })
		if found < 0 {
			return nil, fmt.Errorf("%s: there is no %s in this folder or below it. %s", r.Data, in.file, hint)
		}
		sources[n] = bench.Source{Path: filepath.Join(r.Data, paths[found]), Name: in.name, Flags: in.flags}
	}
	return sources, nil
}

// designSources begins the study of a paper whose instances are not public. It takes those
// of --data, or generates them on --map or on a synthetic town of so many junctions.
func (r Request) designSources(ctx context.Context, all []wanted, junctions int) (study *Study, err error) {
	const caveat = "The paper's instances are not public. Ours %s, so the two sets of figures are not expected to agree."
	study = &Study{Spec: &bench.Spec{}}
	var graph *roads.Graph
	switch {
	case r.Data != "" && r.Map != "":
		return nil, errors.New("give instances with --data, or a map to generate them on with --map, but not both")
	case r.Data != "":
		study.notef(caveat, "are those of "+r.Data)
		study.Spec.Instances, err = r.find(all, "The paper's own instances are not public: without --data they are generated, on --map FILE or a synthetic town.")
		return study, err
	case r.Map != "":
		study.notef(caveat, "follow its design on the map "+r.Map)
		graph, err = openMap(ctx, r.Map)
	default:
		study.notef(caveat, fmt.Sprintf("follow its design on a synthetic town of about %d junctions", junctions))
		graph, err = roads.Town(junctions, 1)
	}
	if err == nil && graph.Attribution() != "" {
		study.notef("Map: %s", graph.Attribution())
	}
	if err == nil {
		study.Spec.Instances, err = r.generate(ctx, graph, all)
	}
	return study, err
}

func (r Request) generate(ctx context.Context, graph *roads.Graph, all []wanted) (sources []bench.Source, err error) {
	const roadsFile = "roads.json"
	release, err := r.Folder.Claim()
	if err != nil {
		return nil, err
	}
	defer release()
	folder := r.Folder.Path("instances")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	if err := atomicfile.Check(filepath.Join(folder, roadsFile), r.Map); err != nil {
		return nil, err
	}
	files := []atomicfile.File{{Path: filepath.Join(folder, roadsFile), Write: func(w io.Writer) error { return json.NewEncoder(w).Encode(graph) }}}
	for _, in := range all {
		path := filepath.Join(folder, in.file)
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
	if isJSON, _ := input.WithStream(path, func(s *input.Stream) (bool, error) { return s.IsJSON(), nil }); isJSON {
		return roads.Open(path)
	}
	return osmmap.Open(ctx, path)
}
