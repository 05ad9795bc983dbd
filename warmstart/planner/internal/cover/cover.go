// Package cover chooses stops: the fewest that put everyone within their walk of one and, of those choices, the one
// with the least walking. The first is the location set covering problem, and the second a p-median problem.
package cover

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/lp"
)

// Option is a site that someone can walk to, and the length of that walk in whole metres.
type Option struct {
	Site   int
	Metres float64
}

// Problem is some people, and the sites that are stops already.
type Problem struct {
	// People has each person's options, of which there must be at least one.
	People [][]Option
	// Open sites are not counted.
	Open []int
}

// Solution sends everyone to the nearest stop.
type Solution struct {
	// Choices is by person.
	Choices []Option
	// Fewest is set if it is proven that no fewer stops would do, and LeastWalking if it is also proven that no other
	// choice of as many has less walking.
	Fewest, LeastWalking bool
}

// Solve returns the best solution that it finds before ctx ends. With no solver, that is a greedy one. If the solver
// fails, it returns a solution with the error.
func Solve(ctx context.Context, solver lp.Solver, problem Problem, opts lp.Options) (Solution, error) {
	solution := Solution{Choices: make([]Option, len(problem.People)), Fewest: true, LeastWalking: true}
	all := clusters(problem)
	var failure error
	for n, c := range all {
		c.chooseGreedily()
		if solver != nil && failure == nil && !c.leastWalking {
			share, cancel := parallel.ShareTime(ctx, min(len(all)-n, 2))
			failure = c.optimise(share, solver, opts)
			cancel()
		}
		for i, options := range c.people {
			nearest := c.nearestStop(options)
			solution.Choices[c.indexes[i]] = Option{c.sites[nearest.Site], nearest.Metres}
		}
		solution.Fewest = solution.Fewest && c.fewest
		solution.LeastWalking = solution.LeastWalking && c.leastWalking
	}
	if ctx.Err() != nil && errors.Is(failure, ctx.Err()) {
		failure = nil
	}
	return solution, failure
}

// cluster is some people who have no site in common with anyone else. Both objectives are sums over the clusters, so
// each is solved by itself.
type cluster struct {
	// people has each person's options, the nearest first. Their sites are indexes of sites.
	people [][]Option
	// indexes has the number of each person in the problem, and sites that of each site.
	indexes, sites []int
	// open is by site, and so is isStop, which is the best choice so far.
	open, isStop         []bool
	fewest, leastWalking bool
}

// clusters splits a problem, and returns the smallest parts first.
func clusters(problem Problem) (all []*cluster) {
	open := map[int]bool{}
	for _, site := range problem.Open {
		open[site] = true
	}
	people := withoutDominatedSites(problem.People, open)
	users := usersOf(people)
	placed := make([]bool, len(people))
	for first := range people {
		if placed[first] {
			continue
		}
		placed[first] = true
		c := &cluster{indexes: []int{first}}
		numbers := map[int]int{}
		for len(c.people) < len(c.indexes) { // a breadth-first search, whose queue is the rest of indexes
			options := slices.Clone(people[c.indexes[len(c.people)]])
			for n, o := range options {
				if _, met := numbers[o.Site]; !met {
					numbers[o.Site] = len(c.sites)
					c.sites = append(c.sites, o.Site)
					c.open = append(c.open, open[o.Site])
					c.addUnplaced(users[o.Site], placed)
				}
				options[n].Site = numbers[o.Site]
			}
			c.people = append(c.people, options)
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b *cluster) int { return len(a.people) - len(b.people) })
	return all
}

func (c *cluster) addUnplaced(users []user, placed []bool) {
	for _, u := range users {
		if !placed[u.person] {
			placed[u.person] = true
			c.indexes = append(c.indexes, u.person)
		}
	}
}

// user is someone who can walk to a site.
type user struct {
	person int
	metres float64
}

// usersOf returns each site's users, in the order of the people.
func usersOf(people [][]Option) map[int][]user {
	users := map[int][]user{}
	for i, options := range people {
		for _, o := range options {
			users[o.Site] = append(users[o.Site], user{i, o.Metres})
		}
	}
	return users
}

// withoutDominatedSites returns everyone's options, the nearest first, less the sites that no best choice needs.
// Site t dominates site s if all who can walk to s can walk to t, and no farther. Putting t in the place of s then
// adds no stop and no walking. An open site costs nothing, so it is always kept.
func withoutDominatedSites(people [][]Option, open map[int]bool) [][]Option {
	users, dropped := usersOf(people), map[int]bool{}
	for _, s := range slices.Sorted(maps.Keys(users)) {
		dropped[s] = !open[s] && slices.ContainsFunc(people[users[s][0].person], func(t Option) bool {
			return t.Site != s && !dropped[t.Site] && dominates(users[t.Site], users[s])
		})
	}
	kept := make([][]Option, len(people))
	for i, options := range people {
		kept[i] = slices.DeleteFunc(slices.Clone(options), func(o Option) bool { return dropped[o.Site] })
		slices.SortStableFunc(kept[i], func(a, b Option) int { return cmp.Compare(a.Metres, b.Metres) })
	}
	return kept
}

// dominates reports whether each of the others is among some users, with a walk that is no longer there.
func dominates(users, others []user) bool {
	for _, other := range others {
		n, found := slices.BinarySearchFunc(users, other.person, func(u user, person int) int { return u.person - person })
		if !found || users[n].metres > other.metres {
			return false
		}
	}
	return true
}

// nearestStop returns the first of someone's options that is a stop. Its site is -1 if none is.
func (c *cluster) nearestStop(options []Option) Option {
	for _, o := range options {
		if c.isStop[o.Site] {
			return o
		}
	}
	return Option{Site: -1}
}

// chooseGreedily adds the site that serves the most who have no stop yet, with the least walking, until all have one.
func (c *cluster) chooseGreedily() {
	c.isStop = slices.Clone(c.open)
	for added := 0; ; added++ {
		served, metres := make([]int, len(c.sites)), make([]float64, len(c.sites))
		for _, options := range c.people {
			if c.nearestStop(options).Site >= 0 {
				continue
			}
			for _, o := range options {
				served[o.Site]++
				metres[o.Site] += o.Metres
			}
		}
		best := 0
		for s := range c.sites {
			if served[s] > served[best] || served[s] == served[best] && metres[s] < metres[best] {
				best = s
			}
		}
		if served[best] == 0 {
			// If it added nothing, or one site that everyone walks to, there is no better choice.
			c.leastWalking = added == 0 || added == 1 && !slices.Contains(c.open, true)
			c.fewest = added <= 1
			return
		}
		c.isStop[best] = true
	}
}
