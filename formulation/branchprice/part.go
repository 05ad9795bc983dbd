package branchprice

import (
	"cmp"
	"slices"
)

// maxParts limits how many searches run side by side, as each has its own instances of the solver.
const maxParts = 12

// part is some drivers and passengers who can share a car with nobody else, such as those of one shift.
// Its master numbers them from 0, as groups and items.
type part struct {
	// drivers and passengers give the index in the instance of each group and each item.
	drivers, passengers []int
	// itemOf is the inverse of passengers. The parts of an instance share it.
	itemOf []int32
}

// wholePart returns the part that has everyone.
func wholePart(drivers, passengers int) *part {
	whole := &part{itemOf: make([]int32, passengers)}
	whole.add(component{drivers: upTo(drivers), passengers: upTo(passengers)})
	return whole
}

func upTo(count int) []int {
	indexes := make([]int, count)
	for i := range indexes {
		indexes[i] = i
	}
	return indexes
}

func (p *part) add(c component) {
	p.drivers = append(p.drivers, c.drivers...)
	for _, i := range c.passengers {
		p.itemOf[i] = int32(len(p.passengers))
		p.passengers = append(p.passengers, i)
	}
}

// appendItems appends the master's numbers for some passengers.
func (p *part) appendItems(items, passengers []int32) []int32 {
	for _, i := range passengers {
		items = append(items, p.itemOf[i])
	}
	return items
}

// component is a connected component of the graph that links drivers to passengers.
type component struct {
	drivers, passengers []int
	links               int
}

// splitIntoParts takes, by driver, the passengers whose fate is linked to theirs. A search of the whole
// would branch on each part under every node of the others, so its tree would be the product of theirs.
func splitIntoParts(linked [][]int32, passengers int) []*part {
	components := findComponents(linked, passengers)
	slices.SortStableFunc(components, func(a, b component) int { return cmp.Compare(b.links, a.links) })
	var merged []component
	for _, c := range components {
		if len(merged) == 0 || c.links > 0 && len(merged) < maxParts {
			merged = append(merged, c)
			continue
		}
		smallest := &merged[0]
		for n := range merged {
			if merged[n].links < smallest.links {
				smallest = &merged[n]
			}
		}
		smallest.drivers = append(smallest.drivers, c.drivers...)
		smallest.passengers = append(smallest.passengers, c.passengers...)
		smallest.links += c.links
	}
	if len(merged) < 2 {
		return []*part{wholePart(len(linked), passengers)}
	}
	itemOf := make([]int32, passengers)
	var parts []*part
	for _, c := range merged {
		slices.Sort(c.drivers)
		slices.Sort(c.passengers)
		p := &part{itemOf: itemOf}
		p.add(c)
		parts = append(parts, p)
	}
	return parts
}

// findComponents merges sets by union-find, in which the passengers are numbered after the drivers.
func findComponents(linked [][]int32, passengers int) []component {
	drivers := len(linked)
	parent := upTo(drivers + passengers)
	find := func(n int) int {
		for parent[n] != n {
			parent[n] = parent[parent[n]]
			n = parent[n]
		}
		return n
	}
	for k, list := range linked {
		for _, i := range list {
			parent[find(drivers+int(i))] = find(k)
		}
	}
	byRoot := make([]component, len(parent))
	for k, list := range linked {
		c := &byRoot[find(k)]
		c.drivers = append(c.drivers, k)
		c.links += len(list)
	}
	for i := range passengers {
		c := &byRoot[find(drivers+i)]
		c.passengers = append(c.passengers, i)
	}
	return slices.DeleteFunc(byRoot, func(c component) bool { return c.drivers == nil && c.passengers == nil })
}
