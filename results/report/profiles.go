package report

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
	"github.com/carona/carona/results/internal/stats"
)

// minSeconds keeps a time on a logarithmic axis.
const minSeconds = 1e-3

func gapProfile(c *gaps.Comparison) Plot {
	values := map[string][]float64{}
	for _, in := range c.Instances {
		for method, r := range in.Results {
			if gap := in.Gap(r.Objective.Mean); !math.IsNaN(gap) {
				values[method] = append(values[method], 100*gap)
			}
		}
	}
	return Plot{
		Name:    "profile-gap",
		Caption: "The share of instances on which a method's mean gap is at most x. Higher is better.",
		title:   "Solution quality",
		x:       axis{label: "gap to the optimum or best bound (%)"},
		y:       axis{label: "instances (%)", percent: true},
		series:  cumulative(c, values, 0),
	}
}

func proofProfile(c *gaps.Comparison) Plot {
	return performanceProfile(c, "profile-proof", "Time to a proof", "proves the optimum", timeToProof)
}

func targetProfile(c *gaps.Comparison) Plot {
	const title, goal = "Time to the best known solution", "finds the best known solution"
	return performanceProfile(c, "profile-best", title, goal, timeToBestKnown)
}

// timeToGoal returns the seconds in which a run reached some goal, or infinity if it never did.
type timeToGoal func(*gaps.Instance, *campaign.Entry) float64

func timeToProof(_ *gaps.Instance, run *campaign.Entry) float64 {
	if run.Status == lp.Optimal || run.Status == lp.Infeasible {
		return run.Seconds
	}
	return lp.Inf
}

func timeToBestKnown(in *gaps.Instance, run *campaign.Entry) float64 {
	if run.Objective == nil || !run.Bench.Timed || in.Beats(in.Best, *run.Objective) {
		return lp.Inf
	}
	for _, point := range run.Bench.Trace {
		if point.Objective != nil && !in.Beats(in.Best, *point.Objective) {
			return point.Seconds
		}
	}
	return run.Seconds
}

// performanceProfile is that of Dolan and Moré. A method's time on an instance is the median over its seeds.
func performanceProfile(c *gaps.Comparison, name, title, goal string, time timeToGoal) Plot {
	ratios := map[string][]float64{}
	for _, in := range c.Instances {
		medians := map[string]float64{}
		for method, r := range in.Results {
			var times []float64
			for _, run := range r.Runs {
				times = append(times, max(time(in, run), minSeconds))
			}
			medians[method] = stats.Median(times)
		}
		fastest := slices.Min(slices.Collect(maps.Values(medians)))
		for method, median := range medians {
			if median < lp.Inf {
				ratios[method] = append(ratios[method], median/fastest)
			}
		}
	}
	return Plot{
		Name: name,
		Caption: "The share of instances on which a method " + goal + " within x times the fastest method's time. " +
			"A method that never does is not shown.",
		title:  title,
		x:      axis{label: "time / the fastest method's", log: true},
		y:      axis{label: "instances (%)", percent: true},
		series: cumulative(c, ratios, 1),
	}
}

// cumulative draws, from start, the share of all instances whose value is at most x.
func cumulative(c *gaps.Comparison, values map[string][]float64, start float64) (all []series) {
	end := start
	for _, list := range values {
		end = max(end, slices.Max(list))
	}
	end += (end - start) / 10
	if end == start {
		end++
	}
	for style, method := range c.Methods {
		if values[method] == nil {
			continue
		}
		line := plotter.XYs{{X: start}}
		for n, value := range slices.Sorted(slices.Values(values[method])) {
			if value == line[len(line)-1].X {
				line = line[:len(line)-1]
			}
			line = append(line, plotter.XY{X: value, Y: 100 * float64(n+1) / float64(len(c.Instances))})
		}
		line = append(line, plotter.XY{X: end, Y: line[len(line)-1].Y})
		all = append(all, series{label: method, style: style, line: line, steps: true, dashes: plotutil.Dashes(style)})
	}
	return all
}
