package pruning

import "math"

// Relaxation is the bound of Held and Karp on a whole trip, with the car as full as it can be.
type Relaxation struct {
	// Bound is at most the cost of any solution.
	Bound float64

	trip     *Pruned
	ascender ascender
	whole    stretch
	prices   []price
	// joins has the least priced weight by which each end can be joined.
	joins [2]int64
}

// Relax bounds a trip, less well if done is closed. ceiling is the cost of some solution.
func Relax(t *Pruned, ceiling float64, done <-chan struct{}) *Relaxation {
	r := &Relaxation{trip: t, ascender: newAscender(newWeights(t, ceiling), done), prices: make([]price, t.stride)}
	if t.Cities == 1 {
		return r
	}
	a := &r.ascender
	for city := 1; city < t.Cities; city++ {
		r.whole.cities = append(r.whole.cities, int16(city))
		r.whole.joins[front] = append(r.whole.joins[front], a.whole(t.Share(t.MostAboard(0, city), 0, city)))
		r.whole.joins[back] = append(r.whole.joins[back], a.whole(t.Share(t.MostAboard(city, t.Cities), city, t.Cities)))
	}
	a.ascend(&r.whole, r.prices, ceiling, rootPace(t.Cities))
	_, bound := a.weigh(&r.whole, r.prices)
	r.Bound, r.joins = float64(bound)/a.scale, [2]int64{math.MaxInt64, math.MaxInt64}
	for k, city := range r.whole.cities {
		r.joins[front] = min(r.joins[front], r.whole.joins[front][k]+r.prices[city].in)
		r.joins[back] = min(r.joins[back], r.whole.joins[back][k]+r.prices[city].out)
	}
	return r
}

// MostAboard is the most passengers that can ride an arc.
func (t *Pruned) MostAboard(from, to int) int {
	most := t.Seats
	if from == 0 {
		most = min(most, len(t.Waiting[0]))
	}
	if to == t.Cities {
		most = min(most, len(t.Arriving[to]))
	}
	return most
}

// Floors returns a function that bounds the solutions that drive an arc with so many aboard.
func (r *Relaxation) Floors() func(aboard, from, to int) float64 {
	t, a := r.trip, &r.ascender
	// An arc enters the cheapest tree in place of the heaviest link on the path between its ends.
	heaviest := make([]int64, t.stride*t.stride)
	var joined []int64
	for _, l := range a.links {
		parent, weight := l.link&cityMask, l.link>>cityBits
		if joined == nil {
			joined = append(joined, parent)
		}
		for _, other := range joined {
			most := weight
			if other != parent {
				most = max(most, heaviest[int(parent)*t.stride+int(other)])
			}
			heaviest[int(l.city)*t.stride+int(other)], heaviest[int(other)*t.stride+int(l.city)] = most, most
		}
		joined = append(joined, l.city)
	}
	return func(aboard, from, to int) float64 {
		replaced := heaviest[from*t.stride+to]
		if from == 0 {
			replaced = r.joins[front]
		} else if to == t.Cities {
			replaced = r.joins[back]
		}
		return r.Bound + float64(a.whole(t.Share(aboard, from, to))+r.prices[from].out+r.prices[to].in-replaced)/a.scale
	}
}
