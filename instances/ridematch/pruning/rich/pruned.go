package rich

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/carona/carona/internal/maxflow"
	"github.com/carona/carona/internal/parallel"
)

// Pruned is a network with its candidate pairs and the legs between its pickup points.
// It never changes, and is safe for concurrent use.
type Pruned struct {
	Network
	trips               []*Trip
	candidatePassengers [][]int32 // by driver
	candidateDrivers    [][]int32 // by passenger
}

// Prune builds the tables on so many threads, where 0 means one per core. It refuses those that can't
// fit in memory before it allocates them. If ctx ends first, it returns the error of ctx.
func (n *Network) Prune(ctx context.Context, threads int) (*Pruned, error) {
	if n == nil || n.in == nil {
		return nil, errors.New("the network is empty: make it with rich.NewNetwork")
	}
	threads = parallel.Threads(threads)
	p := &Pruned{Network: *n}
	for _, d := range n.directions {
		p.trips = append(p.trips, newTrip(d))
	}
	roads, err := newHierarchies(ctx, p.trips, threads)
	if err != nil {
		return nil, err
	}
	// The arcs of the trip home are those of the trip out, reversed.
	along := []hierarchies{roads, roads.reversed()}
	var backwards [][]searches
	for n, trip := range p.trips {
		backwards = append(backwards, trip.newSearches(along[n].reversed(), threads))
		trip.measureRides(backwards[n][0])
		if err := trip.measureOrigins(ctx, along[n], threads); err != nil {
			return nil, err
		}
	}
	p.listCandidates()
	for n, trip := range p.trips {
		trip.restrictTo(p.candidatePassengers)
		if err := trip.measureLegs(ctx, backwards[n], p); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// listCandidates keeps a driver and a group unless a rule shuts them out, or a lower bound shows that some member
// would break a limit in any company. A pair that is kept may thus be unable to travel alone.
func (p *Pruned) listCandidates() {
	p.candidatePassengers = make([][]int32, len(p.in.Drivers))
	p.candidateDrivers = make([][]int32, len(p.in.Passengers))
	for _, group := range p.groups {
		seats := p.seatsOf(group)
		for _, k := range p.allowedDrivers(group) {
			outOfReach := func(i int32) bool {
				return slices.ContainsFunc(p.trips, func(t *Trip) bool { return !t.mayFetch(int(k), i) })
			}
			if seats > p.in.Drivers[k].Seats || slices.ContainsFunc(group, outOfReach) {
				continue
			}
			p.candidatePassengers[k] = append(p.candidatePassengers[k], group...)
			for _, i := range group {
				p.candidateDrivers[i] = append(p.candidateDrivers[i], k)
			}
		}
	}
	for _, passengers := range p.candidatePassengers {
		slices.Sort(passengers)
	}
}

// allowedDrivers returns, in increasing order, the drivers whom the rules on company and roles leave to a group.
func (n *Network) allowedDrivers(group []int32) []int32 {
	inGroup := func(i int32) bool { return n.groupOf[i] == n.groupOf[group[0]] }
	var allowed []int32
	for k, own := range n.ownPassenger {
		if own < 0 || !inGroup(own) && !n.in.Passengers[own].Required {
			allowed = append(allowed, int32(k))
		}
	}
	for _, i := range group {
		if slices.ContainsFunc(n.apart[i], inGroup) {
			return nil
		}
		if only := n.in.Passengers[i].Drivers; only != nil {
			only = slices.Sorted(slices.Values(only))
			allowed = slices.DeleteFunc(allowed, func(k int32) bool {
				_, found := slices.BinarySearch(only, int(k))
				return !found
			})
		}
	}
	return allowed
}

// Out returns the trip to the destination.
func (p *Pruned) Out() *Trip {
	if len(p.trips) == 0 {
		return nil
	}
	return p.trips[0]
}

// Home returns the trip home, or nil if the instance has none.
func (p *Pruned) Home() *Trip {
	if len(p.trips) < 2 {
		return nil
	}
	return p.trips[1]
}

// CandidatePassengers returns, in increasing order, the passengers left to a driver. It has whole groups.
func (p *Pruned) CandidatePassengers(driver int) []int32 { return p.candidatePassengers[driver] }

// CandidateDrivers returns, in increasing order, the drivers left to a passenger.
func (p *Pruned) CandidateDrivers(passenger int32) []int32 { return p.candidateDrivers[passenger] }

// Seats returns a driver's seats, or the number that their candidates want if that is less.
func (p *Pruned) Seats(driver int) int {
	return min(p.in.Drivers[driver].Seats, p.seatsOf(p.candidatePassengers[driver]))
}

// MaxDetour returns the most that a driver's passengers can add to the cost of their trips.
func (p *Pruned) MaxDetour(driver int) (detour int64) {
	for _, t := range p.trips {
		detour += t.maxDetours[driver]
	}
	return detour
}

// MaxServed bounds the seats that earn the prize by a maximum flow from the cars' seats to their
// candidates' parties. Every solution is such a flow. It is -1 if a required passenger has no driver.
func (p *Pruned) MaxServed() int {
	pairs := 0
	for i, candidates := range p.candidateDrivers {
		if p.in.Passengers[i].Required && len(candidates) == 0 {
			return -1
		}
		pairs += len(candidates)
	}
	if !maxflow.Affordable(pairs) {
		return p.Network.MaxServed()
	}
	drivers := len(p.candidatePassengers)
	source := drivers + len(p.candidateDrivers)
	sink := source + 1
	flows := maxflow.New(sink + 1)
	for k := range drivers {
		flows.AddArc(source, k, float64(p.Seats(k)))
	}
	for i, candidates := range p.candidateDrivers {
		seats, _ := p.Gain(int32(i))
		for _, k := range candidates {
			flows.AddArc(int(k), drivers+i, float64(seats))
		}
		flows.AddArc(drivers+i, sink, float64(seats))
	}
	flow, _ := flows.Cut(source, sink)
	return int(math.Round(flow))
}
