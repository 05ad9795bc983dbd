package backward

import (
	"math"
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
)

// mostSpells is how many spans the times of arrival are divided into.
const mostSpells = 8

// spell is the arrivals from one time up to another. All in a route share one, which rules out many riders at once.
type spell struct {
	from, to float64
	// longest is, by rider, the most metres that they can ride to arrive then. It is negative if they can't.
	longest []float64
}

// findSpells divides the times where the most windows open or close.
func findSpells(n *pruning.Pruned) (spells []spell) {
	var edges []float64
	for _, r := range n.Riders {
		edges = append(edges, r.Opens, math.Nextafter(r.Closes, math.Inf(1)))
	}
	slices.Sort(edges)
	breaks := []float64{edges[0], edges[len(edges)-1]}
	for k := 1; k < mostSpells; k++ {
		breaks = append(breaks, edges[(2*k+1)*len(edges)/(2*mostSpells)])
	}
	slices.Sort(breaks)
	breaks = slices.Compact(breaks)
	pace := quickestPace(n)
	for k, to := range breaks[1:] {
		s := spell{from: breaks[k], to: to}
		for _, r := range n.Riders {
			longest := -1.0
			if r.Least.Opens < s.to && r.Least.Closes >= s.from {
				longest = r.Metres
			}
			if pace > 0 {
				longest = min(longest, (min(r.Seconds, s.to-r.Ready)+1e-6)/pace)
			}
			s.longest = append(s.longest, longest)
		}
		spells = append(spells, s)
	}
	return spells
}

// quickestPace returns seconds per metre that no leg beats.
func quickestPace(n *pruning.Pruned) float64 {
	pace := float64(pruning.Open)
	for i := range n.Hub() {
		for _, leg := range n.From(i) {
			if leg.Metres > 0 && leg.Metres < pruning.Open {
				pace = min(pace, leg.Seconds/leg.Metres)
			}
		}
	}
	return pace * (1 - 1e-12)
}
