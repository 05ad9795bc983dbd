package report

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// usualProgressPlots is how many instances have their progress drawn unless some are named.
const usualProgressPlots = 4

func timeBySize(c *gaps.Comparison) Plot {
	p := Plot{
		Name:    "time-by-size",
		Caption: "Each mark is a method's mean time on an instance. The lines join the geometric means of each size.",
		title:   "Time against size",
		x:       axis{label: sizeLabel(c)},
		y:       axis{label: "seconds", log: true},
	}
	for style, method := range c.Methods {
		s := series{label: method, style: style}
		bySize := map[int][]float64{}
		for _, in := range c.Instances {
			if r := in.Results[method]; r != nil && r.Seconds.N > 0 {
				seconds := max(r.Seconds.Mean, minSeconds)
				s.marks = append(s.marks, plotter.XY{X: float64(in.Size), Y: seconds})
				bySize[in.Size] = append(bySize[in.Size], seconds)
			}
		}
		for _, size := range slices.Sorted(maps.Keys(bySize)) {
			s.line = append(s.line, plotter.XY{X: float64(size), Y: stat.GeometricMean(bySize[size], nil)})
		}
		if len(s.marks) > 0 {
			p.series = append(p.series, s)
		}
	}
	return p
}

// sizeUnits says what the size of each problem's instances counts.
var sizeUnits = map[string]string{
	"ridematch": "drivers and passengers", "social": "nodes", "tour": "cities", "commute": "passengers",
	"model": "variables",
}

func sizeLabel(c *gaps.Comparison) string {
	problem := c.Instances[0].Problem
	if slices.ContainsFunc(c.Instances, func(in *gaps.Instance) bool { return in.Problem != problem }) {
		return "size"
	}
	return sizeUnits[problem]
}

// unsafeInFileName matches what is kept out of the name of a plot.
var unsafeInFileName = regexp.MustCompile(`[^A-Za-z0-9-]+`)

func progressPlots(c *gaps.Comparison, names []string) ([]Plot, error) {
	chosen, err := plottedInstances(c, names)
	if err != nil {
		return nil, err
	}
	hasTimedSolution := func(run *campaign.Entry) bool { return run.Objective != nil && run.Bench.Timed }
	var plots []Plot
	for n, in := range chosen {
		p := Plot{
			Name: fmt.Sprintf("progress-%d-%.40s", n+1, unsafeInFileName.ReplaceAllString(in.Name, "-")),
			Caption: "The best solution and bound over time on " + in.Name +
				", in each method's first run that has a solution.",
			title: in.Name,
			x:     axis{label: "seconds", log: true},
			y:     axis{label: "objective"},
		}
		for style, method := range c.Methods {
			r := in.Results[method]
			if r == nil {
				continue
			}
			if first := slices.IndexFunc(r.Runs, hasTimedSolution); first >= 0 {
				p.series = append(p.series, progressSeries(r.Runs[first], style)...)
			}
		}
		plots = append(plots, p)
	}
	return plots, nil
}

// plottedInstances returns the named instances or, with no names, the slowest few.
func plottedInstances(c *gaps.Comparison, names []string) ([]*gaps.Instance, error) {
	if len(names) == 0 {
		slowestFirst := slices.SortedStableFunc(slices.Values(c.Instances), func(a, b *gaps.Instance) int {
			return cmp.Compare(totalSeconds(b), totalSeconds(a))
		})
		return slowestFirst[:min(len(slowestFirst), usualProgressPlots)], nil
	}
	var chosen []*gaps.Instance
	for _, name := range names {
		n := slices.IndexFunc(c.Instances, func(in *gaps.Instance) bool { return in.Name == name })
		if n < 0 {
			return nil, fmt.Errorf("no instance is called %q; the table of instances has their names", name)
		}
		chosen = append(chosen, c.Instances[n])
	}
	return chosen, nil
}

func totalSeconds(in *gaps.Instance) (total float64) {
	for _, method := range slices.Sorted(maps.Keys(in.Results)) {
		if seconds := in.Results[method].Seconds; seconds.N > 0 {
			total += seconds.Mean
		}
	}
	return total
}

// progressSeries returns a run's best solution over time and, if the run tightened it or proved an optimum, its bound.
// A heuristic keeps the weak bound that it starts with, which would only crowd the plot.
func progressSeries(run *campaign.Entry, style int) []series {
	best := series{label: run.Bench.Label, style: style, steps: true}
	best.marks = plotter.XYs{{X: max(run.Seconds, minSeconds), Y: *run.Objective}}
	bound := series{label: run.Bench.Label + " bound", style: style, steps: true, dashes: []vg.Length{3, 2}}
	for _, point := range run.Bench.Trace {
		if point.Objective == nil {
			continue
		}
		seconds := max(point.Seconds, minSeconds)
		best.line = append(best.line, plotter.XY{X: seconds, Y: *point.Objective})
		if point.Bound != nil {
			bound.line = append(bound.line, plotter.XY{X: seconds, Y: *point.Bound})
		}
	}
	if len(bound.line) == 0 {
		return []series{best}
	}
	tightened := bound.line[0].Y != bound.line[len(bound.line)-1].Y
	if !tightened && run.Status != lp.Optimal {
		return []series{best}
	}
	return []series{best, bound}
}
