package setpack

import "math/bits"

const (
	// mostParities is how many cuts a master of paths may have, and parityCutsPerRound how many it adds at once.
	mostParities, parityCutsPerRound = 128, 24
)

// Odd has a bit for each cut of which a path holds an odd number of rows.
type Odd [mostParities / 64]uint64

// Parities is the penalties of paths, in a form that a label can carry. A cut charges for every second row of it.
type Parities struct {
	// Start is that of a path with no items, and Items has the cuts that each is in.
	Start  Odd
	Items  []Odd
	prices [mostParities]float64
}

// Parities is only for a problem of paths.
func (q *Query) Parities() *Parities {
	p := &Parities{Items: make([]Odd, len(q.Gains))}
	for k, c := range q.Penalties.cuts {
		p.prices[k] = c.price
		p.Start[k/64] |= uint64(q.Penalties.load[k]) << (k % 64)
	}
	for i := range p.Items {
		for _, s := range q.Penalties.shares[i] {
			p.Items[i][s.cut/64] |= 1 << (s.cut % 64)
		}
	}
	return p
}

// Add returns a path's cuts after one more item, and the penalty for it.
func (p *Parities) Add(path Odd, item int32) (Odd, float64) {
	cuts := p.Items[item]
	return Odd{path[0] ^ cuts[0], path[1] ^ cuts[1]}, p.price(Odd{path[0] & cuts[0], path[1] & cuts[1]})
}

// Handicap returns the most that path a may yet be charged beyond what b is for the same items.
func (p *Parities) Handicap(a, b Odd) float64 { return p.price(Odd{a[0] &^ b[0], a[1] &^ b[1]}) }

func (p *Parities) price(cuts Odd) (sum float64) {
	for word, set := range cuts {
		for ; set != 0; set &= set - 1 {
			sum += p.prices[64*word+bits.TrailingZeros64(set)]
		}
	}
	return sum
}
