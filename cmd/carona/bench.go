package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/google/shlex"
	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/quantity"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/report"
	"github.com/carona/carona/warmstart/bench"
)

type benchFlags struct {
	campaign campaignFlags
	// given is what the flags say, which is laid over a campaign file.
	given        bench.Spec
	file, folder string
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench [INSTANCE|FOLDER]... -o FOLDER",
		Short: "Run methods on many instances, here or on Slurm",
		Long: `Bench runs instances x methods x solvers x seeds, each run in a process of its own,
and saves each record as it ends. Run it again to resume: it reuses the records whose
instance and settings are unchanged. With only -o, it resumes that folder's campaign.

In a --command, {instance}, {seed}, {time_limit} and {threads} stand for the run's own.
It prints its solution, or writes it to {output}. A --solutions folder has the files
INSTANCE.json or INSTANCE.seedN.json. Every solution is checked.`,
		Example: `  carona bench instances/ --methods exact,ils,grasp --seeds 10 --time-limit 30s -o study
  carona bench instances/ --command 'mine=python3 mine.py {instance} {seed}' -o study
  carona bench instances/ --method 'cold=flow --no-warm-start' --solvers highs,lpsolve -o study
  carona bench --file campaign.json --slurm --sbatch=--partition=long -o study`,
		RunE: f.bench,
	}
	flags := cmd.Flags()
	flags.StringVarP(&f.folder, "out", "o", "", "the campaign's `FOLDER`, which holds its records")
	flags.StringVarP(&f.file, "file", "f", "", "read the campaign from this JSON `FILE`; flags override it")
	flags.Func("methods", "Carona's `METHODS`, with commas between (default: exact)", f.addMethods)
	flags.Func("method", "one method with flags of solve, as `'[NAME=]METHOD FLAGS'`",
		f.addWords(func(words []string) bench.Method { return bench.Method{Method: words[0], Flags: words[1:]} }))
	flags.Func("command", "an outside heuristic, as `'[NAME=]PROGRAM ARGUMENTS'`",
		f.addWords(func(words []string) bench.Method { return bench.Method{Command: words} }))
	flags.Func("solutions", "a folder of outside solutions, as `[NAME=]FOLDER`", f.addSolutions)
	flags.StringSliceVar(&f.given.Solvers, "solvers", nil, "highs, lpsolve or both (default: highs)")
	flags.Func("seeds", "how many `SEEDS`, or a list such as 3,11-20 (default 1)",
		setter(&f.given.Seeds, quantity.ParseSeeds))
	flags.Func("time-limit", "the `TIME` of each run, such as 90s or 5m (default 60s)",
		setter(&f.given.TimeLimit, quantity.ParseTimeLimit))
	flags.IntVar(&f.given.Threads, "threads", 1, "cores of each run")
	flags.Func("memory", "the most `MEMORY` of each run, such as 4G (default: no limit; 2G on Slurm)",
		setter(&f.given.MemoryMB, quantity.ParseMemory))
	flags.BoolVar(&f.given.Certify, "certify", false, "write and verify a certificate in each run of exact on a carpool")
	flags.BoolVar(&f.campaign.wait, "wait", false, "with --slurm, stay until the jobs have ended")
	f.campaign.add(cmd)
	addInstanceFlags(cmd)
	return cmd
}

// setter returns the function of a flag that parses its value into target.
func setter[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(text string) (err error) {
		*target, err = parse(text)
		return err
	}
}

// cutName takes off a leading NAME=. An equals sign after a path, a placeholder or a flag is part of the rest.
func cutName(text string) (name, rest string) {
	name, rest, found := strings.Cut(text, "=")
	if found && !strings.ContainsAny(name, `/{`) && !strings.Contains(name, " -") {
		return strings.TrimSpace(name), rest
	}
	return "", text
}

func (f *benchFlags) addMethods(text string) error {
	for method := range strings.SplitSeq(text, ",") {
		method = strings.TrimSpace(method)
		if method == "" {
			return errors.New("a method's name is empty")
		}
		f.given.Methods = append(f.given.Methods, bench.Method{Method: method})
	}
	return nil
}

func (f *benchFlags) addWords(build func(words []string) bench.Method) func(string) error {
	return func(text string) error {
		name, rest := cutName(text)
		words, err := shlex.Split(rest)
		if err != nil || len(words) == 0 || words[0] == "" {
			return errors.New("it is empty, or a quote in it is not closed")
		}
		method := build(words)
		method.Name = name
		f.given.Methods = append(f.given.Methods, method)
		return nil
	}
}

func (f *benchFlags) addSolutions(text string) error {
	name, folder := cutName(text)
	if folder == "" {
		return errors.New("name a folder")
	}
	f.given.Methods = append(f.given.Methods, bench.Method{Name: name, Solutions: folder})
	return nil
}

func (f *benchFlags) bench(cmd *cobra.Command, paths []string) error {
	if f.folder == "" {
		return errors.New("bench needs a folder for its records: give -o FOLDER")
	}
	spec, err := f.spec(cmd, paths)
	if err != nil {
		return err
	}
	var c *campaign.Campaign
	err = f.campaign.run(cmd, func(opts bench.Options) (err error) {
		c, err = bench.Run(cmd.Context(), spec, f.folder, opts)
		return err
	})
	if err != nil {
		return err
	}
	retrying := f.campaign.retry && len(c.Failed()) > 0
	if f.campaign.slurm && !f.campaign.wait && (c.Pending > 0 || retrying) {
		fmt.Fprintln(cmd.ErrOrStderr(), "report works while the jobs run, and the same command submits any that are lost")
		return nil
	}
	summary, err := report.New(c, report.Options{Tables: []report.Table{report.Summary}})
	if err != nil {
		return err
	}
	if failed := len(c.Failed()); failed > 0 {
		warn(cmd, []string{
			fmt.Sprintf("%d run(s) failed; `carona report` says why, and --retry-failed runs them again", failed),
		})
	}
	if err := summary.Write(cmd.OutOrStdout(), report.Text); err != nil {
		return err
	}
	return contradictions(cmd, summary.Comparison)
}
