package main

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/tour"
)

func genTourCommand() *cobra.Command {
	var recipe tour.Recipe
	var name, output string
	cmd := &cobra.Command{
		Use:   tour.Kind,
		Short: "Generate a tour with passengers and high-occupancy lanes",
		Long: `Costs run from 50 to 500. What no flag sets is drawn from the choices of Bastos,
Goldbarg and Goldbarg. The same flags give the same instance. A file whose name
ends in .txt is written in the paper's format, and any other as JSON.`,
		Example: `  carona gen tour --cities 30 -o tour.json
  carona gen tour --cities 20 --capacity 4 --lanes 0.25 --discount 0.4 -o tour.txt`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			drawn, given := tour.PaperRecipe(recipe.Cities, recipe.Seed), cmd.Flags().Changed
			fallBack(given("passengers"), &recipe.Passengers, drawn.Passengers)
			fallBack(given("capacity"), &recipe.Capacity, drawn.Capacity)
			fallBack(given("lanes"), &recipe.Lanes, drawn.Lanes)
			fallBack(given("discount"), &recipe.Discount, drawn.Discount)
			fallBack(given("budget"), &recipe.Budget, drawn.Budget)
			in, err := tour.Generate(recipe)
			if err != nil {
				return err
			}
			in.Name = cmp.Or(name, in.Name)
			if strings.EqualFold(filepath.Ext(output), ".txt") {
				return emit(cmd.OutOrStdout(), output, in.WritePaper)
			}
			return emit(cmd.OutOrStdout(), output, in.Write)
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&recipe.Cities, "cities", 10, "how many")
	flags.IntVar(&recipe.Passengers, "passengers", 0, "how many (default: one per city)")
	flags.IntVar(&recipe.Capacity, "capacity", 0, "of the car, with its driver (default: 3 or 4)")
	flags.Float64Var(&recipe.Lanes, "lanes", 0, "the fraction of edges that are lanes (default: 0.1, 0.2 or 0.25)")
	flags.Float64Var(&recipe.Discount, "discount", 0, "the fraction that a lane waives (default: 0.2, 0.25, 0.3 or 0.4)")
	flags.Float64Var(&recipe.Budget, "budget", 0, "as a fraction of the minimum spanning tree (default: 0.25 to 0.5)")
	flags.BoolVar(&recipe.Asymmetric, "asymmetric", false, "draw the two directions of each edge apart")
	flags.Uint64Var(&recipe.Seed, "seed", 1, "of all random choices")
	flags.StringVar(&name, "name", "", "of the instance")
	flags.StringVarP(&output, "output", "o", "", "the instance `FILE` (default: standard output)")
	return cmd
}

func fallBack[T any](given bool, value *T, otherwise T) {
	if !given {
		*value = otherwise
	}
}
