// Package social is one driver's path, weighing distance against affinity with the
// riders (Nogueira's PCVFS).
//
// The path runs from a source to a target, repeats no node, and enters exactly so
// many nodes that hold a candidate. Alpha x length + (1 - Alpha) x dislike is to be least.
package social

import (
	"cmp"
	"fmt"
	"math"

	"github.com/carona/carona/internal/input"
)

// Kind is the name of the problem in files and results.
const Kind = "social"

// The limits on an instance.
const (
	maxNodes = 2_000_000
	maxArcs  = 20_000_000
	// maxMatrixSide is for the paper's format, which lists every pair of nodes.
	maxMatrixSide = 10_000
	maxAmount     = 1e12
)

// Instance is a path to be found. There may be none.
type Instance struct {
	Name string
	// Nodes are numbered from 0.
	Nodes int
	// Arcs may have loops and repeats. Only the shortest arc between two nodes counts.
	Arcs       []Arc
	Candidates []Candidate
	// Riders is how many candidates the path must take. One at the Source never counts; one at the Target does.
	Riders         int
	Source, Target int
	Alpha          float64

	// Companions has the paths of the other files that the instance was read from.
	Companions []string
}

// Arc is a directed link.
type Arc struct {
	From, To int
	Length   float64
}

// Candidate is taken by any path that enters their node.
type Candidate struct {
	Node    int     `json:"node"`
	Dislike float64 `json:"dislike"`
}

// Kind returns [Kind].
func (*Instance) Kind() string { return Kind }

// Validate returns the first mistake in the instance, with its place.
func (in *Instance) Validate() error {
	switch {
	case in == nil:
		return input.At("nodes", "there is no instance")
	case in.Nodes < 2 || in.Nodes > maxNodes:
		return input.At("nodes", "there must be from 2 to %d, not %d", maxNodes, in.Nodes)
	case len(in.Arcs) > maxArcs:
		return input.At("arcs", "%d is over the limit of %d", len(in.Arcs), maxArcs)
	case !in.has(in.Source):
		return in.noNode("source", in.Source)
	case !in.has(in.Target):
		return in.noNode("target", in.Target)
	case in.Source == in.Target:
		return input.At("target", "node %d is also the source", in.Target)
	case in.Riders < 0:
		return input.At("riders", "it must be 0 or more, not %d", in.Riders)
	case !(in.Alpha >= 0 && in.Alpha <= 1):
		return input.At("alpha", "it must be from 0 to 1, not %v", in.Alpha)
	}
	return cmp.Or(in.validateArcs(), in.validateCandidates())
}

func (in *Instance) has(node int) bool { return node >= 0 && node < in.Nodes }

func (in *Instance) noNode(place string, node int) error {
	return input.At(place, "there is no node %d; they run from 0 to %d", node, in.Nodes-1)
}

func (in *Instance) validateArcs() error {
	for a, arc := range in.Arcs {
		switch {
		case !in.has(arc.From):
			return in.noNode(fmt.Sprintf("arcs[%d][0]", a), arc.From)
		case !in.has(arc.To):
			return in.noNode(fmt.Sprintf("arcs[%d][1]", a), arc.To)
		case !(arc.Length >= 0 && arc.Length <= maxAmount):
			return input.At(fmt.Sprintf("arcs[%d][2]", a), "the length %v is not between 0 and %v", arc.Length, maxAmount)
		}
	}
	return nil
}

func (in *Instance) validateCandidates() error {
	taken := make([]bool, in.Nodes)
	for n, c := range in.Candidates {
		switch {
		case !in.has(c.Node):
			return in.noNode(fmt.Sprintf("candidates[%d].node", n), c.Node)
		case taken[c.Node]:
			return input.At(fmt.Sprintf("candidates[%d].node", n), "node %d already holds a candidate", c.Node)
		case !(math.Abs(c.Dislike) <= maxAmount):
			place := fmt.Sprintf("candidates[%d].dislike", n)
			return input.At(place, "%v is not between %v and %v", c.Dislike, -maxAmount, maxAmount)
		}
		taken[c.Node] = true
	}
	return nil
}
