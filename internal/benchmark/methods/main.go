// Methods runs methods side by side, at equal time, on a set of instances.
//
//	go run ./internal/benchmark/methods [flags] FILE|FOLDER... [-- more flags for carona solve]
//
// Each run is a process of its own, so its time and memory are those that a user
// sees. If a reference.csv lies beside or above an instance, the run takes its alpha and
// is compared with its values; a contradiction makes the exit code 1.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/benchmark/reference"
)

func main() {
	if err := benchmark(context.Background(), os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func benchmark(ctx context.Context, args []string, out io.Writer) error {
	var r runner
	flags := flag.NewFlagSet("benchmark", flag.ContinueOnError)
	flags.StringVar(&r.program, "carona", "bin/carona", "the program to measure")
	flags.DurationVar(&r.limit, "time-limit", 10*time.Second, "of each run")
	methods := flags.String("methods", "exact,flow", "the others are compared with the first")
	flags.IntVar(&r.seeds, "seeds", 1, "run each method with so many seeds, and show the best run")
	values := flags.String("values", "", "save the first method's values and bounds in this CSV `file`")
	if dashes := slices.Index(args, "--"); dashes >= 0 {
		args, r.extra = args[:dashes], args[dashes+1:]
	}
	if err := flags.Parse(args); err != nil {
		return err
	}
	r.seeds = max(r.seeds, 1)
	paths, err := instancePaths(flags.Args())
	if err != nil {
		return err
	}
	t := newTable(out, strings.Split(*methods, ","))
	var contradictions []error
	for _, path := range paths {
		known, err := reference.Find(path)
		if err != nil {
			return err
		}
		var row []measurement
		for _, method := range t.methods {
			m, err := r.measure(ctx, path, method, known)
			if err != nil {
				return err
			}
			row, contradictions = append(row, m), append(contradictions, contradiction(known, m))
		}
		t.add(row)
	}
	if t.summarise(r.limit); *values != "" {
		contradictions = append(contradictions, atomicfile.Write(*values, t.writeValues))
	}
	return errors.Join(contradictions...)
}

// instancePaths expands each folder to its JSON files, the smallest first.
func instancePaths(args []string) ([]string, error) {
	var paths []string
	for _, arg := range args {
		info, err := os.Stat(arg)
		if err != nil {
			return nil, err
		}
		if !info.IsDir() {
			paths = append(paths, arg)
			continue
		}
		entries, err := os.ReadDir(arg)
		if err != nil {
			return nil, err
		}
		slices.SortStableFunc(entries, func(a, b os.DirEntry) int { return cmp.Compare(size(a), size(b)) })
		for _, entry := range entries {
			if filepath.Ext(entry.Name()) == ".json" {
				paths = append(paths, filepath.Join(arg, entry.Name()))
			}
		}
	}
	if len(paths) == 0 {
		return nil, errors.New("name some instances, or a folder of them")
	}
	return paths, nil
}

func size(entry os.DirEntry) int64 {
	if info, err := entry.Info(); err == nil {
		return info.Size()
	}
	return 0
}
