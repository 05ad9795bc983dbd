package anneal

import "slices"

// operators are those of the paper's Figure 1. Each works on the city at one
// place of a path, whose ends stay put, and reports whether it changed anything.
var operators = []func(a *annealer, path []int, at int) bool{swap, insert, reverse, fetchNearest}

// otherPlace draws a place between the ends that is not at.
func (a *annealer) otherPlace(at int) int {
	other := 1 + a.random.IntN(a.Cities-2)
	if other >= at {
		other++
	}
	return other
}

func swap(a *annealer, path []int, at int) bool {
	other := a.otherPlace(at)
	path[at], path[other] = path[other], path[at]
	return true
}

func insert(a *annealer, path []int, at int) bool { return move(path, at, a.otherPlace(at)) }

func reverse(a *annealer, path []int, at int) bool {
	other := a.otherPlace(at)
	slices.Reverse(path[min(at, other) : max(at, other)+1])
	return true
}

// fetchNearest puts a city's nearest right after it. City 0 can't move, so a city nearest to it goes last.
func fetchNearest(a *annealer, path []int, at int) bool {
	from := slices.Index(path, a.nearest[path[at]][0])
	switch {
	case from == 0:
		return move(path, at, a.Cities-1)
	case from > at:
		return move(path, from, at+1)
	}
	return move(path, from, at)
}

// move takes the city at one place to another, and shifts those between.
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
