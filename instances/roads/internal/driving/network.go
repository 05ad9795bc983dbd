// Package driving turns a survey's streets and rules into a plain directed graph in which every path is legal.
//
// What a vehicle may do next depends on a little of its history: the street that it came by, how much of a
// banned sequence it has driven, and why it entered a private street. The graph has a node for each junction
// and each such history that occurs there, which for most junctions is just one.
package driving

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
)

// Class says how a vehicle may use a street.
type Class uint8

const (
	// Public streets are for everyone, and each leads to every other.
	Public Class = iota
	// Local streets are only for reaching a place on them. They are private, or lie behind a gate.
	Local
	// Unconnected streets have no way both to and from the public ones.
	Unconnected
	// ClosedAtTheHour streets are closed at some time while the vehicles drive.
	ClosedAtTheHour
	// Closed streets are never open to cars.
	Closed
)

// Usable reports whether a vehicle can drive a street of this class at all.
func (c Class) Usable() bool { return c <= Local }

// passage is a street in one direction: twice the street's number, plus 1 if it is driven backwards.
type passage int32

const noPassage passage = -1

func forwards(street int) passage   { return passage(2 * street) }
func (p passage) street() int       { return int(p / 2) }
func (p passage) isBackward() bool  { return p%2 == 1 }
func (p passage) opposite() passage { return p ^ 1 }

// Network is the streets of a map, with the rules that hold at the hours of one plan.
type Network struct {
	Nodes []roads.Node
	// Streets are shared with the map, and with any network that is cut from this one.
	Streets []*roads.Street
	Classes []Class // by street
	// HasRules is false for a graph that came without a survey. All its streets count as public.
	HasRules bool

	bans [][]passage
	// The passages that leave node v are exits[firstExit[v]:firstExit[v+1]].
	firstExit []int32
	exits     []passage
	// The rest are by node. A node is mid-street if it is neither a junction nor a dead end.
	midStreet, isPublic, noStopping []bool
	// zones numbers, by street, the groups of local streets that join without touching a public one.
	zones []int32
}

// FromGraph returns the network of a graph's survey or, if it has none, of its own streets.
// The rules with hours apply if they overlap any of the given periods.
func FromGraph(g *roads.Graph, hours []roads.Period) *Network {
	if g.Survey() != nil {
		return FromSurvey(g.Survey(), hours)
	}
	n := &Network{Nodes: make([]roads.Node, g.NumNodes()), Streets: pointersTo(g.Streets())}
	for node := range n.Nodes {
		n.Nodes[node] = g.Node(node)
	}
	n.Classes = make([]Class, len(n.Streets))
	n.indexExits()
	n.findMidStreetNodes(n.Classes)
	n.markNodes()
	return n
}

// FromSurvey is like [FromGraph].
func FromSurvey(s *roads.Survey, hours []roads.Period) *Network {
	n := &Network{Nodes: s.Nodes, Streets: pointersTo(s.Streets), HasRules: true}
	n.Classes = make([]Class, len(n.Streets))
	for _, rule := range s.Access {
		if applies(rule.Hours, hours) {
			n.Classes[rule.Street] = max(n.Classes[rule.Street], classOf(rule))
		}
	}
	for _, ban := range s.Bans {
		if applies(ban.Hours, hours) {
			n.bans = append(n.bans, passages(ban.Path))
		}
	}
	n.indexExits()
	n.classifyByConnection()
	n.markNodes()
	return n
}

func pointersTo(streets []roads.Street) []*roads.Street {
	pointers := make([]*roads.Street, len(streets))
	for i := range streets {
		pointers[i] = &streets[i]
	}
	return pointers
}

func classOf(rule roads.AccessRule) Class {
	switch {
	case !rule.Closed:
		return Local
	case len(rule.Hours) > 0:
		return ClosedAtTheHour
	}
	return Closed
}

func passages(path []roads.Passage) []passage {
	list := make([]passage, len(path))
	for i, p := range path {
		list[i] = forwards(p.Street)
		if p.Backward {
			list[i] = list[i].opposite()
		}
	}
	return list
}

// applies reports whether a rule with some hours is in force at any time while vehicles drive.
func applies(ruleHours, driving []roads.Period) bool {
	const day = 24 * 3600
	for _, rule := range ruleHours {
		for _, drive := range driving {
			// Move the rule to the first day on which it ends after the driving begins.
			days := math.Floor((drive.From-rule.To)/day) + 1
			if rule.From+days*day < drive.To {
				return true
			}
		}
	}
	return len(ruleHours) == 0
}

func (n *Network) head(p passage) int32 { return n.tail(p.opposite()) }

func (n *Network) tail(p passage) int32 {
	if p.isBackward() {
		return int32(n.Streets[p.street()].To)
	}
	return int32(n.Streets[p.street()].From)
}

// eachPassage yields the directions of the streets that their one-way rules allow.
func (n *Network) eachPassage(yield func(passage) bool) {
	for i := range n.Streets {
		if !yield(forwards(i)) || !n.Streets[i].OneWay && !yield(forwards(i).opposite()) {
			return
		}
	}
}

func (n *Network) indexExits() {
	n.firstExit = make([]int32, len(n.Nodes)+1)
	for p := range n.eachPassage {
		n.firstExit[n.tail(p)+1]++
	}
	for node := range n.Nodes {
		n.firstExit[node+1] += n.firstExit[node]
	}
	n.exits = make([]passage, n.firstExit[len(n.Nodes)])
	next := slices.Clone(n.firstExit)
	for p := range n.eachPassage {
		n.exits[next[n.tail(p)]] = p
		next[n.tail(p)]++
	}
}

func (n *Network) exitsFrom(node int32) []passage {
	return n.exits[n.firstExit[node]:n.firstExit[node+1]]
}

// findMidStreetNodes marks the nodes where just two streets meet and both can be driven away along. A driveway
// does not make a junction, so local streets count only where there is no public one. The streets that meet are
// judged by the classes that their tags give, since a street that the extract cuts off is still a street.
func (n *Network) findMidStreetNodes(tagged []Class) {
	type count struct{ ends, exits int32 }
	var counts [Local + 1][]count
	for class := range counts {
		counts[class] = make([]count, len(n.Nodes))
	}
	for i, s := range n.Streets {
		if tagged[i].Usable() {
			counts[tagged[i]][s.From].ends++
			counts[tagged[i]][s.To].ends++
		}
	}
	for p := range n.eachPassage {
		if class := n.Classes[p.street()]; class.Usable() {
			counts[class][n.tail(p)].exits++
		}
	}
	n.midStreet = make([]bool, len(n.Nodes))
	canTurn := false
	for node := range n.Nodes {
		c, local := counts[Public][node], counts[Local][node]
		if c.exits == 0 {
			c = count{c.ends + local.ends, local.exits}
		}
		n.midStreet[node] = c == count{2, 2}
		canTurn = canTurn || c.exits > 0 && !n.midStreet[node]
	}
	if !canTurn {
		clear(n.midStreet) // the two directions of a bare ring would never meet
	}
}

// markNodes derives what the classes of the streets imply for their ends.
func (n *Network) markNodes() {
	n.isPublic = make([]bool, len(n.Nodes))
	n.noStopping = make([]bool, len(n.Nodes))
	for i, s := range n.Streets {
		for _, end := range [...]int{s.From, s.To} {
			n.isPublic[end] = n.isPublic[end] || n.Classes[i] == Public
			n.noStopping[end] = n.noStopping[end] || s.NoStopping
		}
	}
	n.findZones()
}

// MayStop reports whether a vehicle may stop at a node: no street that meets there forbids it.
func (n *Network) MayStop(node int) bool { return !n.noStopping[node] }

// InsideBans returns the streets that are in the middle of a banned sequence.
func (n *Network) InsideBans() map[int]bool {
	inside := map[int]bool{}
	for _, ban := range n.bans {
		for _, p := range ban[1 : len(ban)-1] {
			inside[p.street()] = true
		}
	}
	return inside
}

// Shape returns the points of a street, with its two ends.
func (n *Network) Shape(street int) []roads.Node {
	s := n.Streets[street]
	return slices.Concat(n.Nodes[s.From:s.From+1], s.Bends, n.Nodes[s.To:s.To+1])
}
