package driving_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/internal/testkit"
)

const longestBan = 4

// drawSurvey returns a ring of two-way streets with some chords, and bans that may overlap each other.
func drawSurvey(t *rapid.T) *roads.Survey {
	nodes := rapid.IntRange(3, 6).Draw(t, "nodes")
	s := &roads.Survey{}
	for n := range nodes {
		angle := 2 * math.Pi * float64(n) / float64(nodes)
		s.Nodes = append(s.Nodes, roads.Node{Lat: math.Sin(angle) / 100, Lon: math.Cos(angle) / 100})
	}
	for n := range nodes + rapid.IntRange(1, 3).Draw(t, "chords") {
		street := roads.Street{From: n, To: (n + 1) % nodes, Kind: "primary"}
		if n >= nodes {
			street.From = rapid.IntRange(0, nodes-1).Draw(t, "from")
			street.To = (street.From + rapid.IntRange(1, nodes-1).Draw(t, "step")) % nodes
			street.OneWay = rapid.Bool().Draw(t, "one-way")
		}
		street.Metres = 100 * float64(rapid.IntRange(1, 9).Draw(t, "length"))
		s.Streets = append(s.Streets, street)
	}
	for range rapid.IntRange(0, 6).Draw(t, "bans") {
		var path []roads.Passage
		at := rapid.IntRange(0, nodes-1).Draw(t, "start")
		for range rapid.IntRange(2, longestBan).Draw(t, "streets") {
			path = append(path, rapid.SampledFrom(exits(s, at)).Draw(t, "passage"))
			at = head(s, path[len(path)-1])
		}
		s.Bans = append(s.Bans, roads.TurnBan{Path: path})
	}
	return s
}

func exits(s *roads.Survey, node int) (passages []roads.Passage) {
	for i, street := range s.Streets {
		if street.From == node {
			passages = append(passages, roads.Passage{Street: i})
		} else if street.To == node && !street.OneWay {
			passages = append(passages, roads.Passage{Street: i, Backward: true})
		}
	}
	return passages
}

func head(s *roads.Survey, p roads.Passage) int {
	if p.Backward {
		return s.Streets[p.Street].From
	}
	return s.Streets[p.Street].To
}

// endsIllegally reports whether a path has just completed a ban, or turned round where only two streets meet.
func endsIllegally(s *roads.Survey, path []roads.Passage) bool {
	for _, ban := range s.Bans {
		if len(path) >= len(ban.Path) && slices.Equal(path[len(path)-len(ban.Path):], ban.Path) {
			return true
		}
	}
	if len(path) < 2 || path[len(path)-1].Street != path[len(path)-2].Street {
		return false
	}
	node, meeting := head(s, path[len(path)-2]), 0
	for _, street := range s.Streets {
		if street.From == node || street.To == node {
			meeting++
		}
	}
	return meeting == 2
}

// shortestLegal returns the least length from one node by way of another to a third. It
// extends every legal path, and drops one only if a shorter had the same last few streets.
func shortestLegal(s *roads.Survey, from, stop, to int) float64 {
	type walk struct {
		recent  []roads.Passage
		at      int
		stopped bool
		metres  float64
	}
	best := math.Inf(1)
	least := map[string]float64{}
	for queue := []walk{{at: from, stopped: from == stop}}; len(queue) > 0; queue = queue[1:] {
		w := queue[0]
		if w.stopped && w.at == to {
			best = min(best, w.metres)
		}
		for _, p := range exits(s, w.at) {
			next := walk{at: head(s, p), metres: w.metres + s.Streets[p.Street].Metres}
			next.recent = append(slices.Clone(w.recent[max(len(w.recent)-longestBan+1, 0):]), p)
			next.stopped = w.stopped || next.at == stop
			key := fmt.Sprint(next.recent, next.stopped)
			if known, seen := least[key]; (!seen || next.metres < known) && !endsIllegally(s, next.recent) {
				least[key] = next.metres
				queue = append(queue, next)
			}
		}
	}
	return best
}

// lengthByWayOf returns the least length in a graph from its first start, by any copy of a node, to its destination.
func lengthByWayOf(g *driving.Graph, node int) float64 {
	there, onward := g.MetresFrom(g.Starts[0]), g.MetresTo(g.Destination)
	best := math.Inf(1)
	first, end := g.Copies(node)
	for c := first; c < end; c++ {
		best = min(best, there[c]+onward[c])
	}
	return best
}

func TestPathsAreTheShortestLegalOnesAcrossAPickup(t *testing.T) {
	compared := 0
	testkit.Check(t, 150, func(t *rapid.T) {
		s := drawSurvey(t)
		n := driving.FromSurvey(s, nil)
		if slices.Max(n.Classes) != driving.Public {
			return // the bans cut a street off, and so the graph leaves it out
		}
		compared++
		ends := rapid.SliceOfNDistinct(rapid.IntRange(0, len(s.Nodes)-1), 3, 3, rapid.ID).Draw(t, "ends")
		trips := driving.Trips{Starts: ends[:1], Stops: ends[1:2], Destination: ends[2]}
		trips.Shuttles = rapid.Bool().Draw(t, "shuttles")
		// Cutting the streets must change no length.
		var spots []driving.Spot
		for _, street := range rapid.SliceOfN(rapid.IntRange(0, len(s.Streets)-1), 0, 4).Draw(t, "cuts") {
			spots = append(spots, driving.Spot{Street: street, Along: 200 + 100*float64(len(spots))})
		}
		g := testkit.Must(n.Cut(spots).GraphFor("", trips))
		want := shortestLegal(s, ends[0], ends[1], ends[2])
		if got := lengthByWayOf(g, ends[1]); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
	if compared < 75 {
		t.Errorf("only %d maps were compared", compared)
	}
}

// line is 0-1-2-3, with 100 m between neighbours.
func line(kind string) *roads.Survey {
	s := &roads.Survey{Nodes: make([]roads.Node, 4)}
	for n := range 3 {
		s.Streets = append(s.Streets, roads.Street{From: n, To: n + 1, Kind: kind, Metres: 100})
	}
	return s
}

func TestOnlyACarTurnsRoundAtAStopAndOnlyOnAMinorStreet(t *testing.T) {
	for _, c := range []struct {
		kind     string
		shuttles bool
		want     float64
	}{{"residential", false, 300}, {"primary", false, 500}, {"residential", true, 500}} {
		trips := driving.Trips{Shuttles: c.shuttles, Starts: []int{1}, Stops: []int{2}, Destination: 0}
		g := testkit.Must(driving.FromSurvey(line(c.kind), nil).GraphFor("", trips))
		if got := lengthByWayOf(g, 2); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// estate has a public road 0-1-2 of 2,000 m, and a private one 0-3-4-2 that is 100, 100 and 300 m.
func estate(oneWay bool) *roads.Survey {
	return &roads.Survey{
		Nodes: make([]roads.Node, 5),
		Streets: []roads.Street{
			{From: 0, To: 1, Metres: 1000},
			{From: 1, To: 2, Metres: 1000},
			{From: 0, To: 3, Metres: 100, OneWay: oneWay},
			{From: 3, To: 4, Metres: 100, OneWay: oneWay},
			{From: 4, To: 2, Metres: 300, OneWay: oneWay},
		},
		Access: []roads.AccessRule{{Street: 2}, {Street: 3}, {Street: 4}},
	}
}

func TestPrivateRoadsLeadToPlacesAndAreNoShortCut(t *testing.T) {
	for name, c := range map[string]struct {
		start, stop, end int
		oneWay           bool
		direct, fetching float64
	}{
		"a passenger is fetched by the way that the car leaves": {0, 3, 2, false, 2000, 2200},
		"a one-way estate that is a short cut is not entered":   {0, 3, 2, true, 2000, math.Inf(1)},
		"a driver leaves by any exit, past a neighbour":         {3, 4, 2, false, 400, 400},
		"the destination is reached by any entrance":            {2, 4, 3, false, 400, 400},
		"the destination's estate is no short cut to a stop":    {0, 2, 3, false, 100, 2400},
	} {
		trips := driving.Trips{Starts: []int{c.start}, Stops: []int{c.stop}, Destination: c.end}
		g := testkit.Must(driving.FromSurvey(estate(c.oneWay), nil).GraphFor("", trips))
		direct := g.MetresTo(g.Destination)[g.Starts[0]]
		fetching := lengthByWayOf(g, c.stop)
		if direct != c.direct || fetching != c.fetching {
			t.Errorf("%s: got %v and %v", name, direct, fetching)
		}
	}
}

func TestAHomeOnARoundTripIsNoWayThroughItsEstate(t *testing.T) {
	trips := driving.Trips{Return: true, Starts: []int{0, 3}, Destination: 2}
	g := testkit.Must(driving.FromSurvey(estate(false), nil).GraphFor("", trips))
	out, back := g.MetresTo(g.Destination), g.MetresFrom(g.Destination)
	if out[g.Starts[0]] != 2000 || back[g.Starts[0]] != 2000 || math.IsInf(out[g.Starts[1]]+back[g.Starts[1]], 1) {
		t.Errorf("got %v and %v", out, back)
	}
}

func TestRulesWithHoursApplyAcrossMidnight(t *testing.T) {
	const hour = 3600
	s := line("residential")
	s.Access = []roads.AccessRule{{Street: 2, Closed: true, Hours: []roads.Period{{From: 22 * hour, To: 30 * hour}}}}
	for from, closed := range map[float64]bool{-1: true, 5: true, 6: false, 21: false, 21.5: true, 29: true, 31: false} {
		n := driving.FromSurvey(s, []roads.Period{{From: from * hour, To: (from + 1) * hour}})
		if (n.Classes[2] == driving.ClosedAtTheHour) != closed {
			t.Errorf("for the hour from %v: the class is %v", from, n.Classes[2])
		}
	}
}
