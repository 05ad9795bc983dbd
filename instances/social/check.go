package social

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/violation"
)

// Report is the verdict on a solution. Its figures mean something only if there is no violation.
type Report struct {
	Objective, Length, Dislike float64
	// Riders has the nodes of the candidates taken, in the order of the path.
	Riders     []int
	Violations []violation.Violation
}

// Check judges a solution of a valid instance. It shares no code with the solvers.
func Check(in *Instance, s *Solution) Report {
	var r Report
	if in == nil || s == nil {
		r.add("source", "path", "the instance or the solution is missing")
		return r
	}
	position := r.checkNodes(in, s.Path)
	if len(r.Violations) > 0 {
		return r
	}
	r.checkArcs(in, s.Path, position)
	r.Riders = []int{}
	for _, c := range in.Candidates {
		if position[c.Node] > 0 {
			r.Riders = append(r.Riders, c.Node)
			r.Dislike += c.Dislike
		}
	}
	slices.SortFunc(r.Riders, func(a, b int) int { return position[a] - position[b] })
	if len(r.Riders) != in.Riders {
		r.add("riders", "path", "the path takes %d candidates, not %d", len(r.Riders), in.Riders)
	}
	r.Objective = in.Alpha*r.Length + (1-in.Alpha)*r.Dislike
	return r
}

func (r *Report) add(rule, place, format string, args ...any) {
	r.Violations = append(r.Violations, violation.New(rule, place, format, args...))
}

func step(n int) string { return fmt.Sprintf("path[%d]", n) }

// checkNodes returns where each node is in the path, or -1.
func (r *Report) checkNodes(in *Instance, path []int) []int {
	if len(path) == 0 {
		r.add("source", "path", "the path is empty")
		return nil
	}
	if path[0] != in.Source {
		r.add("source", step(0), "the path starts at node %d, not %d", path[0], in.Source)
	}
	if last := len(path) - 1; path[last] != in.Target {
		r.add("target", step(last), "the path ends at node %d, not %d", path[last], in.Target)
	}
	position := slices.Repeat([]int{-1}, in.Nodes)
	for n, node := range path {
		switch {
		case node < 0 || node >= in.Nodes:
			r.add("node", step(n), "there is no node %d", node)
		case position[node] >= 0:
			r.add("repeat", step(n), "node %d is visited twice", node)
		default:
			position[node] = n
		}
	}
	return position
}

func (r *Report) checkArcs(in *Instance, path, position []int) {
	lengths := slices.Repeat([]float64{math.Inf(1)}, len(path)-1)
	for _, arc := range in.Arcs {
		if n := position[arc.From]; n >= 0 && position[arc.To] == n+1 {
			lengths[n] = min(lengths[n], arc.Length)
		}
	}
	for n, length := range lengths {
		r.Length += length
		if math.IsInf(length, 1) {
			r.add("arc", step(n+1), "there is no arc from node %d to node %d", path[n], path[n+1])
		}
	}
}
