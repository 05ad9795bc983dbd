package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/roads"
)

// townFlags are those of every generator that puts people on roads.
type townFlags struct {
	junctions           int
	roads, name, output string
}

func (f *townFlags) add(cmd *cobra.Command, junctions int, exampleName string) {
	flags := cmd.Flags()
	flags.StringVar(&f.roads, "roads", "", "a road graph `FILE` (default: a synthetic town)")
	flags.IntVar(&f.junctions, "junctions", junctions, "the size of the synthetic town")
	flags.StringVar(&f.name, "name", "", "of the instance (default: like "+exampleName+")")
	flags.StringVarP(&f.output, "output", "o", "", "the instance `FILE` (default: standard output)")
	cmd.MarkFlagsMutuallyExclusive("roads", "junctions")
}

// graph returns the roads, and the path by which the instance should name them, if any.
func (f *townFlags) graph(seed uint64) (*roads.Graph, string, error) {
	if f.roads == "" {
		graph, err := roads.Town(f.junctions, seed)
		return graph, "", err
	}
	graph, err := roads.Open(f.roads)
	if err != nil {
		return nil, "", err
	}
	path, err := filepath.Abs(f.roads)
	if err != nil || f.output == "" || filepath.IsAbs(f.roads) {
		return graph, path, err
	}
	// A relative path stays relative, so that the two files can move together.
	if folder, err := filepath.Abs(filepath.Dir(f.output)); err == nil {
		if relative, err := filepath.Rel(folder, path); err == nil {
			path = relative
		}
	}
	return graph, path, nil
}
