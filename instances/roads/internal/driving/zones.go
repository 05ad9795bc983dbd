package driving

import (
	"cmp"
	"math"
	"slices"

	"github.com/carona/carona/internal/shortest"
)

// NoZone is the zone of a street that is not local.
const NoZone = -1

// Zone returns a number that a local street shares with those that it joins without touching a public street.
func (n *Network) Zone(street int) int { return int(n.zones[street]) }

// findZones numbers each zone by one of its streets, with a union-find.
func (n *Network) findZones() {
	n.zones = slices.Repeat([]int32{NoZone}, len(n.Streets))
	root := func(street int32) int32 {
		for n.zones[street] != street {
			n.zones[street] = n.zones[n.zones[street]]
			street = n.zones[street]
		}
		return street
	}
	streetAt := map[int]int32{}
	for i, s := range n.Streets {
		if n.Classes[i] != Local {
			continue
		}
		n.zones[i] = int32(i)
		for _, end := range [...]int{s.From, s.To} {
			if other, met := streetAt[end]; met {
				n.zones[root(other)] = root(int32(i))
			} else if !n.isPublic[end] {
				streetAt[end] = int32(i)
			}
		}
	}
	for i, zone := range n.zones {
		if zone != NoZone {
			n.zones[i] = root(int32(i))
		}
	}
}

// zoneAt returns the zone of a node, or NoZone if a public street meets there.
func (n *Network) zoneAt(node int32) int32 {
	if !n.isPublic[node] {
		for _, p := range n.exitsFrom(node) {
			if zone := n.zones[p.street()]; zone != NoZone {
				return zone
			}
		}
	}
	return NoZone
}

// visit is a way into a zone and out again that is no short cut for a vehicle that has nobody to fetch there.
type visit struct{ zone, entrance, exit int32 }

// maxEntrances limits the entrances that are tried for one stop, as each makes a copy of the zone.
const maxEntrances = 3

// visitFinder searches the local streets. In its graph a public node v only has exits, and its
// entries lead to the extra node v + len(Nodes), so that no path goes on into another zone.
type visitFinder struct {
	network                   *Network
	forward, backward, public *shortest.Search
}

func (n *Network) newVisitFinder() *visitFinder {
	var local, public []shortest.Arc
	for p := range n.eachPassage {
		millimetres := int64(math.Round(1000 * n.Streets[p.street()].Metres))
		arc := shortest.Arc{From: n.tail(p), To: n.head(p), Length: millimetres}
		switch n.Classes[p.street()] {
		case Public:
			public = append(public, arc)
		case Local:
			if n.isPublic[arc.To] {
				arc.To += int32(len(n.Nodes))
			}
			local = append(local, arc)
		default:
		}
	}
	graph := shortest.NewGraph(2*len(n.Nodes), local)
	return &visitFinder{
		network:  n,
		forward:  shortest.NewSearch(graph, nil),
		backward: shortest.NewSearch(graph.Reversed(), nil),
		public:   shortest.NewSearch(shortest.NewGraph(len(n.Nodes), public), nil),
	}
}

// visits returns the ways to fetch someone from a node in a zone, nearest first. They leave by the way that they
// came if one-way streets allow it, and otherwise by an exit to which the public streets are shorter.
func (f *visitFinder) visits(node int32) []visit {
	zone := f.network.zoneAt(node)
	entrances := f.publicNodes(f.backward, node)
	exits := f.publicNodes(f.forward, node)
	var visits []visit
	for _, entrance := range entrances {
		if len(visits) < maxEntrances && slices.Contains(exits, entrance) {
			visits = append(visits, visit{zone, entrance, entrance})
		}
	}
	if len(visits) > 0 {
		return visits
	}
	for _, entrance := range entrances[:min(len(entrances), maxEntrances)] {
		for _, exit := range exits[:min(len(exits), maxEntrances)] {
			if !f.isShortCut(entrance, exit) {
				return []visit{{zone, entrance, exit}}
			}
		}
	}
	return nil
}

// publicNodes returns those that a search of the local streets reaches from a node, nearest first.
func (f *visitFinder) publicNodes(search *shortest.Search, from int32) []int32 {
	search.All(shortest.Source{Node: from})
	reached := slices.Clone(search.Reached())
	slices.SortStableFunc(reached, func(a, b int32) int {
		return cmp.Compare(search.Distances()[a], search.Distances()[b])
	})
	var public []int32
	for _, node := range reached {
		node %= int32(len(f.network.Nodes))
		if f.network.isPublic[node] {
			public = append(public, node)
		}
	}
	return public
}

func (f *visitFinder) isShortCut(entrance, exit int32) bool {
	_, through := f.forward.Path(entrance, exit+int32(len(f.network.Nodes)))
	f.public.Within(through-1, shortest.Source{Node: entrance})
	return f.public.Distances()[exit] == shortest.Unreached
}
