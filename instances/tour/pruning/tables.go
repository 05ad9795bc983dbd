package pruning

import (
	"slices"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/tolerance"
)

// tables holds the slices of a [Pruned].
type tables struct {
	// rides is indexed by passenger, and departing and arriving by city.
	rides               []ride
	departing, arriving [][]int32
	// These are indexed by arc. leastFares is nil if it would be slow to find.
	costs, leastShares, leastFares []float64
}

type ride struct {
	origin, destination int32
	budget              float64
}

const (
	// maxCitiesForFares limits the O(n³) search for all shortest paths.
	maxCitiesForFares = 200
	// maxCitiesForStep limits the search for the objective step, which only an exact method gains from.
	maxCitiesForStep = 1000
	// fareRounding is the share of a budget by which two ways of adding up a fare of 4,000 arcs may differ. The solvers
	// allow that much less than Check does, so that Check never refuses their solutions.
	fareRounding = 2e-12
)

// arc returns the index of an arc in the tables.
func (p *Pruned) arc(from, to int) int { return from*(p.cities+1) + to }

// preprocess takes a valid instance.
func preprocess(in *tour.Instance, opts Options) *Pruned {
	p := &Pruned{
		instance: in,
		cities:   len(in.Costs),
		seats:    min(in.Capacity-1, len(in.Passengers)),
		keepsAll: opts.KeepAll,
		tables:   &tables{},
	}
	p.copyCosts()
	p.findLeastShares()
	if p.cities <= maxCitiesForFares && p.seats > 0 && !opts.KeepAll {
		p.findLeastFares()
	}
	p.findCandidates()
	if p.cities <= maxCitiesForStep {
		p.objectiveStep = float64(p.findObjectiveStep())
	}
	return p
}

func (p *Pruned) copyCosts() {
	places, costs := p.cities+1, p.instance.Costs
	p.costs = make([]float64, places*places)
	p.symmetric = true
	for i := range places {
		for j := range places {
			if from, to := i%p.cities, j%p.cities; from != to {
				p.costs[p.arc(i, j)] = costs[from][to]
				p.symmetric = p.symmetric && costs[from][to] == costs[to][from]
			}
		}
	}
}

func (p *Pruned) findLeastShares() {
	in := p.instance
	if p.seats == 0 && len(in.Lanes) == 0 {
		p.leastShares = p.costs
		return
	}
	p.leastShares = make([]float64, len(p.costs))
	for arc, cost := range p.costs {
		p.leastShares[arc] = cost / float64(p.seats+1)
	}
	if p.seats+1 < in.Capacity {
		return // The car is never full, so it never has a discount.
	}
	for _, lane := range in.Lanes {
		low, high := min(lane.From, lane.To), max(lane.From, lane.To)
		// A lane at city 0 is one at its copy too.
		for city := low; city <= p.cities; city += p.cities {
			for _, arc := range []int{p.arc(city, high), p.arc(high, city)} {
				p.leastShares[arc] = p.costs[arc] * (1 - lane.Discount) / float64(in.Capacity)
			}
		}
	}
}

// findLeastFares is the Floyd-Warshall algorithm. It leaves out paths through city 0, which no tour has.
func (p *Pruned) findLeastFares() {
	p.leastFares = slices.Clone(p.leastShares)
	row := func(from int) []float64 { return p.leastFares[p.arc(from, 0):p.arc(from+1, 0)] }
	for via := 1; via < p.cities; via++ {
		for from := range p.cities {
			fares := row(from)
			for to, onward := range row(via) {
				fares[to] = min(fares[to], fares[via]+onward)
			}
		}
	}
}

func (p *Pruned) findCandidates() {
	p.departing = make([][]int32, p.cities+1)
	p.arriving = make([][]int32, p.cities+1)
	for index, passenger := range p.instance.Passengers {
		origin, destination := passenger.Origin, passenger.Destination
		if destination == 0 {
			destination = p.cities
		}
		budget := (passenger.Budget + tolerance.Gap(passenger.Budget)) * (1 - fareRounding)
		p.rides = append(p.rides, ride{int32(origin), int32(destination), budget})
		if p.seats > 0 && p.LeastFare(origin, destination) <= budget {
			p.departing[origin] = append(p.departing[origin], int32(index))
			p.arriving[destination] = append(p.arriving[destination], int32(index))
			p.candidates++
		}
	}
}

func (p *Pruned) findObjectiveStep() tolerance.Step {
	var finder tolerance.StepFinder
	for arc, cost := range p.costs {
		for people := 1; people <= p.seats; people++ {
			finder.Add(cost / float64(people))
		}
		if !finder.Add(p.leastShares[arc]) {
			break
		}
	}
	return finder.Step()
}
