package main

import (
	"encoding/json"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/roads"
)

func genTownCommand() *cobra.Command {
	var (
		junctions int
		seed      uint64
		output    string
	)
	cmd := &cobra.Command{
		Use:   "town",
		Short: "Generate a map for plan",
		Long: "Writes the road graph of an uneven grid with missing blocks and one-way streets. Its blocks are 110 m\n" +
			"long, or about 0.001 degrees, and it runs north and east from 0,0. The same flags give the same map.",
		Example: "  carona gen town --junctions 10000 -o town.json",
		Args:    arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			graph, err := roads.Town(junctions, seed)
			if err != nil {
				return err
			}
			return emit(cmd.OutOrStdout(), output, func(w io.Writer) error { return json.NewEncoder(w).Encode(graph) })
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntVar(&junctions, "junctions", 2500, "about how many")
	flags.Uint64Var(&seed, "seed", 1, "of all random choices")
	flags.StringVarP(&output, "output", "o", "", "the road graph's `FILE` (default: standard output)")
	return cmd
}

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
