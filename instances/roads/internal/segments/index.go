// Package segments finds the parts of lines on the ground that lie near a place.
package segments

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/minheap"
)

// metresPerDegree is that of latitude on the sphere that distances are measured on.
const metresPerDegree = orb.EarthRadius * math.Pi / 180

// fanOut is the number of children of a node of the tree.
const fanOut = 8

// Index is an R-tree of the straight segments of some lines, packed in Morton order.
// It never changes, and is safe for concurrent use.
type Index struct {
	lines    [][]roads.Node
	segments []segment
	// levels[0][i] bounds segments[i*fanOut:][:fanOut], and each later level bounds the one before likewise.
	levels [][]orb.Bound
}

// segment runs from lines[line][start] to the next point.
type segment struct {
	order       uint64
	line, start int32
}

// NewIndex indexes some lines, which must not change afterwards. It takes O(n log n) time for n points.
func NewIndex(lines [][]roads.Node) *Index {
	x := &Index{lines: lines}
	count := 0
	for _, line := range lines {
		count += max(len(line)-1, 0)
	}
	x.segments = make([]segment, 0, count)
	for l, line := range lines {
		for start := range len(line) - 1 {
			x.segments = append(x.segments, segment{mortonCode(line[start]), int32(l), int32(start)})
		}
	}
	slices.SortFunc(x.segments, func(a, b segment) int { return cmp.Compare(a.order, b.order) })
	level := boundGroups(x.segments, x.bound)
	x.levels = append(x.levels, level)
	for len(level) > 1 {
		level = boundGroups(level, func(b orb.Bound) orb.Bound { return b })
		x.levels = append(x.levels, level)
	}
	return x
}

// mortonCode interleaves the bits of two coordinates, so that places near each other mostly have near codes.
func mortonCode(n roads.Node) uint64 {
	spread := func(degrees float64) uint64 {
		x := uint64((degrees + 180) * 1e7)
		x = (x | x<<16) & 0x0000ffff0000ffff
		x = (x | x<<8) & 0x00ff00ff00ff00ff
		x = (x | x<<4) & 0x0f0f0f0f0f0f0f0f
		x = (x | x<<2) & 0x3333333333333333
		return (x | x<<1) & 0x5555555555555555
	}
	return spread(n.Lat)<<1 | spread(n.Lon)
}

func boundGroups[T any](items []T, bound func(T) orb.Bound) []orb.Bound {
	var bounds []orb.Bound
	for group := range slices.Chunk(items, fanOut) {
		all := bound(group[0])
		for _, item := range group[1:] {
			all = all.Union(bound(item))
		}
		bounds = append(bounds, all)
	}
	return bounds
}

func (x *Index) bound(s segment) orb.Bound {
	a, b := x.lines[s.line][s.start], x.lines[s.line][s.start+1]
	return orb.Point{a.Lon, a.Lat}.Bound().Extend(orb.Point{b.Lon, b.Lat})
}

// Hit is the point of a segment that is nearest some place.
type Hit struct {
	// The segment runs from point Start of the line to the next. Share is how far along it the hit is, from 0 to 1.
	Line, Start int
	Share       float64
	At          roads.Node
	// Away is the distance from the place, in metres.
	Away float64
}

// Near yields a hit for each segment within so many metres of a place, nearest first. The search is
// best-first, so its cost depends on the hits that are taken and not on the distance allowed.
func (x *Index) Near(place roads.Node, metres float64) iter.Seq[Hit] {
	// An item of level -1 is a segment.
	type item struct{ level, index int }
	return func(yield func(Hit) bool) {
		if len(x.segments) == 0 {
			return
		}
		plane := newPlane(place)
		var queue minheap.Heap[float64, item]
		queue.Push(0, item{len(x.levels) - 1, 0})
		for queue.Len() > 0 {
			away, next := queue.Pop()
			if away > metres {
				return
			}
			first := next.index * fanOut
			switch next.level {
			case -1:
				if !yield(x.project(plane, x.segments[next.index])) {
					return
				}
			case 0:
				for i := first; i < min(first+fanOut, len(x.segments)); i++ {
					queue.Push(x.project(plane, x.segments[i]).Away, item{-1, i})
				}
			default:
				below := x.levels[next.level-1]
				for i := first; i < min(first+fanOut, len(below)); i++ {
					queue.Push(plane.metresToBound(below[i]), item{next.level - 1, i})
				}
			}
		}
	}
}

// Crosses reports whether the straight line between two places passes from one side of a segment to the other.
func (x *Index) Crosses(from, to roads.Node) bool {
	for hit := range x.Near(from, from.MetresTo(to)) {
		a, b := x.lines[hit.Line][hit.Start], x.lines[hit.Line][hit.Start+1]
		if side(a, b, from)*side(a, b, to) < 0 && side(from, to, a)*side(from, to, b) <= 0 {
			return true
		}
	}
	return false
}

// side is positive if c is to the left of the line from a to b, and negative if it is to the right.
func side(a, b, c roads.Node) float64 {
	return (b.Lon-a.Lon)*(c.Lat-a.Lat) - (b.Lat-a.Lat)*(c.Lon-a.Lon)
}

// plane takes the ground round a place to be flat.
type plane struct {
	origin roads.Node
	// lonScale is the length of a degree of longitude there, in degrees of latitude.
	lonScale float64
}

func newPlane(origin roads.Node) plane { return plane{origin, math.Cos(origin.Lat * math.Pi / 180)} }

func (p plane) metres(lat, lon float64) float64 {
	lon *= p.lonScale
	return metresPerDegree * math.Sqrt(lat*lat+lon*lon)
}

func (p plane) metresToBound(b orb.Bound) float64 {
	lat := max(b.Bottom()-p.origin.Lat, p.origin.Lat-b.Top(), 0)
	lon := max(b.Left()-p.origin.Lon, p.origin.Lon-b.Right(), 0)
	return p.metres(lat, lon)
}

func (x *Index) project(p plane, s segment) Hit {
	a, b := x.lines[s.line][s.start], x.lines[s.line][s.start+1]
	east, north := (p.origin.Lon-a.Lon)*p.lonScale, p.origin.Lat-a.Lat
	alongEast, alongNorth := (b.Lon-a.Lon)*p.lonScale, b.Lat-a.Lat
	squaredLength := max(alongEast*alongEast+alongNorth*alongNorth, 1e-30)
	share := max(0, min((east*alongEast+north*alongNorth)/squaredLength, 1))
	at := Between(a, b, share)
	away := p.metres(at.Lat-p.origin.Lat, at.Lon-p.origin.Lon)
	return Hit{Line: int(s.line), Start: int(s.start), Share: share, At: at, Away: away}
}

// Between returns the point at some share of the way from a to b.
func Between(a, b roads.Node, share float64) roads.Node {
	if share >= 1 {
		return b
	}
	return roads.Node{Lat: a.Lat + share*(b.Lat-a.Lat), Lon: a.Lon + share*(b.Lon-a.Lon)}
}

// Length returns that of a line, in metres.
func Length(line []roads.Node) (metres float64) {
	for n := 1; n < len(line); n++ {
		metres += line[n-1].MetresTo(line[n])
	}
	return metres
}

// Along returns how far a hit is from the start of its line, in metres.
func (x *Index) Along(hit Hit) float64 {
	line := x.lines[hit.Line]
	return Length(line[:hit.Start+1]) + hit.Share*Length(line[hit.Start:hit.Start+2])
}
