package pruning

import (
	"cmp"
	"slices"
	"sync"

	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/internal/tolerance"
)

// graph holds the slices of a [Pruned].
type graph struct {
	links   []Link
	out, in adjacency
	// riders is 1 at each node whose candidate counts, and otherwise 0.
	riders []int32

	// lock guards toTarget, which is made when it is first needed.
	lock     sync.Mutex
	toTarget *CompletionBounds
}

// preprocess takes a valid instance.
func preprocess(in *social.Instance, opts Options) *Pruned {
	p := &Pruned{instance: in, keepsAll: opts.KeepAll, graph: &graph{riders: make([]int32, in.Nodes)}}
	p.setLinks(p.cheapestLinks(p.placeCandidates()))
	var finder tolerance.StepFinder
	for _, l := range p.links {
		finder.Add(l.Cost)
	}
	p.objectiveStep = float64(finder.Step())
	if !opts.KeepAll {
		p.keepNodes(p.out.reachable(int32(in.Source)))
		p.keepNodes(p.in.reachable(int32(in.Target)))
		p.keepNodes(p.biconnectedComponent())
	}
	return p
}

// placeCandidates returns what entering each node adds to the objective. Every path takes the same number of
// riders, so the least dislike can be moved from each of them into the offset.
func (p *Pruned) placeCandidates() (entryCosts []float64) {
	in := p.instance
	entryCosts = make([]float64, in.Nodes)
	if len(in.Candidates) == 0 {
		return entryCosts
	}
	least := in.Candidates[0].Dislike
	for _, c := range in.Candidates {
		least = min(least, c.Dislike)
	}
	for _, c := range in.Candidates {
		if c.Node != in.Source {
			p.riders[c.Node] = 1
			entryCosts[c.Node] = (1 - in.Alpha) * (c.Dislike - least)
		}
	}
	p.offset = (1 - in.Alpha) * least * float64(in.Riders)
	if p.offset < 0 {
		// The links' costs cancel a negative offset, and their rounding stays. Lowering it keeps every bound valid.
		p.offset -= tolerance.Rounding(in.Nodes+4, -p.offset)
	}
	return entryCosts
}

// cheapestLinks returns the shortest arc between each two nodes that a path could join.
func (p *Pruned) cheapestLinks(entryCosts []float64) []Link {
	in := p.instance
	links := make([]Link, 0, len(in.Arcs))
	for _, a := range in.Arcs {
		if a.From != a.To && a.To != in.Source && a.From != in.Target {
			links = append(links, Link{int32(a.From), int32(a.To), a.Length, in.Alpha*a.Length + entryCosts[a.To]})
		}
	}
	slices.SortFunc(links, func(a, b Link) int {
		if a.From != b.From {
			return int(a.From - b.From)
		}
		return cmp.Or(int(a.To-b.To), cmp.Compare(a.Length, b.Length))
	})
	return slices.CompactFunc(links, func(a, b Link) bool { return a.From == b.From && a.To == b.To })
}

// keepNodes drops the links that have an end which is not marked.
func (p *Pruned) keepNodes(marked []bool) {
	links := slices.DeleteFunc(p.links, func(l Link) bool { return !marked[l.From] || !marked[l.To] })
	if len(links) < len(p.links) {
		p.setLinks(links)
	}
}

func (p *Pruned) setLinks(links []Link) {
	p.links = links
	p.out = newAdjacency(p.instance.Nodes, links, func(l Link) (int32, int32) { return l.From, l.To })
	p.in = newAdjacency(p.instance.Nodes, links, func(l Link) (int32, int32) { return l.To, l.From })
}

// adjacency lists the links out of each node, or into it, in compressed sparse rows.
type adjacency struct {
	first      []int32
	neighbours []int32
	costs      []float64
}

func newAdjacency(nodes int, links []Link, ends func(Link) (node, neighbour int32)) adjacency {
	a := adjacency{
		first:      make([]int32, nodes+1),
		neighbours: make([]int32, len(links)),
		costs:      make([]float64, len(links)),
	}
	for _, l := range links {
		node, _ := ends(l)
		a.first[node]++
	}
	for node := range nodes {
		a.first[node+1] += a.first[node]
	}
	for _, l := range slices.Backward(links) {
		node, neighbour := ends(l)
		a.first[node]--
		a.neighbours[a.first[node]] = neighbour
		a.costs[a.first[node]] = l.Cost
	}
	return a
}

func (a *adjacency) of(node int32) (neighbours []int32, costs []float64) {
	first, end := a.first[node], a.first[node+1]
	return a.neighbours[first:end], a.costs[first:end]
}
