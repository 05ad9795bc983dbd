package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads/osmmap"
)

// genListFlags are those of gen list.
type genListFlags struct {
	people.Recipe
	mapFile, to, output string
	shifts              []string
}

func genListCommand() *cobra.Command {
	var f genListFlags
	cmd := &cobra.Command{
		Use:   "list --map MAP",
		Short: "Generate a list of people for plan",
		Long:  "Spreads homes evenly along the streets of a map. The same flags give the same list.",
		Example: `  carona gen list --map town.osm.pbf --people 300 -o staff.csv
  carona gen list --map town.osm.pbf --shifts 06:00,14:00,22:00 --earliest 0.5 --to=-20.45,-45.43 -o shifts.csv`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.generate(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&f.mapFile, "map", "", "the `MAP` file")
	flags.IntVar(&f.People, "people", 100, "how many")
	flags.Float64Var(&f.DriverShare, "drivers", 0.3, "the `SHARE` of them who have a car")
	flags.BoolVar(&f.FreeRoles, "free-roles", false, "let everyone who has a car drive or ride")
	flags.StringSliceVar(&f.shifts, "shifts", nil, "the `TIMES` at which shifts of eight hours begin")
	flags.Float64Var(&f.EarliestShare, "earliest", 0, "the `SHARE` of people who have an earliest pickup")
	flags.StringVar(&f.to, "to", "", "the destination, as `LAT,LON`, which --earliest needs")
	flags.Uint64Var(&f.Seed, "seed", 1, "of all random choices")
	flags.StringVarP(&f.output, "output", "o", "", "the list's `FILE` (default: standard output)")
	return cmd
}

func (f *genListFlags) generate(cmd *cobra.Command) error {
	if err := f.parse(); err != nil {
		return err
	}
	graph, err := osmmap.Open(cmd.Context(), f.mapFile)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error { return people.Generate(w, graph, f.Recipe) }
	return emit(cmd.OutOrStdout(), f.output, write, f.mapFile)
}

func (f *genListFlags) parse() (err error) {
	if f.mapFile == "" {
		return errors.New("gen list needs --map MAP")
	}
	for _, text := range f.shifts {
		begins, err := people.ParseTime(text)
		if err != nil {
			return fmt.Errorf("--shifts %q: %w", text, err)
		}
		f.Shifts = append(f.Shifts, begins)
	}
	if f.to == "" && f.EarliestShare == 0 {
		return nil
	}
	destination, err := people.Options{}.Locate(f.to)
	f.Destination = destination.At
	if err != nil {
		return fmt.Errorf("--to %q: %w", f.to, err)
	}
	return nil
}
