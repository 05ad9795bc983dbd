package subtour

import (
	"cmp"
	"context"
	"slices"

	"github.com/carona/carona/lp"
)

// Cuts returns rows that a point violates, each of the form: the arcs into a set
// without the source are used at least as much as those into any one node of it. The sets are
// the components that the source does not reach, and the small sides of minimum cuts.
func (p *Path) Cuts(ctx context.Context, point []float64) ([]lp.Constraint, error) {
	s := p.support(point)
	reached, covered := s.reached(), make([]bool, len(s.nodes))
	var cuts []lp.Constraint
	for _, k := range s.mostEnteredFirst() {
		if covered[k] || s.entered[k] < minViolation || ctx.Err() != nil {
			continue
		}
		var inside []bool
		if !reached[k] {
			inside = s.reaching(k)
		} else if !s.whole {
			inside = starved(len(s.nodes), s.arcs, 0, []int{k}, s.entered[k])
		}
		var set []int
		for n, in := range inside {
			if in {
				set, covered[n] = append(set, s.nodes[n]), true
			}
		}
		if set != nil {
			cuts = append(cuts, p.cut(set, s.nodes[k]))
		}
	}
	return cuts, nil
}

// cut writes the row for a set and a node of it. For a spanning path there is a
// form with the arcs within the set, (5.12) of Nogueira, which is taken if it is shorter.
func (p *Path) cut(set []int, node int) lp.Constraint {
	inside := make(map[int]bool, len(set))
	for _, member := range set {
		inside[member] = true
	}
	var entering, within []int
	for _, member := range set {
		for _, l := range p.In[member] {
			if inside[p.Links[l].From] {
				within = append(within, l)
			} else {
				entering = append(entering, l)
			}
		}
	}
	var row lp.Constraint
	switch {
	case !p.Spanning:
		row = p.Plus(p.Plus(nil, 1, entering), -1, p.In[node]).AtLeast(0)
	case len(within) < len(entering):
		row = p.Plus(nil, 1, within).AtMost(float64(len(set) - 1))
	default:
		row = p.Plus(nil, 1, entering).AtLeast(1)
	}
	row.Name = "dfj"
	return row
}

// support is the arcs that a point uses, with their nodes numbered anew from the source.
type support struct {
	nodes   []int
	arcs    []Arc
	entered []float64
	whole   bool
}

func (p *Path) support(point []float64) *support {
	const unused = 1e-6
	s, numbers := &support{whole: true}, map[int]int{}
	number := func(node int) int {
		if _, known := numbers[node]; !known {
			numbers[node], s.nodes, s.entered = len(s.nodes), append(s.nodes, node), append(s.entered, 0)
		}
		return numbers[node]
	}
	number(p.Source)
	for l := range p.Links {
		if use := p.Links[l].use(point); use > unused {
			arc := Arc{number(p.Links[l].From), number(p.Links[l].To), use}
			s.arcs, s.whole = append(s.arcs, arc), s.whole && use > 1-minViolation
			s.entered[arc.To] += use
		}
	}
	return s
}

func (s *support) mostEnteredFirst() []int {
	order := make([]int, len(s.nodes))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(s.entered[b], s.entered[a]) })
	return order
}

// reached marks the nodes that the source leads to, and reaching those that lead to a node.
func (s *support) reached() []bool {
	return s.closure(0, func(a Arc) (int, int) { return a.From, a.To })
}

func (s *support) reaching(node int) []bool {
	return s.closure(node, func(a Arc) (int, int) { return a.To, a.From })
}

func (s *support) closure(first int, ends func(Arc) (near, far int)) []bool {
	next, marked := make([][]int, len(s.nodes)), make([]bool, len(s.nodes))
	for _, a := range s.arcs {
		near, far := ends(a)
		next[near] = append(next[near], far)
	}
	marked[first] = true
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, node := range next[queue[0]] {
			if !marked[node] {
				marked[node], queue = true, append(queue, node)
			}
		}
	}
	return marked
}
