package certificate

import (
	"slices"

	"github.com/carona/carona/instances/ridematch"
)

// trip is the way out or the way home. Both are followed from the destination to the driver's origin,
// because a passenger's ride is then the time so far.
type trip struct {
	isHome bool
	// networks has first the one whose legs a car takes. In a timed problem, the second has the legs that are
	// best in the other measure, and gives lower bounds on it. All number their stops alike; 0 is the destination.
	networks []*network
	// origins, limits and direct are by driver. direct is in the measure of the cost.
	origins []int
	limits  []leg
	direct  []int64
	// points and entries are by passenger. An entry is a point with an arc from outside the passenger's points.
	// A trip that passes any of their points passes an entry first.
	points, entries [][]int
}

func (p *problem) newTrip(in *ridematch.Instance, arcs []arc, isHome bool) *trip {
	t := &trip{isHome: isHome}
	if !isHome {
		arcs = slices.Clone(arcs)
		for index, a := range arcs {
			arcs[index] = arc{a.to, a.from, a.leg}
		}
	}
	stops := []int{in.Destination}
	for _, d := range p.drivers {
		stops = append(stops, d.Origin)
		limit := leg{upperLimit(d.MaxLengthHome, length), upperLimit(d.MaxSecondsHome, duration)}
		if !isHome {
			limit = leg{upperLimit(&d.MaxLength, length), upperLimit(d.MaxSeconds, duration)}
			limit[duration] = min(limit[duration], timeSince(d.Earliest, d.arrival[1]))
		}
		t.limits = append(t.limits, limit)
	}
	t.findPoints(in, arcs, p.isTimed)
	stops = append(stops, slices.Concat(t.points...)...)
	for _, measure := range []int{p.costMeasure, 1 - p.costMeasure} {
		limits := map[int]int64{}
		for k, d := range p.drivers {
			limits[d.Origin] = max(limits[d.Origin], t.limits[k][measure])
		}
		t.networks = append(t.networks, newNetwork(in.Roads.NumNodes(), arcs, measure, stops, limits))
		if !p.isTimed {
			break
		}
	}
	n := t.networks[0]
	for _, d := range p.drivers {
		t.origins = append(t.origins, n.stop[d.Origin])
		t.direct = append(t.direct, n.fromDestination[d.Origin][p.costMeasure])
	}
	for _, nodes := range slices.Concat(t.points, t.entries) {
		for index, node := range nodes {
			nodes[index] = n.stop[node]
		}
	}
	return t
}

// findPoints leaves nodes in points and entries. Without times, a passenger may as well board at an entry.
func (t *trip) findPoints(in *ridematch.Instance, arcs []arc, isTimed bool) {
	tails := make([][]int, in.Roads.NumNodes())
	for _, a := range arcs {
		tails[a.to] = append(tails[a.to], a.from)
	}
	for _, rider := range in.Passengers {
		points := slices.Compact(slices.Sorted(slices.Values(rider.Points)))
		points = slices.DeleteFunc(points, func(node int) bool { return node == in.Destination })
		isOutside := func(node int) bool {
			_, found := slices.BinarySearch(points, node)
			return !found
		}
		entries := slices.DeleteFunc(slices.Clone(points), func(node int) bool {
			return !slices.ContainsFunc(tails[node], isOutside)
		})
		if !isTimed {
			points = slices.Clone(entries)
		}
		t.points = append(t.points, points)
		t.entries = append(t.entries, entries)
	}
}

// label is a way from the destination to a stop.
type label struct {
	stop int
	leg
}

// extendRelaxed appends the shortest way, in one network's measure alone, from some labels to each entry of a
// passenger. It also returns the least that a whole trip can then measure, which is unlimited if none is in limit.
func (t *trip) extendRelaxed(next, labels []label, n *network, k, i int) (_ []label, least int64) {
	least = unlimited
	for _, stop := range t.entries[i] {
		var way leg
		way[n.measure] = unlimited
		for _, l := range labels {
			way[n.measure] = min(way[n.measure], l.leg[n.measure]+n.from(l.stop)[stop][n.measure])
		}
		if way[n.measure] == unlimited {
			continue
		}
		whole := way[n.measure] + n.from(stop)[t.origins[k]][n.measure]
		if whole < unlimited && whole <= t.limits[k][n.measure] {
			next = append(next, label{stop, way})
			least = min(least, whole)
		}
	}
	return next, least
}

// exactDetour returns the least that a set of passengers adds to a driver's trips, over all orders and points that
// keep every limit. It is unlimited if there are none. The windows must have a moment in common.
func (p *problem) exactDetour(k int, set []int, shared windows) (detour int64) {
	for _, t := range p.trips {
		s := tripSearch{problem: p, trip: t, driver: k, arrival: shared.arrival[1], limit: t.limits[k], best: unlimited}
		if !t.isHome {
			driving := timeSince(p.drivers[k].Earliest, s.arrival) - int64(len(set))*p.stopTime
			s.limit[duration] = min(s.limit[duration], driving)
		}
		s.visit([]label{{}}, slices.Clone(set), 1)
		if s.best == unlimited {
			return unlimited
		}
		detour += (s.best - t.direct[k]) / p.unitsPerCost
	}
	return detour
}

// tripSearch tries every order of some passengers, with a label for each way that no other beats in both measures.
type tripSearch struct {
	*problem
	*trip
	driver  int
	arrival int64
	limit   leg
	best    int64
}

// visit places the passengers who are left. The next makes the given number of stops, their own included.
func (s *tripSearch) visit(labels []label, left []int, stops int64) {
	if len(left) == 0 {
		for _, l := range labels {
			whole := l.plus(s.networks[0].from(l.stop)[s.origins[s.driver]])
			if whole.within(s.limit) {
				s.best = min(s.best, whole[s.costMeasure])
			}
		}
	}
	for at := range left {
		left[0], left[at] = left[at], left[0]
		if next := s.extend(labels, left[0], stops); len(next) > 0 {
			s.visit(next, left[1:], stops+1)
		}
		left[0], left[at] = left[at], left[0]
	}
}

func (s *tripSearch) extend(labels []label, i int, stops int64) (next []label) {
	rider := &s.passengers[i]
	maxRide := upperLimit(rider.MaxSeconds, duration)
	if !s.isHome {
		maxRide = min(maxRide, timeSince(rider.Earliest, s.arrival))
	}
	for _, stop := range s.points[i] {
		// No way on to the origin is better, in either measure, than that measure's best.
		var rest leg
		for _, n := range s.networks {
			rest[n.measure] = n.from(stop)[s.origins[s.driver]][n.measure]
		}
		first := len(next)
		for _, l := range labels {
			way := l.plus(s.networks[0].from(l.stop)[stop])
			least := way.plus(rest)
			if least[s.costMeasure] >= s.best || !least.within(s.limit) || way[duration]+stops*s.stopTime > maxRide {
				continue
			}
			if !slices.ContainsFunc(next[first:], func(other label) bool { return other.within(way) }) {
				kept := slices.DeleteFunc(next[first:], func(other label) bool { return way.within(other.leg) })
				next = append(next[:first+len(kept)], label{stop, way})
			}
		}
	}
	return next
}
