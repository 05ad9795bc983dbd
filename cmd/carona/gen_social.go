package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/social"
)

func genSocialCommand() *cobra.Command {
	var recipe social.Recipe
	var name, output string
	cmd := &cobra.Command{
		Use:   social.Kind,
		Short: "Generate a social path on a random graph or a grid of streets",
		Long: `Lengths run from 1 to 6 and dislikes from 0 to 10, as in Nogueira's files.
The same flags give the same instance.`,
		Example: `  carona gen social --nodes 200 --degree 170 --riders 5 -o dense.json
  carona gen social --nodes 10000 --grid -o town.json`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("degree") {
				recipe.Degree = min(recipe.Degree, recipe.Nodes-1)
			}
			if !cmd.Flags().Changed("candidates") {
				recipe.Candidates = min(max(recipe.Nodes/5, recipe.Riders), recipe.Nodes-2)
			}
			in, err := social.Generate(recipe)
			if err != nil {
				return err
			}
			in.Name = cmp.Or(name, in.Name)
			return emit(cmd.OutOrStdout(), output, in.Write)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&recipe.Nodes, "nodes", 100, "how many")
	flags.IntVar(&recipe.Degree, "degree", 6, "how many arcs leave each node")
	flags.BoolVar(&recipe.Grid, "grid", false, "lay the nodes out as a town, with two-way streets")
	flags.IntVar(&recipe.Candidates, "candidates", 0, "how many nodes hold one (default: a fifth)")
	flags.IntVar(&recipe.Riders, "riders", 3, "how many candidates the path must take")
	flags.Float64Var(&recipe.Alpha, "alpha", 0.5, "the weight of length against dislike")
	flags.Uint64Var(&recipe.Seed, "seed", 1, "of all random choices")
	flags.StringVar(&name, "name", "", "of the instance")
	flags.StringVarP(&output, "output", "o", "", "the instance `FILE` (default: standard output)")
	cmd.MarkFlagsMutuallyExclusive("degree", "grid")
	return cmd
}
