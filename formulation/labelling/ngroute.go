package labelling

import (
	"slices"

	"github.com/carona/carona/internal/walksearch"
)

// ngRule is the ng-route relaxation of Baldacci, Mingozzi and Roberti, with neighbourhoods that grow as needed.
// A label remembers a critical node while it stays in that node's neighbourhood, and may not return to a node
// that it remembers. Every path obeys this rule, so the cheapest such walk is a lower bound.
type ngRule struct {
	*walksearch.Search
	// bit numbers the critical nodes from 1, and radius is how many links their neighbourhoods reach.
	bit, radius []int32
	critical    int32
	// words is the length of a set of critical nodes.
	words int
	// ngSets holds, for each node, the critical nodes in whose neighbourhood it lies. A short set ends in zeros.
	ngSets [][]uint64
	// memories holds the ng-memory of each settled label, at the index that offsets gives.
	memories []uint64
	offsets  []int32
	// current is the ng-memory of the label that is being settled.
	current []uint64
}

func newNGRule(s *walksearch.Search) *ngRule {
	return &ngRule{
		Search: s,
		bit:    make([]int32, s.Nodes),
		radius: make([]int32, s.Nodes),
		ngSets: make([][]uint64, s.Nodes),
	}
}

// forbidCycles makes the nodes that a walk repeats critical, with neighbourhoods that hold their cycles.
// It reports whether there were any. Candidates come first, because most cycles are there to take one twice.
func (r *ngRule) forbidCycles(walk []int) bool {
	var repeated []int32
	lastVisit := map[int32]int{}
	longestCycle := map[int32]int32{}
	for at, n := range walk {
		node := int32(n)
		if before, seen := lastVisit[node]; seen {
			if longestCycle[node] == 0 {
				repeated = append(repeated, node)
			}
			longestCycle[node] = max(longestCycle[node], int32(at-before))
		}
		lastVisit[node] = at
	}
	candidates := slices.DeleteFunc(slices.Clone(repeated), func(node int32) bool { return r.RidersAt(node) == 0 })
	if len(candidates) > 0 {
		repeated = candidates
	}
	for _, node := range repeated {
		r.growNeighbourhood(node, max(longestCycle[node], 2*r.radius[node]))
	}
	r.memories = r.memories[:0]
	return len(repeated) > 0
}

func (r *ngRule) growNeighbourhood(node, radius int32) {
	if r.bit[node] == 0 {
		r.critical++
		r.bit[node] = r.critical
		r.words = int(r.critical/64 + 1)
	}
	r.radius[node] = radius
	bit := r.bit[node]
	for _, other := range r.within(node, radius) {
		r.ngSets[other] = append(r.ngSets[other], make([]uint64, r.words-len(r.ngSets[other]))...)
		r.ngSets[other][bit/64] |= 1 << (bit % 64)
	}
}

// within returns the nodes that at most so many links lead to from centre.
func (r *ngRule) within(centre, links int32) []int32 {
	nodes := []int32{centre}
	seen := make([]bool, r.Nodes)
	seen[centre] = true
	for first := 0; links > 0 && first < len(nodes); links-- {
		frontier := nodes[first:]
		first = len(nodes)
		for _, node := range frontier {
			successors, _ := r.Successors(node)
			for _, next := range successors {
				if !seen[next] {
					seen[next] = true
					nodes = append(nodes, next)
				}
			}
		}
	}
	return nodes
}

func (r *ngRule) memory(label int32) []uint64 { return r.memories[r.offsets[label]:][:r.words] }

// Settle drops a dominated label. Another label of its state can make every extension that it can if
// cost(other) ≤ cost(label) and memory(other) ⊆ memory(label), except the one straight back to other's previous
// node. So dominance takes one such label with the same previous node, or two with different ones.
func (r *ngRule) Settle(label int32) bool {
	l := &r.Labels[label]
	r.setCurrentMemory(l)
	uncovered := int32(-1)
	for index := l.NextInBucket; index >= 0; index = r.Labels[index].NextInBucket {
		other := &r.Labels[index]
		if other.Cost > l.Cost || other.Previous == uncovered || !isSubset(r.memory(index), r.current) {
			continue
		}
		if other.Previous == l.Previous || uncovered >= 0 {
			return false
		}
		uncovered = other.Previous
	}
	r.offsets = append(r.offsets, make([]int32, max(0, len(r.Labels)-len(r.offsets)))...)
	r.offsets[label] = int32(len(r.memories))
	r.memories = append(r.memories, r.current...)
	return true
}

// setCurrentMemory applies memory(label) = (memory(parent) ∩ ngSet(node)) ∪ {node, if it is critical}.
func (r *ngRule) setCurrentMemory(l *walksearch.Label) {
	r.current = append(r.current[:0], make([]uint64, r.words)...)
	if l.Parent >= 0 {
		inherited := r.memory(l.Parent)
		for word, ngSet := range r.ngSets[l.Node] {
			r.current[word] = inherited[word] & ngSet
		}
	}
	if bit := r.bit[l.Node]; bit > 0 {
		r.current[bit/64] |= 1 << (bit % 64)
	}
}

// Allows forbids the nodes that the label remembers.
func (r *ngRule) Allows(node int32) bool {
	bit := r.bit[node]
	return bit == 0 || r.current[bit/64]&(1<<(bit%64)) == 0
}

func isSubset(a, b []uint64) bool {
	for word := range a {
		if a[word]&^b[word] != 0 {
			return false
		}
	}
	return true
}
