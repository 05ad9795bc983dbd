// Files times building, writing and reading one large model, here and in PuLP,
// Pyomo and highspy. Run it with "make bench-files", which installs those.
//
// Each measurement is a process of its own, which times itself, so that starting
// Python is not counted. The tools take turns, and the median is shown.
package main

import (
	"context"
	_ "embed"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/carona/carona/internal/memory"
)

//go:embed peers.py
var peers string

func main() {
	python := flag.String("python", "python3", "one that has the peers")
	nonzeros := flag.Int("nonzeros", 1_000_000, "the size of the model, a multiple of 200")
	repeats := flag.Int("repeats", 5, "of each measurement")
	flag.Parse()
	var err error
	if flag.NArg() == 3 {
		err = measureSelf(flag.Arg(0), flag.Arg(1), flag.Arg(2))
	} else {
		err = compare(context.Background(), *python, *nonzeros/rowsPerVariable, *repeats)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// measureSelf is the counterpart of peers.py.
func measureSelf(tool, size, path string) error {
	variables, err := strconv.Atoi(size)
	began := time.Now()
	switch {
	case err != nil:
	case tool == "carona":
		err = buildAndWrite(variables, path)
	case tool == "carona-read":
		_, err = read(path)
	default:
		err = sameModel(variables, path)
	}
	fmt.Println(time.Since(began).Seconds())
	return err
}

type trial struct {
	tool, path         string
	variables          int
	seconds, megabytes []float64
}

func compare(ctx context.Context, python string, variables, repeats int) error {
	dir, err := os.MkdirTemp("", "carona-benchmark")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	for _, extension := range []string{".mps", ".lp"} {
		at := func(tool, file string, scale int) *trial {
			return &trial{tool: tool, path: filepath.Join(dir, file+extension), variables: scale * variables}
		}
		for _, group := range [][]*trial{
			{
				at("carona", "ours", 1), at("pulp", "pulp", 1), at("pyomo", "pyomo", 1), at("highspy", "highspy", 1),
				at("carona", "large", 10),
			},
			{at("carona-read", "ours", 1), at("highs-read", "ours", 1), at("carona-read", "large", 10)},
		} {
			for range repeats {
				for _, t := range group {
					if err := t.run(ctx, python); err != nil {
						return err
					}
				}
			}
			if err := report(ctx, group, extension); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *trial) run(ctx context.Context, python string) error {
	if !strings.Contains(t.tool, "-") { // a writer, which should not be timed on emptying the last run's file
		_ = os.Remove(t.path)
	}
	cmd := exec.CommandContext(ctx, python, "-c", peers)
	if strings.HasPrefix(t.tool, "carona") {
		cmd = exec.CommandContext(ctx, os.Args[0])
	}
	cmd.Args, cmd.Stderr = append(cmd.Args, t.tool, strconv.Itoa(t.variables), t.path), os.Stderr
	printed, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%s: %w", t.tool, err)
	}
	seconds, err := strconv.ParseFloat(strings.TrimSpace(string(printed)), 64)
	t.seconds = append(t.seconds, seconds)
	t.megabytes = append(t.megabytes, memory.PeakBytes(cmd.ProcessState)/1e6)
	return err
}

func report(ctx context.Context, group []*trial, extension string) error {
	fmt.Printf("\n%-12s %10s %8s %6s %11s %13s\n", extension, "nonzeros", "s", "MB", "time ratio", "memory ratio")
	for _, t := range group {
		// In a process of its own, since a child's peak memory starts from its parent's.
		check := trial{tool: "carona-check", path: t.path, variables: t.variables}
		if err := check.run(ctx, ""); err != nil {
			return err
		}
		seconds, megabytes := median(t.seconds), slices.Max(t.megabytes)
		fmt.Printf("%-12s %10d %8.3f %6.0f %11.1f %13.1f\n", t.tool, t.variables*rowsPerVariable, seconds, megabytes,
			seconds/median(group[0].seconds), megabytes/slices.Max(group[0].megabytes))
	}
	return nil
}

func median(values []float64) float64 {
	return stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(values)), nil)
}
