package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/warmstart/planner"
)

// shuttleFlags are those of plan --shuttle.
type shuttleFlags struct {
	planner.Service
	wanted       bool
	fleet, stops string
	limits       limitFlags
	own          *pflag.FlagSet
}

func (f *shuttleFlags) add(flags *pflag.FlagSet) {
	const prefix = "with --shuttle, "
	f.Service = planner.PaperService()
	f.limits = limitFlags{f.Limits, f.Goal}
	f.own = pflag.NewFlagSet("", pflag.ContinueOnError)
	f.own.SortFlags = false
	flags.BoolVar(&f.wanted, "shuttle", false, "plan routes for hired vehicles, and not a carpool")
	f.own.StringVar(&f.fleet, "fleet", "", prefix+"the `FLEET` file (default: eight sizes, from 4 to 47 seats)")
	f.own.StringVar(&f.stops, "stops", "", prefix+"a `FILE` of fixed stops, each with a name and a place")
	f.own.DurationVar(&f.MaxRide, "max-ride", 0, prefix+"the longest ride (default: 60m with --goal everyone)")
	f.own.Float64Var(&f.FarePerKM, "fare", f.FarePerKM, prefix+"what a passenger pays per km of their direct way")
	f.limits.add(f.own, prefix)
	f.own.Lookup("goal").Usage += ", or everyone for all who can be carried, with no fares"
	flags.AddFlagSet(f.own)
}

// refuseOtherKind refuses the flags that are for the other kind of plan.
func (f *shuttleFlags) refuseOtherKind(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(flag *pflag.Flag) {
		switch name := flag.Name; {
		case !f.wanted && f.own.Lookup(name) != nil:
			err = fmt.Errorf("--%s is only for --shuttle", name)
		case f.wanted && name == "max-detour":
			err = errors.New("--max-detour is for drivers; with --shuttle, use --max-ride, --distance-tolerance, " +
				"--time-tolerance, --extra-metres or --extra-seconds")
		case f.wanted && slices.Contains([]string{"seats", "quickest", "car-cost", "certificate"}, name):
			err = fmt.Errorf("--%s is only for a carpool, not for --shuttle", name)
		}
	})
	return err
}

// prepare reads the fleet, and settles the terms of the service.
func (f *shuttleFlags) prepare(cmd *cobra.Command, opts planner.Options) error {
	flags := cmd.Flags()
	f.Limits, f.Goal = f.limits.Limits, f.limits.goal
	f.Early, f.Stop = opts.Early, opts.Stop
	f.SharedStops = flags.Changed("walk") && opts.WalkMetres > 0
	if f.fleet != "" {
		fleet, err := people.OpenFleetTable(f.fleet)
		if err != nil {
			return err
		}
		warn(cmd, fleet.Warnings)
		f.Fleet = fleet.Vehicles
		f.Garages = fleet.Garages
		f.Unpriced = fleet.Unpriced
	}
	if f.Unpriced && !flags.Changed("goal") {
		f.Goal = planner.Everyone
	}
	if f.Unpriced && f.Goal != planner.Everyone {
		return fmt.Errorf("%s: no vehicle has a cost_per_km, which --goal %s needs; add it, or use --goal everyone",
			f.fleet, f.Goal)
	}
	if f.Goal == planner.Everyone {
		return f.serveEveryone(flags)
	}
	return nil
}

// serveEveryone replaces the defaults that are for a service with fares.
func (f *shuttleFlags) serveEveryone(flags *pflag.FlagSet) error {
	for _, name := range []string{"fare", "route-margin", "total-margin"} {
		if flags.Changed(name) {
			return fmt.Errorf("--%s is not for --goal everyone, which has no fares or margins; "+
				"--goal served has them, and needs the fleet's costs", name)
		}
	}
	if !flags.Changed("distance-tolerance") {
		f.DistanceTolerance = nil
	}
	if !flags.Changed("time-tolerance") {
		f.TimeTolerance = nil
	}
	if !flags.Changed("max-ride") {
		f.MaxRide = planner.StaffService().MaxRide
	}
	return nil
}

// readStops reads the fixed stops, if there are any.
func (f *shuttleFlags) readStops(cmd *cobra.Command, list *listFlags) error {
	if f.stops == "" {
		return nil
	}
	table, err := list.readPlaces(f.stops)
	if err != nil {
		return err
	}
	warn(cmd, table.Warnings)
	for _, row := range table.People {
		f.Stops = append(f.Stops, planner.Stop{Name: row.Name, Place: row.Home})
	}
	return nil
}
