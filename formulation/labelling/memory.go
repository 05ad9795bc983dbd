package labelling

import (
	"slices"

	"github.com/carona/carona/instances/social/pruning"
)

// memory is the rule that a walk may not return to a watched node without first
// leaving its surroundings. Forgetting a node that is far behind lets many more walks dominate each other.
type memory struct {
	*pruning.Search
	// bit numbers the watched nodes from 1, and radius is how many links their surroundings reach.
	bit, radius []int32
	watched     int32
	// A set of watched nodes has so many words. near has one per node, or nil if that is empty.
	words int
	near  [][]uint64
	// sets has the sets of the settled labels, and offsets where each is.
	sets    []uint64
	offsets []int32
	current []uint64
}

func newMemory(g *pruning.Pruned, s *pruning.Search) *memory {
	return &memory{Search: s, bit: make([]int32, g.Nodes), radius: make([]int32, g.Nodes), near: make([][]uint64, g.Nodes)}
}

// forbidRepeats watches the nodes that a walk repeats, far enough to rule it out, and reports whether there were any.
// Candidates come first, as taking one twice is what most loops are for.
func (m *memory) forbidRepeats(walk []int) bool {
	var repeated []int32
	last, loop := map[int]int{}, map[int32]int32{}
	for at, node := range walk {
		if before, seen := last[node]; seen {
			if loop[int32(node)] == 0 {
				repeated = append(repeated, int32(node))
			}
			loop[int32(node)] = max(loop[int32(node)], int32(at-before))
		}
		last[node] = at
	}
	if candidates := slices.DeleteFunc(slices.Clone(repeated), func(node int32) bool { return m.Holds[node] == 0 }); len(candidates) > 0 {
		repeated = candidates
	}
	for _, node := range repeated {
		m.watch(node, max(loop[node], 2*m.radius[node]))
	}
	m.sets = m.sets[:0]
	return len(repeated) > 0
}

func (m *memory) watch(node, radius int32) {
	if m.bit[node] == 0 {
		m.watched++
		m.bit[node], m.words = m.watched, int(m.watched/64+1)
	}
	m.radius[node] = radius
	for _, other := range m.Around(node, int(radius)) {
		m.near[other] = append(m.near[other], make([]uint64, m.words-len(m.near[other]))...)
		m.near[other][m.bit[node]/64] |= 1 << (m.bit[node] % 64)
	}
}

func (m *memory) set(label int32) []uint64 { return m.sets[m.offsets[label]:][:m.words] }

// Settle drops a label if rivals that cost no more, and remember no more, can go wherever it
// can. A rival can't turn straight back, so that takes one from the same node, or two from different ones.
func (m *memory) Settle(label int32) bool {
	l := &m.Labels[label]
	m.recall(l)
	for rival, barred := l.Rival, int32(-1); rival >= 0; rival = m.Labels[rival].Rival {
		r := &m.Labels[rival]
		if r.Cost > l.Cost || r.Previous == barred || !subset(m.set(rival), m.current) {
			continue
		}
		if r.Previous == l.Previous || barred >= 0 {
			return false
		}
		barred = r.Previous
	}
	m.offsets = append(m.offsets, make([]int32, max(0, len(m.Labels)-len(m.offsets)))...)
	m.offsets[label], m.sets = int32(len(m.sets)), append(m.sets, m.current...)
	return true
}

// recall sets current to the watched nodes that a label remembers.
func (m *memory) recall(l *pruning.Label) {
	m.current = append(m.current[:0], make([]uint64, m.words)...)
	if l.Parent >= 0 {
		before := m.set(l.Parent)
		for w, near := range m.near[l.Node] {
			m.current[w] = before[w] & near
		}
	}
	if bit := m.bit[l.Node]; bit > 0 {
		m.current[bit/64] |= 1 << (bit % 64)
	}
}

func (m *memory) Allows(node int32) bool {
	bit := m.bit[node]
	return bit == 0 || m.current[bit/64]&(1<<(bit%64)) == 0
}

func subset(a, b []uint64) bool {
	for w := range a {
		if a[w]&^b[w] != 0 {
			return false
		}
	}
	return true
}
