package plots

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/gaps"
)

// usualProgress is how many instances have their progress drawn unless some are named.
const usualProgress = 4

func timeBySize(c *gaps.Comparison) Figure {
	f := Figure{
		Name: "time-by-size", Caption: "Each mark is a method's mean time on an instance. The lines join the geometric means of each size.",
		title: "Time against size", x: axis{label: sizeLabel(c)}, y: axis{label: "seconds", log: true},
	}
	for place, method := range c.Methods {
		s, bySize := series{label: method, place: place}, map[int][]float64{}
		for _, in := range c.Instances {
			if r := in.Results[method]; r != nil && r.Seconds.N > 0 {
				seconds := max(r.Seconds.Mean, leastSeconds)
				s.marks, bySize[in.Size] = append(s.marks, plotter.XY{X: float64(in.Size), Y: seconds}), append(bySize[in.Size], seconds)
			}
		}
		for _, size := range slices.Sorted(maps.Keys(bySize)) {
			s.line = append(s.line, plotter.XY{X: float64(size), Y: stat.GeometricMean(bySize[size], nil)})
		}
		if len(s.marks) > 0 {
			f.series = append(f.series, s)
		}
	}
	return f
}

func sizeLabel(c *gaps.Comparison) string {
	units, label := map[string]string{"ridematch": "drivers and passengers", "social": "nodes", "tour": "cities", "commute": "passengers", "model": "variables"}, ""
	for _, in := range c.Instances {
		if label = cmp.Or(label, units[in.Problem]); label != units[in.Problem] {
			return "size"
		}
	}
	return label
}

func progressFigures(c *gaps.Comparison, names []string) ([]Figure, error) {
	var chosen []*gaps.Instance
	for _, name := range names {
		n := slices.IndexFunc(c.Instances, func(in *gaps.Instance) bool { return in.Name == name })
		if n < 0 {
			return nil, fmt.Errorf("no instance is called %q; the table of instances has their names", name)
		}
		chosen = append(chosen, c.Instances[n])
	}
	if len(names) == 0 {
		chosen = slices.SortedStableFunc(slices.Values(c.Instances), func(a, b *gaps.Instance) int { return cmp.Compare(totalSeconds(b), totalSeconds(a)) })
		chosen = chosen[:min(len(chosen), usualProgress)]
	}
	var figures []Figure
	unsafe := regexp.MustCompile(`[^A-Za-z0-9-]+`)
	for n, in := range chosen {
		f := Figure{
			Name:    fmt.Sprintf("progress-%d-%.40s", n+1, unsafe.ReplaceAllString(in.Name, "-")),
			Caption: "The best solution and bound over time on " + in.Name + ", in each method's first run that has a solution.",
			title:   in.Name, x: axis{label: "seconds", log: true}, y: axis{label: "objective"},
		}
		for place, method := range c.Methods {
			if r := in.Results[method]; r != nil {
				if first := slices.IndexFunc(r.Runs, func(run *campaign.Entry) bool { return run.Objective != nil && run.Bench.Timed }); first >= 0 {
					f.series = append(f.series, progress(r.Runs[first], place)...)
				}
			}
		}
		figures = append(figures, f)
	}
	return figures, nil
}

func totalSeconds(in *gaps.Instance) (total float64) {
	for _, method := range slices.Sorted(maps.Keys(in.Results)) {
		if seconds := in.Results[method].Seconds; seconds.N > 0 {
			total += seconds.Mean
		}
	}
	return total
}

// progress leaves out the bound of a heuristic, which is weak and would only crowd the plot.
func progress(run *campaign.Entry, place int) []series {
	label := run.Bench.Label
	best := series{label: label, place: place, steps: true, marks: plotter.XYs{{X: max(run.Seconds, leastSeconds), Y: *run.Objective}}}
	bound := series{label: label + " bound", place: place, steps: true, dashes: []vg.Length{3, 2}}
	for _, point := range run.Bench.Trace {
		seconds := max(point.Seconds, leastSeconds)
		if point.Objective == nil {
			continue
		}
		if best.line = append(best.line, plotter.XY{X: seconds, Y: *point.Objective}); point.Bound != nil {
			bound.line = append(bound.line, plotter.XY{X: seconds, Y: *point.Bound})
		}
	}
	if len(bound.line) == 0 || run.Bench.Settings.Solver == "" && run.Method != "exact" && run.Method != "backtrack" {
		return []series{best}
	}
	return []series{best, bound}
}
