package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

type planFlags struct {
	planner.Options
	runFlags
	list    listFlags
	shuttle shuttleFlags
	outputs planOutputs
	// These are parsed into the options.
	previous, detour, arriveBy, leaveAt, carCost string
}

const planHelp = `Plan says who rides with whom, where and when, so that the most people ride with the least driving.

MAP is an OpenStreetMap extract (.osm, .osm.gz, .osm.bz2, .osm.pbf) or a saved road graph.
LIST is CSV or XLSX, with the columns name, role (driver, passenger or either), and lat and lon
or an address. If you like, add seats, max_detour, walk_m, earliest_pickup, arrive_by, leave_at,
group and not_with.

With --shuttle, everyone is a passenger of hired vehicles. They carry those whom it pays to carry
or, with --goal everyone, all who can be carried. The list may then have a column required, and
needs no role. FLEET is a table with the columns name and seats and, if you like, cost_per_km,
count, and the lat and lon of a garage.`

const planExamples = "" +
	`  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --html plan.html -o monday.json
  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --return --sheets cars --lang pt
  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --previous monday.json -o tuesday.json
  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --shuttle --goal everyone --walk 400`

func planCommand() *cobra.Command {
	f := planFlags{Options: planner.Defaults(roads.Node{})}
	cmd := &cobra.Command{
		Use:     "plan --map MAP --people LIST --to=LAT,LON",
		Short:   "Plan a carpool, or shuttle routes, from a map and a list of people",
		Long:    planHelp,
		Example: planExamples,
		Args:    arguments(0),
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.plan(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.list.add(flags)
	f.addRules(flags)
	f.outputs.add(flags)
	f.shuttle.add(flags)
	f.add(cmd, &f.Solving, ridematch.Kind, commute.Kind)
	return cmd
}

// addRules defines the flags that say what a plan has to keep to.
func (f *planFlags) addRules(flags *pflag.FlagSet) {
	const blank = ", where the list gives none"
	flags.StringVar(&f.Name, "name", "", "the title of the plan (default: the list's file name)")
	flags.StringVar(&f.arriveBy, "arrive-by", "08:00", "the `TIME` to arrive"+blank)
	flags.DurationVar(&f.Early, "early", f.Early, "how long before their time people may arrive")
	flags.DurationVar(&f.Stop, "stop", 0, "how long a pickup takes (default: 1m for a car, 0s for a shuttle)")
	flags.BoolVar(&f.Return, "return", false, "plan the trip home too")
	flags.StringVar(&f.leaveAt, "leave-at", "17:00", "with --return, the `TIME` to leave"+blank)
	flags.DurationVar(&f.Late, "late", f.Late, "with --return, how long after their time people may leave")
	flags.IntVar(&f.Seats, "seats", f.Seats, "for passengers in a car"+blank)
	flags.StringVar(&f.detour, "max-detour", "1.5",
		"a driver's `LIMIT`"+blank+": 1.5 times their own route, or 50%, 2km or 10min more")
	flags.BoolVar(&f.Quickest, "quickest", false, "take the quickest roads, and minimise time at the wheel")
	flags.StringVar(&f.carCost, "car-cost", "0",
		"the `DRIVING` that is worth leaving a car at home: 2km, or with --quickest 5min")
	flags.Float64Var(&f.WalkMetres, "walk", f.WalkMetres,
		"the `METRES` that people walk"+blank+"; with --shuttle, giving it makes them walk to shared stops")
	flags.BoolVar(&f.StraightWalks, "straight-walks", false, "measure walks as the crow flies, not along the footways")
	flags.Float64Var(&f.OffMapMetres, "off-map", f.OffMapMetres,
		"the `METRES` from any road at which a home is a mistake")
	flags.StringVar(&f.previous, "previous", "",
		"keep the pairings of this earlier `RESULT` that still work, and list what changed")
	flags.BoolVar(&f.Afresh, "afresh", false, "with --previous, keep no pairing, but still list what changed")
}

func (f *planFlags) plan(cmd *cobra.Command) error {
	began := time.Now()
	ctx, cancel := context.WithTimeout(cmd.Context(), time.Duration(f.timeLimit))
	defer cancel()
	if err := f.prepare(cmd); err != nil {
		return err
	}
	f.list.savesRoads = f.outputs.roadFile != ""
	list, graph, err := f.list.read(ctx, cmd, f.shuttle.wanted, &f.Options)
	if err == nil {
		err = f.shuttle.readStops(cmd, &f.list)
	}
	if err != nil {
		unread := &results.Record{Problem: ridematch.Kind, Instance: f.Name, Method: f.Solving.Method, Seed: f.Solving.Seed}
		if f.shuttle.wanted {
			unread.Problem = commute.Kind
		}
		return f.abandon(ctx, cmd, unread, began, err)
	}
	out := &f.outputs
	out.graph, out.listWarnings = graph, list.Warnings
	line := startProgress(cmd.ErrOrStderr(), began)
	f.Solving.Progress = line.update
	if f.shuttle.wanted {
		out.Record, out.Shuttles, err = planner.PlanShuttles(ctx, graph, list, f.Options, f.shuttle.Service)
	} else {
		out.Record, out.Instance, err = planner.Plan(ctx, graph, list, f.Options)
	}
	line.finish()
	if out.Record == nil {
		return err
	}
	files := unlessUnsolved(out.Record, f.files(), out.html, out.geoJSON, out.csv, f.certificate)
	sheets, sheetsErr := out.sheetFiles(f.inputs())
	return f.deliver(cmd, out.Record, began, slices.Concat(files, sheets), errors.Join(err, sheetsErr))
}

// files returns those that were asked for, but for the sheets.
func (f *planFlags) files() []atomicfile.File {
	certificate := f.certificateFile(func() *results.Record { return f.outputs.Record })
	return given(append(f.outputs.files(f.output), certificate))
}

// inputs returns the paths that are read.
func (f *planFlags) inputs() []string {
	return append(f.list.files(), f.previous, f.shuttle.fleet, f.shuttle.stops)
}

// prepare settles all that can go wrong with the flags before any time is spent.
func (f *planFlags) prepare(cmd *cobra.Command) (err error) {
	flags := cmd.Flags()
	if err := cmp.Or(f.shuttle.refuseOtherKind(flags), f.list.prepare(&f.Options), f.parseRules(flags)); err != nil {
		return err
	}
	if err := cmp.Or(f.shuttle.prepare(cmd, f.Options), f.outputs.prepare()); err != nil {
		return err
	}
	if err := atomicfile.CheckAll(f.files(), f.inputs()...); err != nil {
		return err
	}
	f.Solving.Solver, err = namedSolver(f.solver)
	if err != nil || f.previous == "" {
		return err
	}
	f.Previous, err = results.Open(f.previous)
	if err == nil && f.Previous.People == nil {
		err = fmt.Errorf("%s: this is not a plan: it lists no people; save one with `carona plan -o`", f.previous)
	}
	return err
}

func (f *planFlags) parseRules(flags *pflag.FlagSet) error {
	switch {
	case f.Afresh && f.previous == "":
		return errors.New("--afresh is only for --previous; without that, every plan starts afresh")
	case !f.Return && (flags.Changed("leave-at") || flags.Changed("late")):
		return errors.New("--leave-at and --late are only for --return")
	}
	if !flags.Changed("stop") && !f.shuttle.wanted {
		f.Stop = planner.Defaults(f.Destination).Stop
	}
	return cmp.Or(
		parseFlag(&f.MaxDetour, "max-detour", f.detour, people.ParseDetour),
		parseFlag(&f.ArriveBy, "arrive-by", f.arriveBy, people.ParseTime),
		parseFlag(&f.LeaveAt, "leave-at", f.leaveAt, people.ParseTime),
		parseFlag(&f.CarCost, "car-cost", f.carCost, f.parseCarCost),
	)
}

func parseFlag[T any](target *T, name, text string, parse func(string) (T, error)) (err error) {
	*target, err = parse(text)
	if err != nil {
		return fmt.Errorf("--%s %q: %w", name, text, err)
	}
	return nil
}

// parseCarCost returns metres or, with --quickest, seconds. A plain number is in that unit.
func (f *planFlags) parseCarCost(text string) (float64, error) {
	if plain, err := strconv.ParseFloat(text, 64); err == nil {
		return plain, nil
	}
	amount, err := people.ParseDetour(text)
	switch {
	case f.Quickest && (err != nil || amount.Ratio > 0 || amount.Metres > 0):
		return 0, errors.New("with --quickest, give a time, like 5min")
	case !f.Quickest && (err != nil || amount.Ratio > 0 || amount.Minutes > 0):
		return 0, errors.New("give a distance, like 2km or 800m; a time is for --quickest")
	}
	return amount.Metres + 60*amount.Minutes, nil
}
