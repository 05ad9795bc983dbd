package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/ridematch"
)

type genFlags struct {
	ridematch.Recipe
	townFlags
}

func genRidematchCommand() *cobra.Command {
	f := genFlags{Recipe: ridematch.PaperRecipe(10, 30)}
	cmd := &cobra.Command{
		Use:   ridematch.Kind,
		Short: "Generate a carpool on a road graph or a synthetic town",
		Long: `Places drivers and passengers on random nodes. The defaults are those of
Balardino and Santos. The same flags give the same instance.`,
		Example: `  carona gen ridematch --drivers 20 --passengers 80 -o town.json
  carona gen ridematch --roads city.json --drivers 500 --passengers 2500 -o large.json`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.generate(cmd.OutOrStdout()) },
	}
	flags := cmd.Flags()
	f.add(cmd, 1600, "10M-30P")
	flags.IntVar(&f.Drivers, "drivers", f.Drivers, "how many")
	flags.IntVar(&f.Passengers, "passengers", f.Passengers, "how many")
	flags.IntVar(&f.Seats, "seats", f.Seats, "in each car")
	flags.Float64Var(&f.Detour, "max-detour", f.Detour, "the longest route, as a multiple of the shortest")
	flags.Float64Var(&f.WalkMetres, "walk", f.WalkMetres, "how far passengers walk, in metres")
	flags.Float64Var(&f.Prize, "prize", f.Prize, "what a served passenger is worth, in metres")
	flags.IntVar(&f.Destination, "destination", f.Destination, "a node; -1 means the one nearest the middle")
	flags.Uint64Var(&f.Seed, "seed", f.Seed, "of all random choices")
	return cmd
}

func (f *genFlags) generate(stdout io.Writer) error {
	graph, roadsPath, err := f.graph(f.Seed)
	if err != nil {
		return err
	}
	in, err := ridematch.Generate(graph, f.Recipe)
	if err != nil {
		return err
	}
	in.Name = cmp.Or(f.name, in.Name)
	return emit(stdout, f.output, func(w io.Writer) error { return in.Write(w, roadsPath) }, f.roads)
}
