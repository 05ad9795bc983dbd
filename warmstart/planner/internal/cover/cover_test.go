package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
)

const sites = 9

func randomProblem(r *rand.Rand) (problem Problem) {
	for range 1 + r.IntN(12) {
		var options []Option
		for _, site := range r.Perm(sites)[:1+r.IntN(4)] {
			options = append(options, Option{site, float64(r.IntN(6))})
		}
		problem.People = append(problem.People, options)
	}
	problem.Open = r.Perm(sites)[:r.IntN(3)]
	return problem
}

// score is the stops that are added, and then the walking.
type score [2]float64

// exhaustive tries every set of stops.
func exhaustive(problem Problem) score {
	best := score{math.Inf(1)}
	for set := range 1 << sites {
		var s score
		for site := range sites {
			s[0] += float64(set >> site & 1)
		}
		for _, options := range problem.People {
			walk := math.Inf(1)
			for _, o := range options {
				if set>>o.Site&1 == 1 || slices.Contains(problem.Open, o.Site) {
					walk = min(walk, o.Metres)
				}
			}
			s[1] += walk
		}
		if !math.IsInf(s[1], 1) && slices.Compare(s[:], best[:]) < 0 {
			best = s
		}
	}
	return best
}

func scoreOf(t *rapid.T, problem Problem, solution Solution) (s score) {
	counted := slices.Clone(problem.Open)
	for i, choice := range solution.Choices {
		if !slices.Contains(problem.People[i], choice) {
			t.Fatalf("person %d can't take %+v", i, choice)
		}
		if !slices.Contains(counted, choice.Site) {
			counted = append(counted, choice.Site)
			s[0]++
		}
		s[1] += choice.Metres
	}
	return s
}

func TestStopsAgreeWithExhaustiveSearch(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, solver lp.Solver) {
		testkit.ForAll(t, 100, testkit.Seeded(randomProblem), func(t *rapid.T, problem Problem) {
			solution, err := Solve(t.Context(), solver, problem, lp.Options{})
			if err != nil || !solution.Fewest || !solution.LeastWalking {
				t.Fatalf("%+v, %v", solution, err)
			}
			if got, want := scoreOf(t, problem, solution), exhaustive(problem); got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	})
}

func TestWithNoSolverNothingFalseIsClaimed(t *testing.T) {
	testkit.ForAll(t, 300, testkit.Seeded(randomProblem), func(t *rapid.T, problem Problem) {
		solution := testkit.Must(Solve(t.Context(), nil, problem, lp.Options{}))
		got, want := scoreOf(t, problem, solution), exhaustive(problem)
		if solution.Fewest && got[0] != want[0] || solution.LeastWalking && got != want {
			t.Errorf("%+v scores %v, and the best is %v", solution, got, want)
		}
	})
}
