package segments_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"pgregory.net/rapid"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/segments"
	"github.com/carona/carona/internal/testkit"
)

func TestNearYieldsEverySegmentInReachNearestFirst(t *testing.T) {
	places := rapid.Custom(func(t *rapid.T) roads.Node {
		degrees := rapid.IntRange(0, 100)
		return roads.Node{Lat: 60 + float64(degrees.Draw(t, "lat"))/1e4, Lon: float64(degrees.Draw(t, "lon")) / 1e4}
	})
	testkit.Check(t, 100, func(t *rapid.T) {
		lines := rapid.SliceOfN(rapid.SliceOfN(places, 0, 30), 0, 30).Draw(t, "lines")
		place := places.Draw(t, "place")
		reach := float64(rapid.IntRange(0, 900).Draw(t, "reach")) + 0.123
		flat := func(n roads.Node) orb.Point {
			const metres = orb.EarthRadius * math.Pi / 180
			return orb.Point{metres * n.Lon * math.Cos(place.Lat*math.Pi/180), metres * (n.Lat - 60)}
		}
		var want, got []float64
		for _, line := range lines {
			for n := 1; n < len(line); n++ {
				if away := planar.DistanceFromSegment(flat(line[n-1]), flat(line[n]), flat(place)); away <= reach {
					want = append(want, away)
				}
			}
		}
		slices.Sort(want)
		for hit := range segments.NewIndex(lines).Near(place, reach) {
			got = append(got, hit.Away)
		}
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestCrosses(t *testing.T) {
	river := segments.NewIndex([][]roads.Node{{{Lat: -0.001}, {}, {Lat: 0.001}}})
	west := roads.Node{Lon: -0.001}
	for to, want := range map[roads.Node]bool{
		{Lon: 0.001}:              true, // through a bend
		{Lat: 0.0005, Lon: 0.001}: true,
		{Lon: -0.0001}:            false,
		{Lat: 0.003, Lon: 0.001}:  false, // past its end
	} {
		if got := river.Crosses(west, to); got != want {
			t.Errorf("to %v: got %v", to, got)
		}
	}
}
