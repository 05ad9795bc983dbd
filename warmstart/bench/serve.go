package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/carona/carona/warmstart/bench/internal/slurm"
)

// The first arguments with which [Run] starts its worker. Stored job scripts have them too.
const (
	workerCommand = "bench-worker"
	taskCommand   = "bench-task"
)

// Serve lets a program be the [Options.Worker] of a campaign, as carona is. The program calls it with os.Args[1:], once
// it has registered its methods. If those arguments show that a campaign started the program, Serve carries out one
// run, over standard input and output, and reports that it has served. The program should then exit.
func Serve(ctx context.Context, args []string) (served bool, err error) {
	switch {
	case len(args) == 1 && args[0] == workerCommand:
		replies := os.Stdout
		os.Stdout = os.Stderr // what a registered method prints must not be taken for the reply
		return true, work(ctx, os.Stdin, replies)
	case len(args) == 3 && args[0] == taskCommand:
		return true, runSlurmTask(ctx, args[1], args[2])
	}
	return false, nil
}

// runSlurmTask carries out the run at some index of a job array's list, and saves its record.
func runSlurmTask(ctx context.Context, list, indexText string) error {
	index, err := strconv.Atoi(indexText)
	if err != nil {
		return fmt.Errorf("the index %q is not a number", indexText)
	}
	run, folder, err := slurm.Task(list, index)
	program, programErr := os.Executable()
	if err := errors.Join(err, programErr); err != nil {
		return err
	}
	entry, err := runner{worker: program, folder: folder}.run(ctx, run)
	if err != nil {
		return err
	}
	fmt.Printf("run %s, %q on %q with the seed %d: %s\n",
		run.ID, run.Label, run.Instance.Name, run.Settings.Seed, entry.Bench.Outcome)
	return nil
}
