// Ownheuristic adds a heuristic for tours with passengers to Carona, and measures it against the exact method.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/instances/tour/pruning"
	"github.com/carona/carona/results/report"
	"github.com/carona/carona/warmstart"
	"github.com/carona/carona/warmstart/bench"
)

func main() {
	if err := warmstart.RegisterHeuristic("nearest", nearest); err != nil {
		log.Fatal(err)
	}
	if err := compare(context.Background()); err != nil {
		log.Fatal(err)
	}
}

// nearest builds many tours, and returns the one that costs the driver least.
func nearest(
	ctx context.Context, p *pruning.Pruned, opts warmstart.HeuristicOptions[tour.Solution],
) (*tour.Solution, error) {
	random := rand.New(rand.NewPCG(opts.Seed, 0))
	var best *tour.Solution
	var least float64
	for try := 0; try < 200 && ctx.Err() == nil; try++ {
		solution := load(p, nearTour(p, random))
		if cost := tour.Check(p.Instance(), solution).Objective; best == nil || cost < least {
			best, least = solution, cost
			opts.Improved(best)
		}
	}
	return best, nil
}

// nearTour goes on from each city to one of the two nearest that are left.
func nearTour(p *pruning.Pruned, random *rand.Rand) []int {
	cities := make([]int, p.Cities())
	for city := range cities {
		cities[city] = city
	}
	for n := 1; n < len(cities); n++ {
		here, left := cities[n-1], cities[n:]
		slices.SortFunc(left, func(a, b int) int { return cmp.Compare(p.Cost(here, a), p.Cost(here, b)) })
		next := random.IntN(min(2, len(left)))
		left[0], left[next] = left[next], left[0]
	}
	return cities
}

// load takes each passenger who fits. Pruning has dropped those whose budget can never be enough.
func load(p *pruning.Pruned, cities []int) *tour.Solution {
	solution := &tour.Solution{Tour: cities}
	for _, city := range cities {
		for _, passenger := range p.Departing(city) {
			fuller := &tour.Solution{Tour: cities, Passengers: append(slices.Clip(solution.Passengers), int(passenger))}
			if len(tour.Check(p.Instance(), fuller).Violations) == 0 {
				solution = fuller
			}
		}
	}
	return solution
}

// compare runs a campaign of both methods on five generated instances, and prints its tables.
func compare(ctx context.Context) error {
	folder, err := os.MkdirTemp("", "ownheuristic")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	spec := bench.Spec{Methods: []bench.Method{{Method: "nearest", Seeds: []uint64{1, 2, 3}}, {Method: "exact"}}}
	for seed := range uint64(5) {
		path := filepath.Join(folder, fmt.Sprintf("tour-%d.json", seed))
		if err := generate(path, seed); err != nil {
			return err
		}
		spec.Instances = append(spec.Instances, bench.Source{Path: path})
	}
	study, err := bench.Run(ctx, spec, filepath.Join(folder, "study"), bench.Options{})
	if err != nil {
		return err
	}
	tables, err := report.New(study, report.Options{Tables: []report.Table{report.Summary}})
	if err != nil {
		return err
	}
	return tables.Write(os.Stdout, report.Text)
}

func generate(path string, seed uint64) error {
	instance, err := tour.Generate(tour.PaperRecipe(10, seed))
	if err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(instance.Write(file), file.Close())
}
