package backward

import (
	"testing"

	"github.com/carona/carona/formulation/setpack"
)

func TestALabelCutsOffNoLighterOne(t *testing.T) {
	const shift = 3
	const most = loadClasses<<shift - 1
	r := &request{loadShift: shift, subsetRows: &setpack.SubsetRowCuts{}}
	s := &sweep{request: r, vertices: make([]vertex, 1)}
	w := &labeller{sweep: s, vertex: &s.vertices[0]}
	for load := range int32(most + 1) {
		w.vertex.cutoffs.reset()
		s.raiseCutoffs(0, &label{load: load, value: 5})
		for other := range int32(most + 1) {
			isCutOff := w.cutoffAt(other) == 5
			if isCutOff && other < load || !isCutOff && other >= load+1<<shift {
				t.Fatalf("a label with the load %d gives the load %d a cutoff of %v", load, other, w.cutoffAt(other))
			}
		}
	}
}
