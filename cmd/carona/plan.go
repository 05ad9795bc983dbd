package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/results/sheet"
	"github.com/carona/carona/warmstart/planner"
)

type planFlags struct {
	planner.Options
	runFlags
	shuttle                                shuttleFlags
	list                                   listFlags
	previous, detour, arriveBy             string
	html, csv, geoJSON, instance, roadFile string
}

func planCommand() *cobra.Command {
	f := planFlags{Options: planner.Defaults(roads.Node{})}
	cmd := &cobra.Command{
		Use:   "plan --map MAP --people LIST --to=LAT,LON",
		Short: "Plan a carpool, or shuttle routes, from a map and a list of people",
		Long: `Plan says who rides with whom, where and when, so that the most people ride with the least driving.

MAP is an OpenStreetMap extract (.osm, .osm.gz, .osm.bz2, .osm.pbf) or a saved road graph.
LIST is CSV or XLSX, with the columns name, role (driver or passenger), lat and lon and,
if you like, seats, max_detour, walk_m, earliest_pickup and arrive_by.

With --shuttle, everyone is a passenger, and hired vehicles carry those whom it pays to carry.
The list may then have a column required, and needs no role. FLEET is a table with the
columns name, seats, cost_per_km and, if you like, count.`,
		Example: `  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --html plan.html --csv plan.csv -o monday.json
  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --previous monday.json -o tuesday.json
  carona plan --shuttle --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --fleet vans.csv --fare 1.2 --html plan.html`,
		Args: arguments(0),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.plan(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.list.add(flags)
	flags.StringVar(&f.Name, "name", "", "the title of the plan (default: the list's file name)")
	flags.StringVar(&f.arriveBy, "arrive-by", "08:00", "the `TIME` to arrive, where the list gives none")
	flags.IntVar(&f.Seats, "seats", f.Seats, "for passengers in a car, where the list gives none")
	flags.StringVar(&f.detour, "max-detour", "1.5", "a driver's `LIMIT`, where the list gives none: 1.5 times the shortest route, or 50%, 2km or 10min more")
	flags.Float64Var(&f.WalkMetres, "walk", f.WalkMetres, "the `METRES` that people walk, where the list gives none")
	flags.Float64Var(&f.OffMapMetres, "off-map", f.OffMapMetres, "the `METRES` from any road at which a home is a mistake")
	flags.StringVar(&f.previous, "previous", "", "keep the pairings of this earlier `RESULT` that still work, and list what changed")
	flags.BoolVar(&f.Afresh, "afresh", false, "with --previous, keep no pairing, but still list what changed")
	flags.StringVar(&f.html, "html", "", "write a page with a map to this `FILE`")
	flags.StringVar(&f.csv, "csv", "", "write a row for each person to this `FILE`")
	flags.StringVar(&f.geoJSON, "geojson", "", "write the routes, pickups and walks to this `FILE`")
	flags.StringVar(&f.instance, "save-instance", "", "save the instance, for solve and export, in this `FILE`")
	flags.StringVar(&f.roadFile, "save-roads", "", "save the road graph, for --map and gen, in this `FILE`")
	f.shuttle.add(flags)
	f.add(cmd, &f.Solving, ridematch.Kind, commute.Kind)
	return cmd
}

func (f *planFlags) plan(cmd *cobra.Command) error {
	began := time.Now()
	ctx, cancel := context.WithTimeout(cmd.Context(), time.Duration(f.timeLimit))
	defer cancel()
	var graph *roads.Graph
	var plan maps.Plan
	files := given([]atomicfile.File{
		{Path: f.output, Write: func(w io.Writer) error { return plan.Record.WriteJSON(w) }},
		{Path: f.html, Write: func(w io.Writer) error { return plan.WriteHTML(w) }},       //nolint:gocritic // a method value would copy the plan while it is empty
		{Path: f.geoJSON, Write: func(w io.Writer) error { return plan.WriteGeoJSON(w) }}, //nolint:gocritic // likewise
		{Path: f.csv, Write: func(w io.Writer) error { return sheet.WriteCSV(w, plan.Record) }},
		{Path: f.instance, Write: func(w io.Writer) error {
			if plan.Shuttles != nil {
				return plan.Shuttles.Write(w, "")
			}
			return plan.Instance.Write(w, "")
		}},
		{Path: f.roadFile, Write: func(w io.Writer) error { return json.NewEncoder(w).Encode(graph) }},
	})
	if err := cmp.Or(f.shuttle.prepare(cmd), f.prepare(), checkOutputs(files, append(f.list.files(), f.previous, f.shuttle.fleet)...)); err != nil {
		return err
	}
	list, graph, err := f.list.read(ctx, cmd, f.shuttle.wanted, &f.Options)
	if err != nil {
		unread := &results.Record{Problem: ridematch.Kind, Instance: f.Name, Method: f.Solving.Method, Seed: f.Solving.Seed}
		if f.shuttle.wanted {
			unread.Problem = commute.Kind
		}
		return f.abandon(ctx, cmd, unread, began, err)
	}
	line := startProgress(cmd.ErrOrStderr(), began)
	f.Solving.Progress = line.update
	if f.shuttle.wanted {
		plan.Record, plan.Shuttles, err = planner.PlanShuttles(ctx, graph, list, f.Options, f.shuttle.Service)
	} else {
		plan.Record, plan.Instance, err = planner.Plan(ctx, graph, list, f.Options)
	}
	line.finish()
	if plan.Record == nil {
		return err
	}
	return f.deliver(cmd, plan.Record, began, unlessUnsolved(plan.Record, files, f.html, f.geoJSON, f.csv), err)
}

// prepare settles all that can go wrong with the flags before any time is spent.
func (f *planFlags) prepare() (err error) {
	if err := f.list.prepare(&f.Options); err != nil {
		return err
	}
	if f.Afresh && f.previous == "" {
		return errors.New("--afresh is only for --previous; without that, every plan starts afresh")
	}
	if f.MaxDetour, err = people.ParseDetour(f.detour); err != nil {
		return fmt.Errorf("--max-detour %q: %w", f.detour, err)
	}
	if f.ArriveBy, err = people.ParseTime(f.arriveBy); err != nil {
		return fmt.Errorf("--arrive-by %q: %w", f.arriveBy, err)
	}
	if f.Solving.Solver, err = namedSolver(f.solver); err != nil || f.previous == "" {
		return err
	}
	if f.Previous, err = results.Open(f.previous); err == nil && f.Previous.People == nil {
		err = fmt.Errorf("%s: this is not a plan: it lists no people; save one with `carona plan -o`", f.previous)
	}
	return err
}
