package osmmap

import (
	"fmt"
	"math"
	"slices"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
	"github.com/carona/carona/internal/memory"
)

// maxRoadEnds is more than meet at any real junction, and fits in a byte.
const maxRoadEnds = 100

// countRoadEnds tells each node how the open roads use it. It refuses a map whose streets would not fit in memory.
func (e *extract) countRoadEnds() error {
	for _, way := range e.ways {
		if way.road == nil || way.road.access == closed {
			continue
		}
		for _, run := range e.runs(way.nodes) {
			run[0].endsRoad = true
			run[len(run)-1].endsRoad = true
			for i := 1; i < len(run); i++ {
				run[i-1].roadEnds = min(run[i-1].roadEnds+1, maxRoadEnds)
				run[i].roadEnds = min(run[i].roadEnds+1, maxRoadEnds)
			}
		}
	}
	junctions, _ := e.surveySize()
	const bytesPerJunction = 700 // two streets, in the survey and in the graphs that find its main part
	return memory.Check(fmt.Sprintf("a map of %d junctions", junctions), bytesPerJunction*float64(junctions))
}

// surveySize returns about how many nodes and streets the survey has, once the road ends are counted.
func (e *extract) surveySize() (junctions, streets int) {
	ends := 0
	for i := range e.nodes {
		if n := &e.nodes[i]; n.endsStreet() {
			junctions++
			ends += int(n.roadEnds)
		}
	}
	for _, way := range e.ways {
		if way.road != nil && way.road.access == closed {
			junctions += 2
			ends += 2
		}
	}
	return junctions, ends / 2
}

// endsStreet reports whether the streets that come to a node end there.
func (n *mapNode) endsStreet() bool {
	return n.endsRoad || n.roadEnds > 2 || n.roadEnds > 0 && n.barrier.cars != open
}

// surveyor builds a survey from an extract.
type surveyor struct {
	roads.Survey
	// streetsOf has the streets of each open road that some restriction names.
	streetsOf map[int64][]int
}

func (e *extract) survey() *roads.Survey {
	s := surveyor{streetsOf: map[int64][]int{}}
	junctions, streets := e.surveySize()
	s.Nodes = make([]roads.Node, 0, junctions)
	s.Streets = make([]roads.Street, 0, streets)
	for _, r := range e.restrictions {
		for _, id := range r.ways() {
			s.streetsOf[id] = nil
		}
	}
	for _, way := range e.ways {
		for _, run := range e.runs(way.nodes) {
			if way.road != nil {
				s.addRoad(way, run)
			}
			if way.walkable {
				s.Footways = append(s.Footways, footways(run)...)
			}
			if way.obstacle {
				s.Obstacles = append(s.Obstacles, places(run))
			}
		}
	}
	s.addBans(e)
	return &s.Survey
}

// addRoad adds the streets of one run of a way.
func (s *surveyor) addRoad(way mapWay, run []*mapNode) {
	r := *way.road
	if r.access == closed {
		// A closed road is kept only to say why a home on it was moved, so it joins nothing.
		s.Access = append(s.Access, roads.AccessRule{Street: len(s.Streets), Closed: true})
		s.Streets = append(s.Streets, r.street(s.newNode(run[0]), s.newNode(run[len(run)-1]), places(run)))
		return
	}
	if r.seconds > 0 {
		r.setSpeed(max(3.6*segments.Length(places(run))/r.seconds, 1e-6))
	}
	_, named := s.streetsOf[way.id]
	for len(run) > 1 {
		last := 1 + slices.IndexFunc(run[1:], (*mapNode).endsStreet)
		if named {
			s.streetsOf[way.id] = append(s.streetsOf[way.id], len(s.Streets))
		}
		s.addStreet(&r, run[:last+1])
		run = run[last:]
	}
}

func (s *surveyor) addStreet(r *road, run []*mapNode) {
	first, last := run[0], run[len(run)-1]
	// The gates of a toll road open to everyone who pays.
	behindGate := (first.isGate() || last.isGate()) && !r.toll
	if r.access == localOnly || behindGate {
		s.Access = append(s.Access, roads.AccessRule{Street: len(s.Streets)})
	}
	for _, rule := range r.timed {
		rule.Street = len(s.Streets)
		s.Access = append(s.Access, rule)
	}
	s.Streets = append(s.Streets, r.street(s.junction(first), s.junction(last), places(run)))
}

// isGate reports whether a node has a gate with a road on either side.
func (n *mapNode) isGate() bool { return n.barrier.cars == localOnly && n.roadEnds > 1 }

// junction returns the survey's node for one of the map's. At a barrier, each street gets a dead end of its own.
func (s *surveyor) junction(n *mapNode) int {
	if n.junction == 0 || n.barrier.cars == closed {
		n.junction = int32(s.newNode(n) + 1)
	}
	return int(n.junction - 1)
}

func (s *surveyor) newNode(n *mapNode) int {
	s.Nodes = append(s.Nodes, n.place())
	return len(s.Nodes) - 1
}

// setSpeed changes the speed of the directions that can be driven.
func (r *road) setSpeed(kmh float64) {
	if r.forwardKMH > 0 {
		r.forwardKMH = kmh
	}
	if r.backwardKMH > 0 {
		r.backwardKMH = kmh
	}
}

// street joins two nodes along a shape, in a direction that can be driven.
func (r *road) street(from, to int, shape []roads.Node) roads.Street {
	s := roads.Street{From: from, To: to, Name: r.name, Kind: r.kind, NoStopping: r.noStopping}
	metres := segments.Length(shape)
	if len(shape) > 2 {
		s.Bends = shape[1 : len(shape)-1]
	}
	there, back := r.forwardKMH, r.backwardKMH
	if there == 0 {
		s.From, s.To = to, from
		there, back = back, there
		slices.Reverse(s.Bends)
	}
	seconds := func(kmh float64) float64 { return math.Round(36*metres/kmh) / 10 }
	s.Metres = max(1, math.Round(metres))
	s.Seconds = seconds(there)
	s.OneWay = back == 0
	if !s.OneWay {
		s.SecondsBack = seconds(back)
	}
	return s
}
