package main

import (
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/warmstart/planner"
)

// shuttleFlags are those of plan --shuttle.
type shuttleFlags struct {
	planner.Service
	wanted bool
	fleet  string
	limits limitFlags
	own    *pflag.FlagSet
}

func (f *shuttleFlags) add(flags *pflag.FlagSet) {
	const prefix = "with --shuttle, "
	f.Service, f.own = planner.PaperService(), pflag.NewFlagSet("", pflag.ContinueOnError)
	f.limits, f.own.SortFlags = limitFlags{f.Limits, f.Goal}, false
	flags.BoolVar(&f.wanted, "shuttle", false, "plan routes for hired vehicles, and not a carpool")
	f.own.StringVar(&f.fleet, "fleet", "", prefix+"the `FLEET` file (default: the paper's eight vehicles)")
	f.own.Float64Var(&f.FarePerKM, "fare", f.FarePerKM, prefix+"what a passenger pays per km of their direct way")
	f.own.DurationVar(&f.Early, "early", f.Early, prefix+"how long before their time people may arrive")
	f.own.DurationVar(&f.Stop, "stop", f.Stop, prefix+"how long each passenger takes to board, such as 20s")
	f.limits.add(f.own, prefix)
	flags.AddFlagSet(f.own)
}

// prepare refuses the flags that are for the other kind of plan, and reads the fleet.
func (f *shuttleFlags) prepare(cmd *cobra.Command) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		switch name := flag.Name; {
		case !f.wanted && f.own.Lookup(name) != nil:
			err = fmt.Errorf("--%s is only for --shuttle", name)
		case f.wanted && name == "max-detour":
			err = fmt.Errorf("--%s is for drivers; with --shuttle, use --distance-tolerance, --time-tolerance, --extra-metres or --extra-seconds", name)
		case f.wanted && (name == "seats" || name == "previous" || name == "afresh"):
			err = fmt.Errorf("--%s is only for a carpool, not for --shuttle", name)
		}
	})
	if f.Limits, f.Goal = f.limits.Limits, f.limits.goal; err != nil || f.fleet == "" {
		return err
	}
	var warnings []string
	f.Fleet, warnings, err = people.OpenFleet(f.fleet)
	warn(cmd, warnings)
	return err
}
