package heldkarp

import "math"

// vertex is a city and its cheapest link to the tree that Prim's algorithm has grown so far.
type vertex struct {
	// link holds the reduced weight, and in its low bits the city at the other end.
	link int64
	city int64
	Multiplier
}

// degreeExcess is how many times more than once a relaxed solution leaves and enters a city.
// Together, these are a subgradient of the bound.
type degreeExcess struct{ out, in int64 }

// prim finds minimum spanning trees.
type prim struct {
	*Weights
	// outside is scratch space for the cities that the tree has not reached.
	outside []vertex
	// excess is indexed by city, and describes the last tree.
	excess []degreeExcess
	// tree holds the links of the last tree, in the order in which they were added.
	tree []vertex
}

// spanningTree returns the least reduced weight of a tree on some cities. It takes O(n²) time.
func (p *prim) spanningTree(cities []int16, multipliers []Multiplier) (total int64) {
	outside := p.outside[:0]
	for _, city := range cities {
		outside = append(outside, vertex{math.MaxInt64 >> (cityBits + 1), int64(city), multipliers[city]})
		p.excess[city] = degreeExcess{-1, -1}
	}
	p.outside = outside
	p.tree = p.tree[:0]
	for next := 0; len(outside) > 1; {
		joined := outside[next]
		outside[next] = outside[len(outside)-1]
		outside = outside[:len(outside)-1]
		if p.symmetric {
			next = p.relaxEdges(joined, outside)
		} else {
			next = p.relaxArcs(joined, outside)
		}
		from, to := outside[next].link&cityMask, outside[next].city
		weight := outside[next].link >> cityBits
		if !p.symmetric && weight != p.byRow[int(from)*p.cities+int(to)]+multipliers[from].Out+multipliers[to].In {
			from, to = to, from
		}
		p.excess[from].out++
		p.excess[to].in++
		total += weight
		p.tree = append(p.tree, outside[next])
	}
	return total
}

// relaxEdges gives each city outside the tree its link to the city just joined, if that is cheaper.
// It returns the index of the one that is then nearest to the tree.
func (p *prim) relaxEdges(joined vertex, outside []vertex) int {
	row := p.byRow[int(joined.city)*p.cities:][:p.cities]
	base := joined.Out<<cityBits | joined.city
	nearest := int64(math.MaxInt64)
	for k := range outside {
		v := &outside[k]
		v.link = min(v.link, (row[v.city]+v.In)<<cityBits+base)
		nearest = min(nearest, v.link<<cityBits|int64(k))
	}
	return int(nearest & cityMask)
}

// relaxArcs is like relaxEdges, and takes the cheaper direction of each link.
func (p *prim) relaxArcs(joined vertex, outside []vertex) int {
	row := p.byRow[int(joined.city)*p.cities:][:p.cities]
	column := p.byColumn[int(joined.city)*p.cities:][:p.cities]
	nearest := int64(math.MaxInt64)
	for k := range outside {
		v := &outside[k]
		weight := min(row[v.city]+joined.Out+v.In, column[v.city]+v.Out+joined.In)
		v.link = min(v.link, weight<<cityBits|joined.city)
		nearest = min(nearest, v.link<<cityBits|int64(k))
	}
	return int(nearest & cityMask)
}

// Bottlenecks returns a function that gives the greatest reduced weight on the path between two cities of
// the last tree. The cheapest tree that has their arc has it in place of that link.
func (p *prim) Bottlenecks() func(from, to int) int64 {
	heaviest := make([]int64, p.cities*p.cities)
	var joined []int
	for _, v := range p.tree {
		city, parent := int(v.city), int(v.link&cityMask)
		if joined == nil {
			joined = append(joined, parent)
		}
		for _, other := range joined {
			weight := v.link >> cityBits
			if other != parent {
				weight = max(weight, heaviest[parent*p.cities+other])
			}
			heaviest[city*p.cities+other] = weight
			heaviest[other*p.cities+city] = weight
		}
		joined = append(joined, city)
	}
	return func(from, to int) int64 { return heaviest[from*p.cities+to] }
}
