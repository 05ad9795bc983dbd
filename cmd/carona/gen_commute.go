package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/commute"
)

func genCommuteCommand() *cobra.Command {
	var town townFlags
	recipe := commute.PaperRecipe(50)
	limits := limitFlags{Limits: recipe.Limits}
	cmd := &cobra.Command{
		Use:   commute.Kind,
		Short: "Generate shuttle passengers on a road graph or a synthetic town",
		Long: `Places passengers on random nodes, with the fleet and the fare of Lima and Saúde.
They publish no limits, so the defaults for those are Carona's. The same flags give the same instance.`,
		Example: `  carona gen commute --passengers 50 -o shuttles.json
  carona gen commute --roads city.json --passengers 800 --total-margin 0.6 --goal served -o large.json`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			graph, roadsPath, err := town.graph(recipe.Seed)
			if err != nil {
				return err
			}
			recipe.Limits = limits.Limits
			recipe.Goal = limits.goal
			in, err := commute.Generate(graph, recipe)
			if err != nil {
				return err
			}
			in.Name = cmp.Or(town.name, in.Name)
			write := func(w io.Writer) error { return in.Write(w, roadsPath) }
			return emit(cmd.OutOrStdout(), town.output, write, town.roads)
		},
	}
	flags := cmd.Flags()
	town.add(cmd, 10_000, "commute-50")
	limits.add(flags, "")
	flags.IntVar(&recipe.Passengers, "passengers", recipe.Passengers, "how many")
	flags.IntVar(&recipe.Hub, "hub", recipe.Hub, "a node; -1 means the one nearest the middle")
	flags.Float64Var(&recipe.WindowSeconds, "window", recipe.WindowSeconds,
		"the width of each window, in seconds; 0 means no windows")
	flags.IntVar(&recipe.Shifts, "shifts", recipe.Shifts, "how many arrival windows there are, ten minutes apart")
	flags.Uint64Var(&recipe.Seed, "seed", recipe.Seed, "of all random choices")
	return cmd
}
