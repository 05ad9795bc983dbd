package tour

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/carona/carona/instances/internal/tsplib"
)

// Recipe says how to make a random instance.
type Recipe struct {
	Cities int
	// Passengers start at cities 0, 1, 2 and so on, round and round, and are bound for random ones.
	Passengers int
	Capacity   int
	// Lanes is the fraction of the edges that have the Discount.
	Lanes, Discount float64
	// Budget is that of every passenger, as a fraction of the minimum spanning tree.
	Budget float64
	// Asymmetric draws the two directions of an edge apart.
	Asymmetric bool
	Seed       uint64
}

// PaperRecipe has a passenger per city, and draws the rest from the paper's choices.
func PaperRecipe(cities int, seed uint64) Recipe {
	random := rand.New(rand.NewPCG(seed, 1))
	return Recipe{
		Cities:     cities,
		Passengers: cities,
		Capacity:   3 + random.IntN(2),
		Seed:       seed,
		Lanes:      []float64{0.1, 0.2, 0.25}[random.IntN(3)],
		Discount:   []float64{0.2, 0.25, 0.3, 0.4}[random.IntN(4)],
		Budget:     float64(25+random.IntN(26)) / 100,
	}
}

// Generate makes an instance with whole costs from 50 to 500. The same recipe gives the same instance.
func Generate(r Recipe) (*Instance, error) {
	switch {
	case r.Cities < 2 || r.Cities > maxCities:
		return nil, fmt.Errorf("there must be from 2 to %d cities, not %d", maxCities, r.Cities)
	case r.Passengers < 0 || r.Passengers > maxPassengers:
		return nil, fmt.Errorf("there must be from 0 to %d passengers, not %d", maxPassengers, r.Passengers)
	case !(r.Lanes >= 0 && r.Lanes <= 1 && r.Discount >= 0 && r.Discount <= 1):
		return nil, fmt.Errorf("the lanes and their discount are fractions from 0 to 1, not %v and %v", r.Lanes, r.Discount)
	case !(r.Budget >= 0 && r.Budget <= 1000):
		return nil, fmt.Errorf("the budget must be from 0 to 1000 times the spanning tree, not %v", r.Budget)
	}
	random := rand.New(rand.NewPCG(r.Seed, 2))
	name := fmt.Sprintf("tour-%d-seed-%d", r.Cities, r.Seed)
	in := &Instance{Name: name, Costs: tsplib.Square(r.Cities), Capacity: r.Capacity}
	edges := r.Cities * (r.Cities - 1) / 2
	lanes := int(r.Lanes*float64(edges) + 1e-9)
	for i := range r.Cities {
		for j := i + 1; j < r.Cities; j++ {
			in.Costs[i][j] = float64(50 + random.IntN(451))
			in.Costs[j][i] = in.Costs[i][j]
			if r.Asymmetric {
				in.Costs[j][i] = float64(50 + random.IntN(451))
			}
			// Selection sampling gives every set of so many lanes the same chance.
			if random.IntN(edges) < lanes-len(in.Lanes) {
				in.Lanes = append(in.Lanes, Lane{From: i, To: j, Discount: r.Discount})
			}
			edges--
		}
	}
	budget := math.Round(100*r.Budget*spanningTree(in.Costs)) / 100
	for p := range r.Passengers {
		origin := p % r.Cities
		destination := (origin + 1 + random.IntN(r.Cities-1)) % r.Cities
		in.Passengers = append(in.Passengers, Passenger{origin, destination, budget})
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

// spanningTree returns the cost of a minimum spanning tree, each edge at its cheaper direction.
func spanningTree(costs [][]float64) (total float64) {
	link := slices.Repeat([]float64{math.Inf(1)}, len(costs))
	joined := make([]bool, len(costs))
	for last := 0; ; {
		joined[last] = true
		next := -1
		for city := range costs {
			link[city] = min(link[city], costs[last][city], costs[city][last])
			if !joined[city] && (next < 0 || link[city] < link[next]) {
				next = city
			}
		}
		if next < 0 {
			return total
		}
		total += link[next]
		last = next
	}
}
