package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/planner"
)

type solveFlags struct {
	warmstart.Options
	runFlags
	settings              settingsFlags
	start, html, solution string
	writeSolution         func(io.Writer, *results.Record) error
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve an instance, or an LP or MPS file",
		Long: `Solve prunes the instance, finds a heuristic start, solves, and checks the answer.
At the time limit, or on Ctrl-C, it gives the best solution and bound so far.`,
		Example: `  carona solve town.json
  carona solve town.json --method flow --time-limit 5m --json
  carona solve town.json --start monday.json -o tuesday.json
  carona solve 'cfgCarona(0).txt' --alpha 0.75 --method dfj
  carona solve berlin52.tsp --solution berlin52.tour
  carona solve shuttles.json --method ruin --threshold-alpha 0.15
  carona solve model.mps.gz --solver lpsolve`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	flags := cmd.Flags()
	f.add(cmd, &f.Options, ridematch.Kind, social.Kind, tour.Kind, commute.Kind)
	flags.StringVar(&f.start, "start", "", "begin from the solution in this `RESULT` file, or in another solver's")
	flags.StringVar(&f.html, "html", "", "draw a carpool or shuttle routes on their map, in this `FILE`")
	flags.StringVar(&f.solution, "solution", "", "also save the solution in this `FILE`, as TSPLIB or CVRPLIB does")
	f.settings.add(cmd)
	addSolveFlags(cmd, &f.Options)
	return cmd
}

// addSolveFlags gives a command those flags of solve that a campaign takes too, and plan does not.
func addSolveFlags(cmd *cobra.Command, opts *warmstart.Options) {
	cmd.Flags().BoolVar(&opts.NoWarmStart, "no-warm-start", false, "give the solver no heuristic start")
	cmd.Flags().BoolVar(&opts.NoPrune, "no-prune", false, "keep the pairs and arcs that pruning would drop")
	addInstanceFlags(cmd)
}

func (f *solveFlags) solve(cmd *cobra.Command, path string) error {
	began := time.Now()
	ctx, cancel := context.WithTimeout(cmd.Context(), time.Duration(f.timeLimit))
	defer cancel()
	unread := &results.Record{Instance: input.Stem(path), Method: f.Method, Seed: f.Seed}
	instance, err := openInstance(ctx, cmd, path)
	if err != nil {
		return f.abandon(ctx, cmd, unread, began, err)
	}
	var record *results.Record
	files := given([]atomicfile.File{
		{Path: f.output, Write: func(w io.Writer) error { return record.WriteJSON(w) }},
		{Path: f.html, Write: func(w io.Writer) error { return draw(w, instance, *record) }},
		{Path: f.solution, Write: func(w io.Writer) error { return f.writeSolution(w, record) }},
		f.certificateFile(func() *results.Record { return record }),
	})
	inputs := append(filesOf(instance, path), f.start)
	err = atomicfile.CheckAll(given(append(slices.Clone(files), atomicfile.File{Path: f.settings.logPath})), inputs...)
	if err == nil {
		err = f.prepare(ctx, cmd, instance, path)
	}
	if err != nil {
		unread.Problem = instance.Kind()
		return f.abandon(ctx, cmd, unread, began, err)
	}
	line := startProgress(cmd.ErrOrStderr(), began)
	f.Progress = line.update
	record, err = warmstart.Solve(ctx, instance, f.Options)
	line.finish()
	warnings := f.settings.finish(f.Solver)
	if record == nil {
		return err
	}
	record.Warnings = append(record.Warnings, warnings...)
	return f.deliver(cmd, record, began, unlessUnsolved(record, files, f.html, f.solution, f.certificate), err)
}

// prepare settles all that can go wrong with the flags before any time is spent.
func (f *solveFlags) prepare(
	ctx context.Context, cmd *cobra.Command, instance instances.Instance, path string,
) (err error) {
	if f.html != "" && !drawable(instance) {
		return fmt.Errorf("%s: --html draws a carpool or shuttles on a road graph, "+
			"and this instance has no coordinates", path)
	}
	if f.solution != "" {
		f.writeSolution, err = warmstart.SolutionWriter(instance)
		if err != nil {
			return fmt.Errorf("%s: --solution: %w", path, err)
		}
	}
	f.Solver, err = f.settings.load(f.solver)
	if err == nil && f.start != "" {
		f.Start, err = openStart(ctx, cmd, instance, f.start, f.Options)
	}
	return err
}

func drawable(instance instances.Instance) bool {
	switch in := instance.(type) {
	case *ridematch.Instance:
		return in.Roads.HasCoordinates()
	case *commute.Instance:
		return in.Roads != nil && in.Roads.HasCoordinates()
	}
	return false
}

func draw(w io.Writer, instance instances.Instance, record results.Record) error {
	annotated, err := planner.Annotate(instance, &record)
	if err != nil {
		return err
	}
	plan := maps.Plan{Record: annotated}
	plan.Instance, _ = instance.(*ridematch.Instance)
	plan.Shuttles, _ = instance.(*commute.Instance)
	return plan.WriteHTML(w)
}
