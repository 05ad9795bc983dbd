package main

import (
	"cmp"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/ridematch"
)

type genFlags struct {
	ridematch.Recipe
	townFlags
	detourTime, rideTime time.Duration
	quickest             bool
}

func genRidematchCommand() *cobra.Command {
	f := genFlags{Recipe: ridematch.PaperRecipe(10, 30)}
	cmd := &cobra.Command{
		Use:   ridematch.Kind,
		Short: "Generate a carpool on a road graph or a synthetic town",
		Long: `Places drivers and passengers on random nodes. The defaults are those of
Balardino and Santos. The same flags give the same instance.`,
		Example: `  carona gen ridematch --drivers 20 --passengers 80 -o town.json
  carona gen ridematch --roads city.json --drivers 500 --passengers 2500 -o large.json
  carona gen ridematch --shifts 3 --earliest 0.5 --detour-time 10m --round-trip -o shifts.json`,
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
	f.addRich(cmd)
	return cmd
}

func (f *genFlags) addRich(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&f.Shifts, "shifts", 0, "how many times of arrival, spread through the day")
	flags.DurationVar(&f.detourTime, "detour-time", 0, "the most that a driver's trip may grow, in place of --max-detour")
	flags.DurationVar(&f.rideTime, "ride-time", 0, "the most that a passenger's ride may exceed the direct one")
	flags.Float64Var(&f.Earliest, "earliest", 0, "the share of people who have an earliest time; needs --shifts")
	flags.Float64Var(&f.Parties, "parties", 0, "the share of passengers who take two seats")
	flags.Float64Var(&f.Together, "together", 0, "the share of passengers in a pair that rides together")
	flags.Float64Var(&f.Apart, "apart", 0, "the share of passengers in a pair that never shares a car")
	flags.Float64Var(&f.FreeRoles, "free-roles", 0, "the share of drivers who may ride instead")
	flags.Float64Var(&f.CarCost, "car-cost", 0, "what each car that runs costs, in the unit of --prize")
	flags.Float64Var(&f.StopSeconds, "stop-seconds", 0, "how long each stop takes")
	flags.Float64Var(&f.SpeedKMH, "speed", 0, "in km/h, on roads that have no time of their own (default 30)")
	flags.BoolVar(&f.RoundTrip, "round-trip", false, "each car also takes its passengers home")
	flags.BoolVar(&f.quickest, "quickest", false, "drive the quickest paths, and count --prize in seconds")
	cmd.MarkFlagsMutuallyExclusive("max-detour", "detour-time")
}

func (f *genFlags) generate(stdout io.Writer) error {
	graph, roadsPath, err := f.graph(f.Seed)
	if err != nil {
		return err
	}
	f.DetourSeconds = f.detourTime.Seconds()
	f.RideSeconds = f.rideTime.Seconds()
	if f.quickest {
		f.Legs = ridematch.Quickest
	}
	in, err := ridematch.Generate(graph, f.Recipe)
	if err != nil {
		return err
	}
	in.Name = cmp.Or(f.name, in.Name)
	return emit(stdout, f.output, func(w io.Writer) error { return in.Write(w, roadsPath) }, f.roads)
}
