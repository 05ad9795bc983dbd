package setpack

// RankOneCuts follows a column as a pricer adds and removes items, and tells what
// the cuts charge for one more. A column's penalty never falls as it grows.
type RankOneCuts struct {
	shares [][]share // by row
	cuts   []chargedCut
	load   []int32 // by cut
}

// share is the weight of a row in a cut.
type share struct {
	cut    int32
	weight int32
}

type chargedCut struct {
	divisor int32
	price   float64
}

// Penalty returns the penalty for adding an item.
func (p *RankOneCuts) Penalty(item int32) float64 {
	penalty := 0.0
	for _, s := range p.shares[item] {
		if c := &p.cuts[s.cut]; p.load[s.cut]+s.weight >= c.divisor {
			penalty += c.price
		}
	}
	return penalty
}

// Push adds an item.
func (p *RankOneCuts) Push(item int32) {
	for _, s := range p.shares[item] {
		if p.load[s.cut] += s.weight; p.load[s.cut] >= p.cuts[s.cut].divisor {
			p.load[s.cut] -= p.cuts[s.cut].divisor
		}
	}
}

// Pop removes an item that was pushed.
func (p *RankOneCuts) Pop(item int32) {
	for _, s := range p.shares[item] {
		if p.load[s.cut] -= s.weight; p.load[s.cut] < 0 {
			p.load[s.cut] += p.cuts[s.cut].divisor
		}
	}
}
