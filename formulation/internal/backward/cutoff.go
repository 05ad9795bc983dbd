package backward

import (
	"math"

	"github.com/carona/carona/formulation/setpack"
)

// loadClasses is how finely a cutoff tells loads apart.
const loadClasses = 128

// cutoffs rules out extensions to one rider before they are made. It serves a graph in which only the position and the
// load of a label limit what may board before it.
//
// A label that remembers nobody dominates any that comes later, has no less load, and is worth less by the cuts that
// may yet charge it alone. So the best such label gives, by load, a value that an extension must exceed. Most arcs are
// long, and even the best label at their end falls short of that.
//
// The value of the extension is taken before the cuts that count the rider. Each of those is then either odd in it, or
// has just charged it, so they need no allowance.
type cutoffs [loadClasses]float64

func (c *cutoffs) reset() {
	for class := range c {
		c[class] = math.Inf(-1)
	}
}

// hasCutoffs reports whether the sweep's dominance compares only positions, loads, ng-memories and cuts.
func (s *sweep) hasCutoffs() bool {
	// Fixing must see each arc that a route uses, even if the label is dominated.
	return s.usedArcs == nil && (s.order.resource == timeResource || s.order.resource == loadResource && !s.limited)
}

// raiseCutoffs takes in a label at a rider. No label that is made from now on may have an earlier position, unless
// positions are loads.
func (s *sweep) raiseCutoffs(rider int32, l *label) {
	if l.memory != 0 && s.level == byEverything {
		return
	}
	fresh, _ := s.subsetRows.Extend(setpack.CutState{}, rider)
	value := l.value - s.subsetRows.DominancePenalty(l.cuts, fresh)
	c := &s.vertices[rider].cutoffs
	for class := (l.load + 1<<s.loadShift - 1) >> s.loadShift; class < loadClasses && c[class] < value; class++ {
		c[class] = value
	}
}

// cutoffAt returns the value that an extension with some load, or more, must exceed.
func (w *labeller) cutoffAt(load int32) float64 {
	return w.vertex.cutoffs[min(load>>w.loadShift, loadClasses-1)]
}

// raiseCutoffsByBucket takes in the labels of the bucket at hand, once it is complete.
func (s *sweep) raiseCutoffsByBucket() {
	for i := range s.hub() {
		v := &s.vertices[i]
		for at := len(v.layers) - 1; at >= 0 && int(v.layers[at].bucket) == s.bucketsDone; at-- {
			for place := v.layers[at].from; place < v.layers[at].to; place++ {
				s.raiseCutoffs(i, &v.labels[place])
			}
		}
	}
}
