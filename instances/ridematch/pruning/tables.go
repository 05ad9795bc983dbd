package pruning

import "math"

// Unreachable is the length that the tables give to a way that no driver can use.
const Unreachable = math.MaxInt32

// pageSize is the number of consecutive points whose distances are stored, or left out, together.
const pageSize = 32

// Legs holds the distances from one point to those that some driver can visit next.
// It is stored in pages, and all the pages that hold nothing but [Unreachable] are one page.
type Legs struct {
	pages   []int32 // where each page starts in lengths
	lengths []int32
}

// To returns the distance to a point, or [Unreachable].
func (l *Legs) To(point Point) int64 {
	return int64(l.lengths[uint32(l.pages[uint32(point)/pageSize])+uint32(point)%pageSize])
}

// From returns the distances from a point to the others.
func (p *Pruned) From(point Point) *Legs { return &p.legs[point] }

// ToDestination returns the distance from a point to the destination.
func (p *Pruned) ToDestination(point Point) int64 { return int64(p.toDestination[point]) }

// Via returns, by passenger, the length of the shortest way from a point
// through one of theirs to the destination, or [Unreachable].
func (p *Pruned) Via(point Point) []int32 { return p.via[point] }

// MinDetoursAfter returns, by passenger, the least that fetching them adds to a route that would have gone from
// the given passenger straight to the destination. It is the minimum of Via(e) - ToDestination(e) over the given
// passenger's entry points e, so it holds whichever of those the route uses.
func (p *Pruned) MinDetoursAfter(passenger int32) []int32 { return p.minDetours[passenger] }
