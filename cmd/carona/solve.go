package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lpsolve"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

type solveFlags struct {
	warmstart.Options
	timeLimit             timeLimit
	solver, start, output string
	json                  bool
}

func solveCommand() *cobra.Command {
	f := solveFlags{timeLimit: timeLimit(time.Minute)}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Solve an instance, or an LP or MPS file",
		Long: `Solve prunes the instance, finds a heuristic start, solves, and checks the answer.
At the time limit, or on Ctrl-C, it gives the best solution and bound so far.

Methods:` + methodsOf(ridematch.Kind, social.Kind, tour.Kind),
		Example: `  carona solve town.json
  carona solve town.json --method flow --time-limit 5m --json
  carona solve town.json --start monday.json -o tuesday.json
  carona solve 'cfgCarona(0).txt' --alpha 0.75 --method dfj
  carona solve berlin52.tsp
  carona solve model.mps.gz --solver lpsolve`,
		Args: arguments(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.solve(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVar(&f.Method, "method", "exact", "see the list above")
	flags.StringVar(&f.solver, "solver", "", "highs or lpsolve (default: highs, if it is installed)")
	flags.Var(&f.timeLimit, "time-limit", "for the whole command, such as 90s or 5m")
	flags.Float64Var(&f.Gap, "gap", 0, "stop at this relative gap, such as 0.01 for 1%")
	flags.Uint64Var(&f.Seed, "seed", 1, "of all random choices")
	flags.IntVar(&f.Threads, "threads", 0, "cores to use (default: all)")
	flags.StringVar(&f.start, "start", "", "begin from the solution in this `RESULT` file, or in another solver's")
	flags.BoolVar(&f.NoWarmStart, "no-warm-start", false, "give the solver no heuristic start")
	flags.BoolVar(&f.NoPrune, "no-prune", false, "keep the pairs and arcs that pruning would drop")
	flags.BoolVar(&f.json, "json", false, "print the result record instead of a summary")
	flags.StringVarP(&f.output, "output", "o", "", "also save the result record in this `RESULT` file")
	addAlphaFlag(cmd)
	return cmd
}

func methodsOf(problems ...string) (lines string) {
	for _, problem := range problems {
		lines += fmt.Sprintf("\n  %-10s %s", problem, strings.Join(warmstart.Methods(problem), ", "))
	}
	return lines
}

func (f *solveFlags) solve(cmd *cobra.Command, path string) error {
	began := time.Now()
	ctx, cancel := context.WithTimeout(cmd.Context(), time.Duration(f.timeLimit))
	defer cancel()
	instance, err := openInstance(cmd, path)
	if err != nil {
		return err
	}
	if err := f.prepare(cmd.Context(), instance, path); err != nil {
		return err
	}
	line := startProgress(cmd.ErrOrStderr(), began)
	f.Progress = line.update
	record, err := warmstart.Solve(ctx, instance, f.Options)
	line.finish()
	if err != nil {
		return err
	}
	record.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	warn(cmd, record.Warnings)
	return f.deliver(cmd, record)
}

// prepare settles all that can go wrong with the flags before any time is spent.
func (f *solveFlags) prepare(ctx context.Context, instance instances.Instance, path string) (err error) {
	if f.Solver, err = namedSolver(f.solver); err != nil {
		return err
	}
	if f.start != "" {
		if f.Start, err = openStart(ctx, instance, f.start); err != nil {
			return err
		}
	}
	if f.output == "" {
		return nil
	}
	return atomicfile.Check(f.output, append(filesOf(instance, path), f.start)...)
}

// deliver prints and saves; a failure of one does not lose the other.
func (f *solveFlags) deliver(cmd *cobra.Command, record *results.Record) error {
	var saveErr error
	if f.output != "" {
		saveErr = atomicfile.Write(f.output, record.WriteJSON)
	}
	write := record.WriteSummary
	if f.json {
		write = record.WriteJSON
	}
	if err := cmp.Or(saveErr, write(cmd.OutOrStdout())); err != nil {
		return err
	}
	if record.Solution == nil {
		return errNegative
	}
	return nil
}

func namedSolver(name string) (lp.Solver, error) {
	switch name {
	case "":
		return nil, nil
	case "highs":
		return highs.Load()
	case "lpsolve":
		return lpsolve.Load()
	}
	return nil, fmt.Errorf("unknown solver %q; use highs or lpsolve", name)
}

// timeLimit is a flag that takes a duration or a plain number of seconds.
type timeLimit time.Duration

func (t *timeLimit) String() string { return fmt.Sprintf("%gs", time.Duration(*t).Seconds()) }

func (t *timeLimit) Type() string { return "duration" }

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit <= 0 {
		return errors.New("expected a positive time, such as 90s or 5m")
	}
	*t = timeLimit(limit)
	return nil
}
