package backward

import (
	"slices"

	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/instances/roads"
)

// Apart returns a group for each rider. The routes of its graph are exactly those of the instance.
func Apart(p *pruning.Pruned) (groups [][]int32) {
	for i := range p.Riders() {
		groups = append(groups, []int32{int32(i)})
	}
	return groups
}

// Alike groups the riders who differ in nothing, so that the master has one row for them all.
//
// In the graph of these groups, a route visits each only once, and takes any number of its members there. That loses no
// optimum, since two visits can be merged into one at no cost, under two conditions:
//
//   - Leaving a visit out makes no leg longer or slower. closeOverGroups sees to that by shortening legs. If it has to,
//     the graph is only a relaxation: its bounds are valid, but its routes may not be.
//   - The members who move to the other visit delay nobody past a limit. If their stops take no time, they delay
//     nobody. Otherwise they move to the earlier visit, where one like them already has that ride. That makes nobody's
//     ride longer, but delays the pickups in between, so no pickup may have a deadline.
func Alike(p *pruning.Pruned) (groups [][]int32) {
	type kind struct {
		pruning.Head
		origin, seats int
		required      bool
	}
	in, riders := p.Instance(), p.Riders()
	stopsTakeTime := in.StopSeconds > 0 && !in.SharedStops
	hasDeadline := func(r pruning.Rider) bool { return r.LatestPickup < pruning.NoLimit }
	if stopsTakeTime && slices.ContainsFunc(riders, hasDeadline) {
		return Apart(p)
	}
	groupOf := map[kind]int{}
	for i, r := range riders {
		key := kind{r.Head, in.Passengers[r.Passenger].Origin, r.Seats, r.Required}
		if _, known := groupOf[key]; !known {
			groupOf[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[groupOf[key]] = append(groups[groupOf[key]], int32(i))
	}
	return groups
}

// closeOverGroups makes every leg, and every approach, no longer and no slower than the way through a group of several.
// It is the algorithm of Floyd and Warshall, with only those groups in between.
func (g *Graph) closeOverGroups(legs [][]roads.Leg) {
	shorten := func(direct *roads.Leg, first, second roads.Leg) {
		direct.Metres = min(direct.Metres, first.Metres+second.Metres)
		direct.Seconds = min(direct.Seconds, first.Seconds+second.Seconds)
	}
	for via, copies := range g.copies {
		if copies == 1 {
			continue
		}
		for from := range legs {
			first := legs[from][via]
			if from == via || !first.Exists() {
				continue
			}
			for to, second := range legs[via] {
				if to != via && to != from {
					shorten(&legs[from][to], first, second)
				}
			}
			shorten(&g.toHub[from], first, g.toHub[via])
		}
		for _, approaches := range g.approaches {
			for to, second := range legs[via] {
				approaches[to] = min(approaches[to], approaches[via]+second.Metres)
			}
		}
	}
}
