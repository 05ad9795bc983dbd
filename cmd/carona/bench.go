package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/google/shlex"
	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/bench"
	"github.com/carona/carona/internal/report"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

type benchFlags struct {
	campaignFlags
	given        bench.Spec
	file, folder string
	wait         bool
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
	flags.Func("method", "one method with flags of solve, as `'[NAME=]METHOD FLAGS'`", f.addWords(func(words []string) bench.Method {
		return bench.Method{Method: words[0], Flags: words[1:]}
	}))
	flags.Func("command", "an outside heuristic, as `'[NAME=]PROGRAM ARGUMENTS'`", f.addWords(func(words []string) bench.Method { return bench.Method{Command: words} }))
	flags.Func("solutions", "a folder of outside solutions, as `[NAME=]FOLDER`", f.addSolutions)
	flags.StringSliceVar(&f.given.Solvers, "solvers", nil, "highs, lpsolve or both (default: highs)")
	flags.Func("seeds", "how many `SEEDS`, or a list such as 3,11-20 (default 1)", setter(&f.given.Seeds, bench.ParseSeeds))
	flags.Func("time-limit", "the `TIME` of each run, such as 90s or 5m (default 60s)", setter(&f.given.TimeLimit, bench.ParseTimeLimit))
	flags.IntVar(&f.given.Threads, "threads", 1, "cores of each run")
	flags.Func("memory", "the most `MEMORY` of each run, such as 4G (default: no limit; 2G on Slurm)", setter(&f.given.MemoryMB, bench.ParseMemory))
	flags.BoolVar(&f.wait, "wait", false, "with --slurm, stay until the jobs have ended")
	f.add(cmd)
	addInstanceFlags(cmd)
	return cmd
}

func setter[T any](target *T, parse func(string) (T, error)) func(string) error {
	return func(text string) (err error) {
		*target, err = parse(text)
		return err
	}
}

// cutName takes off a leading NAME=.
func cutName(text string) (name, rest string) {
	if name, rest, found := strings.Cut(text, "="); found && !strings.ContainsAny(name, `/{`) && !strings.Contains(name, " -") {
		return strings.TrimSpace(name), rest
	}
	return "", text
}

func (f *benchFlags) addMethods(text string) error {
	for method := range strings.SplitSeq(text, ",") {
		if method = strings.TrimSpace(method); method == "" {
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
	if f.wait && !f.slurm {
		return errors.New("--wait is only for --slurm")
	}
	spec, err := f.spec(cmd, paths)
	if err != nil {
		return err
	}
	c, err := f.conduct(cmd, spec, runstore.Folder(f.folder), f.wait)
	if err != nil || c == nil {
		return err
	}
	compared := gaps.Compare(c.Entries, usualConfidence)
	document, err := report.Document(c, compared, "summary")
	if err != nil {
		return err
	}
	if failed := countFailed(c); failed > 0 {
		warn(cmd, []string{fmt.Sprintf("%d run(s) failed; `carona report` says why, and --retry-failed runs them again", failed)})
	}
	if err := table.Formats()[0].Write(document, cmd.OutOrStdout()); err != nil {
		return err
	}
	return contradictions(cmd, compared)
}

func countFailed(c *campaign.Campaign) (failed int) {
	for _, entry := range c.Entries {
		if entry.Bench.Outcome != campaign.Done {
			failed++
		}
	}
	return failed
}

// spec lays the flags over the campaign file or, if neither it nor an instance is given, over the folder's own campaign.
func (f *benchFlags) spec(cmd *cobra.Command, paths []string) (spec *bench.Spec, err error) {
	switch {
	case f.given.Threads < 1:
		return nil, fmt.Errorf("--threads must be at least 1, not %d", f.given.Threads)
	case f.file != "":
		spec, err = bench.OpenSpec(f.file)
	case len(paths) > 0:
		spec = &bench.Spec{}
	default:
		if spec, err = bench.SavedSpec(runstore.Folder(f.folder)); errors.Is(err, os.ErrNotExist) {
			err = fmt.Errorf("%s holds no campaign to resume; name some instances, or give --file", f.folder)
		}
	}
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		f.given.Instances = append(f.given.Instances, bench.Source{Path: path})
	}
	if !cmd.Flags().Changed("threads") {
		f.given.Threads = 0
	}
	return spec, spec.Override(f.given, instanceFlagsGiven(cmd.Flags()))
}
