package oropt

import "slices"

// Costs is the matrix of a travelling salesman problem.
type Costs struct {
	cities    int
	symmetric bool
	cells     []float64
}

// NewCosts copies some costs into a matrix.
func NewCosts(cities int, symmetric bool, cost func(from, to int) float64) *Costs {
	c := &Costs{cities: cities, symmetric: symmetric, cells: make([]float64, cities*cities)}
	for from := range cities {
		for to := range cities {
			c.cells[from*cities+to] = cost(from, to)
		}
	}
	return c
}

func (c *Costs) cost(from, to int) float64 { return c.cells[from*c.cities+to] }

// length returns the cost of visiting the cities in some order, and returning to the first.
func (c *Costs) length(order []int) (total float64) {
	for at, city := range order {
		total += c.cost(city, order[(at+1)%len(order)])
	}
	return total
}

// Nearest lists for each city up to count others, the nearest first.
func Nearest(cities, count int, distance func(from, to int) float64) [][]int {
	lists := make([][]int, cities)
	for from := range lists {
		var list []int
		for to := range cities {
			at, d := len(list), distance(from, to)
			for at > 0 && d < distance(from, list[at-1]) {
				at--
			}
			if to != from && at < count {
				list = slices.Insert(list[:min(len(list), count-1)], at, to)
			}
		}
		lists[from] = list
	}
	return lists
}
