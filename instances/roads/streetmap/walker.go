package streetmap

import (
	"cmp"
	"math"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/internal/driving"
	"github.com/carona/carona/instances/roads/internal/segments"
)

// walker measures the walks from one home at a time.
type walker interface {
	// setOut finds the walks of up to so many metres from a home, which the other methods are about.
	setOut(home roads.Node, metres float64)
	// firstStep is the distance from the home to where its walks join a way, or +Inf.
	firstStep() float64
	// metresTo is the length of the walk to a place that is within lastStep metres of a way.
	// If that walk is over the limit, the result is some length that is over it too.
	metresTo(place roads.Node, lastStep float64) float64
	// shapeTo returns the points of such a walk, which must be within the limit.
	shapeTo(place roads.Node, lastStep float64) []roads.Node
	// streetsInReach lists those where a vehicle can stop.
	streetsInReach() []streetInReach
	// forgetStreets frees what only streetsInReach needs.
	forgetStreets()
}

// streetInReach is the point of a street to which the walk is shortest.
type streetInReach struct {
	driving.Spot
	metres float64
	// needsNode is false if an end of the street will do as well.
	needsNode bool
}

func compareWalks(a, b streetInReach) int { return cmp.Compare(a.metres, b.metres) }

func canStopOn(n *driving.Network, street int) bool {
	return n.Classes[street].Usable() && !n.Streets[street].NoStopping
}

// straightWalker walks as the crow flies, which is the rule of the carpool papers.
type straightWalker struct {
	network *driving.Network
	streets *segments.Index
	home    roads.Node
	limit   float64
}

func (w *straightWalker) setOut(home roads.Node, metres float64) { w.home, w.limit = home, metres }

func (w *straightWalker) firstStep() float64 { return math.Inf(1) }

func (w *straightWalker) metresTo(place roads.Node, _ float64) float64 { return w.home.MetresTo(place) }

func (w *straightWalker) shapeTo(place roads.Node, _ float64) []roads.Node {
	return []roads.Node{w.home, place}
}

func (w *straightWalker) forgetStreets() { w.network, w.streets = nil, nil }

func (w *straightWalker) streetsInReach() (reach []streetInReach) {
	serves := func(end int) bool { return w.network.MayStop(end) && w.home.MetresTo(w.network.Nodes[end]) <= w.limit }
	seen := map[int]bool{}
	for hit := range w.streets.Near(w.home, w.limit) {
		if seen[hit.Line] || !canStopOn(w.network, hit.Line) {
			continue
		}
		seen[hit.Line] = true
		street := w.network.Streets[hit.Line]
		reach = append(reach, streetInReach{
			Spot:      driving.Spot{Street: hit.Line, Along: w.streets.Along(hit)},
			metres:    hit.Away,
			needsNode: !serves(street.From) && !serves(street.To),
		})
	}
	return reach
}
