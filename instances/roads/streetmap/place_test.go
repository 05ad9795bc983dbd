package streetmap_test

import (
	"math"
	"testing"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/testkit"
)

// at is so many metres east and north of a point on the equator.
func at(east, north float64) roads.Node {
	return roads.Node{Lat: north / 111_319.49, Lon: east / 111_319.49}
}

// riverside has a street along the south bank of a river. On the north bank, 100 m
// away, there is only a footpath. It crosses by a bridge at the street's west end.
func riverside(change func(*roads.Survey)) *roads.Graph {
	s := &roads.Survey{
		Nodes:     []roads.Node{at(0, 0), at(1000, 0)},
		Streets:   []roads.Street{{From: 0, To: 1, Name: "South Bank", Metres: 1000}},
		Footways:  [][]roads.Node{{at(1000, 0), at(0, 0)}, {at(0, 0), at(0, 100), at(1000, 100)}},
		Obstacles: [][]roads.Node{{at(-100, 20), at(1100, 20)}},
	}
	if change != nil {
		change(s)
	}
	return testkit.Must(testkit.Must(roads.FromStreets("", s.Nodes, s.Streets)).WithSurvey(s))
}

func place(g *roads.Graph, site streetmap.Site) *streetmap.Placement {
	return testkit.Must(streetmap.Place(g, streetmap.Request{Destination: at(1000, 0), Sites: []streetmap.Site{site}}))
}

func TestAWalkCrossesARiverOnlyByTheBridge(t *testing.T) {
	for _, c := range []struct {
		home   roads.Node
		metres float64
	}{
		{at(500, -30), 30},
		{at(150, 110), 260},
		{at(500, 110), 610},
		{at(150, 30), 320}, // the street is the nearest way, but it is across the river
	} {
		placed := place(riverside(nil), streetmap.Site{At: c.home, Boards: true, WalkMetres: 300})
		home := placed.Sites[0]
		if math.Round(home.ShortestWalk) != c.metres || (len(home.Points) > 0) != (c.metres <= 300) {
			t.Errorf("from %v: got %+v, want a walk of %v", c.home, home, c.metres)
		}
		for _, point := range home.Points {
			metres, shape := placed.Walk(0, point.Node)
			drawn := 0.0
			for n := 1; n < len(shape); n++ {
				drawn += shape[n-1].MetresTo(shape[n])
			}
			if metres != point.WalkMetres || math.Abs(drawn-metres) > 0.1 {
				t.Errorf("from %v: the walk to %+v is %v m, and is drawn as %v m", c.home, point, metres, drawn)
			}
		}
	}
}

func TestBeingWithinAWalkOfTheDestinationIsMeasuredOnFoot(t *testing.T) {
	for home, walks := range map[roads.Node]bool{at(800, -10): true, at(1000, 110): false} {
		got := place(riverside(nil), streetmap.Site{At: home, MayWalk: true, WalkMetres: 300}).Sites[0]
		if got.Walks != walks {
			t.Errorf("from %v: got %+v", home, got)
		}
	}
}

func TestAHomeThatIsMovedIsToldWhy(t *testing.T) {
	lane := roads.Street{From: 2, To: 3, Name: "Lane", Metres: 200}
	for cause, change := range map[streetmap.Cause]func(*roads.Survey){
		streetmap.NotConnected: func(*roads.Survey) {},
		streetmap.ClosedToCars: func(s *roads.Survey) { s.Access = []roads.AccessRule{{Street: 1, Closed: true}} },
		streetmap.NoStopping:   func(s *roads.Survey) { s.Streets[1].NoStopping = true },
		streetmap.OnlyThrough: func(s *roads.Survey) {
			s.Streets[1].OneWay = true
			s.Streets = append(s.Streets,
				roads.Street{From: 0, To: 2, Metres: 1, OneWay: true},
				roads.Street{From: 3, To: 1, Metres: 1, OneWay: true})
			s.Access = []roads.AccessRule{{Street: 1}, {Street: 2}, {Street: 3}}
		},
	} {
		g := riverside(func(s *roads.Survey) {
			s.Nodes = append(s.Nodes, at(400, -200), at(600, -200))
			s.Streets = append(s.Streets, lane)
			change(s)
		})
		home := place(g, streetmap.Site{At: at(500, -190), Boards: true, WalkMetres: 300}).Sites[0]
		if home.Moved == nil || home.Moved.Cause != cause || home.Moved.Street != "Lane" || math.Round(home.Away) != 190 {
			t.Errorf("for a road that %v: got %+v, %+v", cause, home, home.Moved)
		}
	}
}
