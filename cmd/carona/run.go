package main

import (
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart"
)

// runFlags are those of every command that solves.
type runFlags struct {
	timeLimit      timeLimit
	solver, output string
	certificate    string
	json           bool
}

// add defines the flags, and ends the command's help with the methods of some problems.
func (f *runFlags) add(cmd *cobra.Command, opts *warmstart.Options, problems ...string) {
	cmd.Long += "\n\nMethods:"
	for _, problem := range problems {
		cmd.Long += fmt.Sprintf("\n  %-10s %s", problem, strings.Join(warmstart.Methods(problem), ", "))
	}
	flags := cmd.Flags()
	f.timeLimit = timeLimit(time.Minute)
	flags.BoolVar(&f.json, "json", false, "print the result record instead of a summary")
	flags.StringVarP(&f.output, "output", "o", "", "also save the result record in this `RESULT` file")
	flags.Func("certificate", "save a proof of a carpool's bound in this `FILE`, gzipped if it ends in .gz",
		func(path string) error {
			f.certificate = path
			opts.Certify = path != ""
			return nil
		})
	flags.StringVar(&opts.Method, "method", warmstart.DefaultMethod, "see the list above")
	flags.StringVar(&f.solver, "solver", "", "highs or lpsolve (default: highs, if it is installed)")
	flags.Var(&f.timeLimit, "time-limit", "for the whole command, such as 90s or 5m")
	flags.Float64Var(&opts.Gap, "gap", 0, "stop at this relative gap, such as 0.01 for 1%")
	flags.Uint64Var(&opts.Seed, "seed", 1, "of all random choices")
	flags.IntVar(&opts.Threads, "threads", 0, "cores to use (default: all)")
	flags.IntVar(&opts.Iterations, "iterations", 0, "of the method ruin (default: 10000)")
	flags.Var(optional{&opts.ThresholdAlpha}, "threshold-alpha",
		"the share of ruin's iterations in which its threshold halves (default: 0.05)")
}

// certificateFile saves the certificate of the record that result returns.
func (f *runFlags) certificateFile(result func() *results.Record) atomicfile.File {
	return atomicfile.File{Path: f.certificate, Write: func(w io.Writer) error {
		if !strings.HasSuffix(strings.ToLower(f.certificate), ".gz") {
			return result().Certificate.Write(w)
		}
		zipped := gzip.NewWriter(w)
		return cmp.Or(result().Certificate.Write(zipped), zipped.Close())
	}}
}

// given leaves out the files whose flags were not used.
func given(files []atomicfile.File) []atomicfile.File {
	return slices.DeleteFunc(files, func(file atomicfile.File) bool { return file.Path == "" })
}

// unlessUnsolved leaves out, with a warning, the files that show a solution if there is none.
func unlessUnsolved(record *results.Record, files []atomicfile.File, showing ...string) []atomicfile.File {
	return slices.DeleteFunc(files, func(file atomicfile.File) bool {
		if record.Solution != nil || !slices.Contains(showing, file.Path) {
			return false
		}
		record.Warnings = append(record.Warnings, "there is no solution, so "+file.Path+" is not written")
		return true
	})
}

// deliver saves and prints a record, and the files that show it. No failure of one loses the record's file or the
// printed result. failure is the error that came with the record from solving, if any, and decides the exit code.
func (f *runFlags) deliver(
	cmd *cobra.Command, record *results.Record, began time.Time, files []atomicfile.File, failure error,
) error {
	record.Seconds = time.Since(began).Round(time.Millisecond).Seconds()
	var recordErr error
	if n := slices.IndexFunc(files, func(file atomicfile.File) bool { return file.Path == f.output }); n >= 0 {
		recordErr = atomicfile.WriteAll(files[n])
		files = slices.Delete(files, n, n+1)
	}
	filesErr := atomicfile.WriteAll(files...)
	warn(cmd, record.Warnings)
	write := record.WriteSummary
	if f.json {
		write = record.WriteJSON
	}
	printErr := write(cmd.OutOrStdout())
	if err := cmp.Or(errors.Join(failure, recordErr, filesErr), printErr); err != nil {
		return err
	}
	if record.Solution == nil {
		return errNegative
	}
	return nil
}

// abandon returns the error of reading the input. If that is only the end of ctx, it prints a record that says so.
func (f *runFlags) abandon(
	ctx context.Context, cmd *cobra.Command, record *results.Record, began time.Time, err error,
) error {
	if ctx.Err() == nil || !errors.Is(err, ctx.Err()) {
		return err
	}
	record.Format = results.Format
	record.Status = lp.NoSolution
	record.Limit = new(lp.Stopped(ctx))
	record.Reason = "the run ended while its input was being read, so no file is written"
	return f.deliver(cmd, record, began, nil, nil)
}
