package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/warmstart/planner"
)

// listFlags are those by which plan reads its map, its people and their destination.
type listFlags struct {
	mapFile, people, to string
}

func (f *listFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.mapFile, "map", "", "the `MAP` file")
	flags.StringVar(&f.people, "people", "", "the `LIST` file")
	flags.StringVar(&f.to, "to", "", "the destination, as `LAT,LON`")
}

// files returns the paths that are read.
func (f *listFlags) files() []string { return []string{f.mapFile, f.people} }

// prepare settles all that can go wrong with the flags before any file is read.
func (f *listFlags) prepare(opts *planner.Options) (err error) {
	if f.mapFile == "" || f.people == "" || f.to == "" {
		return errors.New("plan needs --map MAP, --people LIST and --to=LAT,LON; see `carona plan --help`")
	}
	opts.Name = cmp.Or(opts.Name, input.Stem(f.people))
	opts.Destination, err = parsePlace(f.to)
	if err != nil {
		return fmt.Errorf("--to %q: %w", f.to, err)
	}
	return nil
}

// read reads the list and the map. A list for shuttles needs no roles.
func (f *listFlags) read(
	ctx context.Context, cmd *cobra.Command, shuttles bool, _ *planner.Options,
) (*people.List, *roads.Graph, error) {
	open := people.Open
	if shuttles {
		open = people.OpenRiders
	}
	list, err := parallel.Await(ctx, func() (*people.List, error) { return open(f.people) })
	if err != nil {
		return nil, nil, err
	}
	warn(cmd, list.Warnings)
	graph, err := parallel.Await(ctx, func() (*roads.Graph, error) {
		return osmmap.Open(context.WithoutCancel(ctx), f.mapFile)
	})
	return list, graph, err
}

// parsePlace takes decimal commas too, where they can be told from the one between the two numbers.
func parsePlace(text string) (roads.Node, error) {
	parts := strings.FieldsFunc(strings.ReplaceAll(text, ", ", " "), func(r rune) bool { return r == ';' || r == ' ' })
	if len(parts) == 1 {
		parts = strings.Split(parts[0], ",")
	}
	if len(parts) == 4 {
		parts = []string{parts[0] + "." + parts[1], parts[2] + "." + parts[3]}
	}
	if len(parts) == 2 {
		lat, latErr := strconv.ParseFloat(strings.Replace(parts[0], ",", ".", 1), 64)
		lon, lonErr := strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64)
		if place := (roads.Node{Lat: lat, Lon: lon}); latErr == nil && lonErr == nil && place.Valid() {
			return place, nil
		}
	}
	return roads.Node{}, errors.New("expected a latitude and a longitude, like --to=-20.45,-45.43")
}
