package anneal

import "slices"

// operators are those of the paper's Figure 1. Each works on the city at one
// position of a path, whose ends stay put, and reports whether it changed anything.
var operators = []func(c *chain, path []int, at int) bool{swap, insert, reverse, moveNextToNearest}

// otherPosition draws a position between the ends that is not at.
func (c *chain) otherPosition(at int) int {
	other := 1 + c.random.IntN(c.cities-2)
	if other >= at {
		other++
	}
	return other
}

func swap(c *chain, path []int, at int) bool {
	other := c.otherPosition(at)
	path[at], path[other] = path[other], path[at]
	return true
}

func insert(c *chain, path []int, at int) bool { return move(path, at, c.otherPosition(at)) }

func reverse(c *chain, path []int, at int) bool {
	other := c.otherPosition(at)
	slices.Reverse(path[min(at, other) : max(at, other)+1])
	return true
}

// moveNextToNearest puts a city's nearest right after it. City 0 can't move, so a city nearest to it goes last.
func moveNextToNearest(c *chain, path []int, at int) bool {
	from := slices.Index(path, c.nearest[path[at]][0])
	switch {
	case from == 0:
		return move(path, at, c.cities-1)
	case from > at:
		return move(path, from, at+1)
	}
	return move(path, from, at)
}

// move takes the city at one position to another, and shifts those between.
func move(path []int, from, to int) bool {
	city := path[from]
	if from < to {
		copy(path[from:to], path[from+1:])
	} else {
		copy(path[to+1:from+1], path[to:])
	}
	path[to] = city
	return from != to
}
