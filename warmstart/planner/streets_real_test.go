package planner_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/warmstart/planner"
)

// realMap is a map as Carona imports it, and as the tests read it for themselves to judge a plan.
type realMap struct {
	graph *roads.Graph
	*rawMap
	footways, motorways []segment
	// roadNeighbours has, by node, the nodes next to it on the roads for cars.
	roadNeighbours map[int64][]int64
	// insideRoad marks the nodes that a road passes through, and does not end at.
	insideRoad map[int64]bool
	nodeAt     map[[2]int64]int64
	// turns has, by the first node after the "from" way, the restrictions that bind cars.
	turns map[int64][]turnRule
}

// segment is the straight line between two nodes of a way.
type segment struct {
	ids  [2]int64
	a, b roads.Node
}

func (m *realMap) segment(a, b int64) segment { return segment{[2]int64{a, b}, m.nodes[a], m.nodes[b]} }

// turnRule is about a car that comes from a node and passes the via nodes.
type turnRule struct {
	id   int64
	only bool
	from int64
	via  []int64
	to   []int64
}

var realMaps sync.Map // of functions, by name

func loadRealMap(t *testing.T, name string) *realMap {
	file := testkit.Shared(t, name)
	load, _ := realMaps.LoadOrStore(name, sync.OnceValue(func() *realMap {
		m := &realMap{graph: testkit.Must(osmmap.Open(t.Context(), file)), rawMap: readRawMap(file)}
		m.indexWays()
		m.indexRestrictions()
		return m
	}))
	return load.(func() *realMap)()
}

func gridKey(n roads.Node) [2]int64 {
	return [2]int64{int64(math.Round(n.Lat * 1e7)), int64(math.Round(n.Lon * 1e7))}
}

func (m *realMap) indexWays() {
	m.roadNeighbours = map[int64][]int64{}
	m.insideRoad = map[int64]bool{}
	m.nodeAt = map[[2]int64]int64{}
	notForCars := []string{"", "footway", "path", "steps", "cycleway", "pedestrian", "bridleway", "platform"}
	for _, id := range slices.Sorted(maps.Keys(m.ways)) {
		way := m.ways[id]
		kind, foot := way.tags["highway"], way.tags["foot"]
		barred := foot == "no" || foot == "" && (way.tags["access"] == "no" || way.tags["access"] == "private")
		onTheGround := way.tags["bridge"] == "" && way.tags["tunnel"] == ""
		for n := 1; n < len(way.nodes); n++ {
			a, b := way.nodes[n-1], way.nodes[n]
			if m.nodes[a] == (roads.Node{}) || m.nodes[b] == (roads.Node{}) {
				continue
			}
			if strings.HasPrefix(kind, "motorway") {
				if onTheGround {
					m.motorways = append(m.motorways, m.segment(a, b))
				}
			} else if !barred && (kind != "" || way.tags["railway"] == "platform" || way.tags["man_made"] == "pier") {
				m.footways = append(m.footways, m.segment(a, b))
			}
			if !slices.Contains(notForCars, kind) {
				m.insideRoad[a] = m.insideRoad[a] || n > 1
				m.roadNeighbours[a] = append(m.roadNeighbours[a], b)
				m.roadNeighbours[b] = append(m.roadNeighbours[b], a)
				m.nodeAt[gridKey(m.nodes[a])], m.nodeAt[gridKey(m.nodes[b])] = a, b
			}
		}
	}
}

// neighboursOn returns the nodes of a way that are next to one of its nodes.
func (m *realMap) neighboursOn(way, node int64) (neighbours []int64) {
	nodes := m.ways[way].nodes
	for n := 1; n < len(nodes); n++ {
		if nodes[n] == node {
			neighbours = append(neighbours, nodes[n-1])
		} else if nodes[n-1] == node {
			neighbours = append(neighbours, nodes[n])
		}
	}
	return neighbours
}

func (m *realMap) indexRestrictions() {
	m.turns = map[int64][]turnRule{}
	for id, r := range m.relations {
		value := r.tags["restriction"] + r.tags["restriction:motorcar"]
		bindsCars := value != "" && !strings.Contains(r.tags["except"], "motorcar")
		if !bindsCars || len(r.ways["from"]) != 1 || len(r.ways["to"]) != 1 {
			continue
		}
		from, to := r.ways["from"][0], r.ways["to"][0]
		via := r.viaNodes
		for _, way := range r.ways["via"] {
			nodes := slices.Clone(m.ways[way].nodes)
			if len(nodes) == 0 {
				break
			}
			joins := slices.Contains(m.ways[from].nodes, nodes[0])
			if len(via) > 0 {
				joins = via[len(via)-1] == nodes[0]
			}
			if !joins {
				slices.Reverse(nodes)
			}
			via = slices.Compact(append(via, nodes...))
		}
		if len(via) == 0 {
			continue
		}
		exits := m.neighboursOn(to, via[len(via)-1])
		// An "only" rule that sends cars the wrong way up a one-way street is a mistake of the map.
		wrongWay := m.ways[to].tags["oneway"] == "yes" && m.ways[to].nodes[len(m.ways[to].nodes)-1] == via[len(via)-1]
		for _, start := range m.neighboursOn(from, via[0]) {
			rule := turnRule{id, strings.HasPrefix(value, "only_"), start, via, exits}
			if from == to && len(via) == 1 {
				rule.to = []int64{start}
			}
			if len(exits) > 0 && !wrongWay {
				m.turns[via[0]] = append(m.turns[via[0]], rule)
			}
		}
	}
}

// project returns how far a place is from a segment, and how far along the segment its nearest point is.
func (s segment) project(place roads.Node) (away, along float64) {
	a, b := s.a, s.b
	scale := math.Cos(place.Lat * math.Pi / 180)
	x, y := (b.Lon-a.Lon)*scale, b.Lat-a.Lat
	share := max(0, min(((place.Lon-a.Lon)*scale*x+(place.Lat-a.Lat)*y)/max(x*x+y*y, 1e-30), 1))
	nearest := roads.Node{Lat: a.Lat + share*(b.Lat-a.Lat), Lon: a.Lon + share*(b.Lon-a.Lon)}
	return place.MetresTo(nearest), a.MetresTo(nearest)
}

// judgeTurns returns how many restrictions a path came up to. It reports those that the path breaks.
func (m *realMap) judgeTurns(t *testing.T, trace []roads.Node) (met int) {
	t.Helper()
	heads := func(point roads.Node, from, to int64) bool {
		away, _ := m.segment(from, to).project(point)
		return away < 0.05
	}
	trace = slices.Compact(trace)
	for i := 1; i+1 < len(trace); i++ {
		for _, rule := range m.turns[m.nodeAt[gridKey(trace[i])]] {
			if !heads(trace[i-1], rule.from, rule.via[0]) {
				continue
			}
			met++
			at, passed := i, 1 // the points between two via nodes are stops
			for ; passed < len(rule.via) && at+2 < len(trace); at++ {
				if !heads(trace[at+1], rule.via[passed-1], rule.via[passed]) {
					break
				}
				if m.nodeAt[gridKey(trace[at+1])] == rule.via[passed] {
					passed++
				}
			}
			last := rule.via[len(rule.via)-1]
			makesTheTurn := passed == len(rule.via) &&
				slices.ContainsFunc(rule.to, func(to int64) bool { return heads(trace[at+1], last, to) })
			if makesTheTurn != rule.only && (makesTheTurn || at+2 < len(trace)) {
				t.Errorf("a route breaks restriction %d, at %v", rule.id, trace[i])
			}
		}
	}
	return met
}

func (m *realMap) judgeCars(t *testing.T, g *roads.Graph, s *ridematch.Solution) (met int) {
	t.Helper()
	town := streetmap.New(g)
	for _, route := range s.Routes {
		met += m.judgeTurns(t, town.Trace(route.Path))
		if route.Home != nil {
			met += m.judgeTurns(t, town.Trace(route.Home.Path))
		}
	}
	return met
}

// judgeShuttles also reports a shuttle that turns round where the map has no junction, dead end or change of rules.
func (m *realMap) judgeShuttles(t *testing.T, in *commute.Instance, s *commute.Solution) (met int) {
	t.Helper()
	town := streetmap.New(in.Roads)
	for _, way := range commute.Paths(in, s) {
		trace := slices.Compact(town.Trace(way.Nodes))
		met += m.judgeTurns(t, trace)
		for i := 1; i+1 < len(trace); i++ {
			node, isNode := m.nodeAt[gridKey(trace[i])]
			midStreet := !isNode || len(m.roadNeighbours[node]) == 2 && m.insideRoad[node] && !m.barriers[node]
			if trace[i-1] == trace[i+1] && midStreet {
				t.Errorf("a shuttle turns round in mid-street, at %v", trace[i])
			}
		}
	}
	return met
}

// judgeWalks measures each walk afresh, and returns how many there were.
func (m *realMap) judgeWalks(t *testing.T, r *results.Record, destination roads.Node) (walks int) {
	t.Helper()
	for _, p := range r.People {
		if p.WalkMetres == nil {
			continue
		}
		walks++
		home, end := roads.Node{Lat: p.Home.Lat, Lon: p.Home.Lon}, destination
		if p.Pickup != nil {
			end = roads.Node{Lat: p.Pickup.Lat, Lon: p.Pickup.Lon}
		}
		// The first and last steps are taken from the plan, and have only to cross no motorway.
		first, last := end, end
		if p.Walk != nil {
			shape := *p.Walk
			first = roads.Node{Lat: shape[1][0], Lon: shape[1][1]}
			last = roads.Node{Lat: shape[len(shape)-2][0], Lon: shape[len(shape)-2][1]}
		}
		lastStep := 3.0
		if p.Pickup == nil {
			lastStep += last.MetresTo(end)
		}
		metres := home.MetresTo(end)
		if p.Walk != nil {
			metres = m.walk(home, home.MetresTo(first)+0.1, end, lastStep)
		}
		if metres > *p.WalkMetres+1 || *p.WalkMetres > 300 || m.crossesMotorway(home, first) {
			t.Errorf("the walk is %v m by the plan, and %.0f m by the map, from %v to %v", *p.WalkMetres, metres, home, end)
		}
	}
	return walks
}

// walk returns the length of the shortest walk that begins and ends with steps of at most so many metres.
func (m *realMap) walk(home roads.Node, firstStep float64, end roads.Node, lastStep float64) float64 {
	const start, finish = -1, -2
	near := func(a, b, x, degrees float64) bool { return x > min(a, b)-degrees && x < max(a, b)+degrees }
	g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
	g.AddNode(simple.Node(start))
	link := func(from, to int64, metres float64) {
		if known, _ := g.Weight(from, to); from != to && metres < known {
			g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(from), simple.Node(to), metres))
		}
	}
	for _, s := range m.footways {
		a, b := s.a, s.b
		if !near(a.Lat, b.Lat, home.Lat, 0.003) || !near(a.Lon, b.Lon, home.Lon, 0.006) {
			continue
		}
		stepIn, alongIn := s.project(home)
		if stepIn > 300 {
			continue
		}
		stepOut, alongOut := s.project(end)
		length := a.MetresTo(b)
		link(s.ids[0], s.ids[1], length)
		link(s.ids[1], s.ids[0], length)
		if stepIn <= firstStep {
			link(start, s.ids[0], stepIn+alongIn)
			link(start, s.ids[1], stepIn+max(length-alongIn, 0))
		}
		if stepOut <= lastStep {
			link(s.ids[0], finish, stepOut+alongOut)
			link(s.ids[1], finish, stepOut+max(length-alongOut, 0))
		}
		if stepIn <= firstStep && stepOut <= lastStep {
			link(start, finish, stepIn+math.Abs(alongIn-alongOut)+stepOut)
		}
	}
	return path.DijkstraFrom(simple.Node(start), g).WeightTo(finish)
}

func (m *realMap) crossesMotorway(from, to roads.Node) bool {
	side := func(a, b, c roads.Node) float64 { return (b.Lon-a.Lon)*(c.Lat-a.Lat) - (b.Lat-a.Lat)*(c.Lon-a.Lon) }
	return from.MetresTo(to) > 3 && slices.ContainsFunc(m.motorways, func(s segment) bool {
		a, b := s.a, s.b
		return side(a, b, from)*side(a, b, to) < 0 && side(from, to, a)*side(from, to, b) < 0
	})
}

// randomStaff live up to 100 m each way from the nodes of roads. One in three drives.
func (m *realMap) randomStaff(count int) *people.List {
	random := rand.New(rand.NewPCG(1, 2))
	nodes := slices.Sorted(maps.Keys(m.roadNeighbours))
	var everyone []people.Person
	for n := range count {
		home := m.nodes[nodes[random.IntN(len(nodes))]]
		home.Lat += 0.002 * (random.Float64() - 0.5)
		home.Lon += 0.002 * (random.Float64() - 0.5)
		everyone = append(everyone, passenger(fmt.Sprint("Person ", n), home))
		if n%3 == 0 {
			everyone[n].Role = people.Driver
		}
	}
	return listOf(everyone...)
}

func TestNoWalkIsOverItsLimitAndNoTurnIsBannedOnRealMaps(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		to       roads.Node
		leastMet int
	}{
		"osm-detailed/helsinki.osm.pbf":      {roads.Node{Lat: 60.1700, Lon: 24.9450}, 50},
		"osm-detailed/krems.osm.gz":          {roads.Node{Lat: 48.4100, Lon: 15.6100}, 1},
		"osm-detailed/moscow.osm.gz":         {roads.Node{Lat: 55.8060, Lon: 37.6250}, 50},
		"osm-detailed/north-bayreuth.osm.gz": {roads.Node{Lat: 49.9850, Lon: 11.5600}, 1},
		"osm/andorra.osm.pbf":                {roads.Node{Lat: 42.5075, Lon: 1.5218}, 0},
		"osm/porto-alegre.osm.pbf":           {roads.Node{Lat: -30.0590, Lon: -51.1740}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			m := loadRealMap(t, name)
			opts := planner.Defaults(c.to)
			opts.SkipMistakes = true
			opts.Solving.Method = "greedy"
			cars, carpool, err := planner.Plan(t.Context(), m.graph, m.randomStaff(210), opts)
			if err != nil {
				t.Fatal(err)
			}
			opts.Solving.Method = "construct"
			riders := m.randomStaff(90)
			buses, service, err := planner.PlanShuttles(t.Context(), m.graph, riders, opts, planner.StaffService())
			if err != nil {
				t.Fatal(err)
			}
			walks := m.judgeWalks(t, cars, c.to) + m.judgeWalks(t, buses, c.to)
			met := m.judgeCars(t, carpool.Roads, cars.Ridematch()) + m.judgeShuttles(t, service, buses.Commute())
			t.Logf("%d walks; the routes came up to a restriction %d times", walks, met)
			if walks < 120 || met < c.leastMet {
				t.Error("too little was judged")
			}
		})
	}
}
