// Reference compares the runs of a campaign with values that are known from elsewhere:
//
//	go run ./benchmarks/reference FOLDER
//
// The values are in a reference.csv beside or above each instance. Its first column names the file, and the others
// may be optimum, best, best_known and bound. The exit code is 1 if a run contradicts an optimum, best or bound.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"maps"
	"math"
	"os"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/carona/carona/results/campaign"
)

// rounding is that of a table with four decimals.
const rounding = 1e-4

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: reference FOLDER")
	}
	c, err := campaign.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := compare(os.Stdout, c.Entries); err != nil {
		log.Fatal(err)
	}
}

// compare prints how far each method is behind the best known values, and returns the contradictions.
func compare(out io.Writer, entries []*campaign.Entry) error {
	var contradictions []error
	percentBehind := map[string][]float64{}
	met := map[string]int{}
	for _, run := range entries {
		known, err := findRow(run.Bench.Instance.Files[0].Path)
		if err != nil {
			return err
		}
		if !known.appliesTo(run.Bench.Instance) {
			continue
		}
		contradictions = append(contradictions, contradiction(run, known))
		best := known.value("optimum", "best", "best_known")
		if math.IsNaN(best) || run.Objective == nil {
			continue
		}
		method := run.Bench.Label
		behind := lead(run, best, *run.Objective)
		percentBehind[method] = append(percentBehind[method], 100*behind/math.Abs(best))
		if behind <= rounding {
			met[method]++
		}
	}
	for _, method := range slices.Sorted(maps.Keys(percentBehind)) {
		fmt.Fprintf(out, "%s meets the best known value in %d of %d solutions, and is %.3f%% behind it on average\n",
			method, met[method], len(percentBehind[method]), stat.Mean(percentBehind[method], nil))
	}
	return errors.Join(contradictions...)
}

// lead returns how much better the objective a is than b, on the run's instance.
func lead(run *campaign.Entry, a, b float64) float64 {
	if run.Bench.Instance.Maximize {
		return a - b
	}
	return b - a
}

// contradiction compares a run with a known solution and a known bound.
func contradiction(run *campaign.Entry, known row) error {
	best := known.value("optimum", "best")
	bound := known.value("optimum", "bound")
	name := run.Bench.Label + " on " + run.Bench.Instance.Name
	switch {
	case run.Bound != nil && lead(run, best, *run.Bound) > rounding:
		return fmt.Errorf("%s: the bound %v cuts off the known solution %v", name, *run.Bound, best)
	case run.Objective != nil && lead(run, *run.Objective, bound) > rounding:
		return fmt.Errorf("%s: the objective %v passes the known bound %v", name, *run.Objective, bound)
	}
	return nil
}
