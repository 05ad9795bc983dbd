package gazetteer

import (
	"math"

	"github.com/carona/carona/instances/roads"
)

const metresPerDegree = 111_195

// box is the least one that holds some points.
type box struct {
	low, high roads.Node
	used      bool
}

func (b *box) add(points ...roads.Node) {
	for _, p := range points {
		if !b.used {
			*b = box{low: p, high: p, used: true}
		}
		b.low = roads.Node{Lat: min(b.low.Lat, p.Lat), Lon: min(b.low.Lon, p.Lon)}
		b.high = roads.Node{Lat: max(b.high.Lat, p.Lat), Lon: max(b.high.Lon, p.Lon)}
	}
}

func (b *box) isEmpty() bool { return !b.used }

func (b *box) centre() roads.Node { return between(b.low, b.high, 0.5) }

// degrees returns the longer side.
func (b *box) degrees() float64 { return max(b.high.Lat-b.low.Lat, b.high.Lon-b.low.Lon) }

// middle returns the centre of the box round some points, and the metres to the farthest of them.
func middle(points []roads.Node) (centre roads.Node, radius float64) {
	var b box
	b.add(points...)
	centre = b.centre()
	for _, p := range points {
		radius = max(radius, centre.MetresTo(p))
	}
	return centre, radius
}

func mean(points []roads.Node) (centre roads.Node) {
	for n, p := range points {
		centre = between(centre, p, 1/float64(n+1))
	}
	return centre
}

func between(a, b roads.Node, share float64) roads.Node {
	return roads.Node{Lat: a.Lat + share*(b.Lat-a.Lat), Lon: a.Lon + share*(b.Lon-a.Lon)}
}

// along returns the point at a share of a line's length.
func along(line []roads.Node, share float64) roads.Node {
	total := 0.0
	for n := 1; n < len(line); n++ {
		total += line[n-1].MetresTo(line[n])
	}
	left := share * total
	for n := 1; n < len(line); n++ {
		length := line[n-1].MetresTo(line[n])
		if left < length {
			return between(line[n-1], line[n], left/length)
		}
		left -= length
	}
	return line[len(line)-1]
}

// cell is a square of a grid.
type cell struct{ row, column int }

// cellOf takes the width of a degree at a given latitude, so that the columns line up.
func cellOf(p roads.Node, side, latitude float64) cell {
	width := metresPerDegree * math.Cos(latitude*math.Pi/180)
	return cell{int(math.Floor(p.Lat * metresPerDegree / side)), int(math.Floor(p.Lon * width / side))}
}

// groupShapes numbers the groups of lines and points that are joined by touching cells of a grid, in order of first
// appearance. Shapes less than a side apart are in one group.
func groupShapes(shapes [][]roads.Node, side float64) []int {
	if len(shapes) == 0 {
		return nil
	}
	cellsOf := make([][]cell, len(shapes))
	shapesIn := map[cell][]int{}
	for n, shape := range shapes {
		cellsOf[n] = cellsAlong(shape, side, shapes[0][0].Lat)
		for _, c := range cellsOf[n] {
			shapesIn[c] = append(shapesIn[c], n)
		}
	}
	groups := make([]int, len(shapes))
	reached := make([]bool, len(shapes))
	count := 0
	for first := range shapes {
		if reached[first] {
			continue
		}
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			n := queue[0]
			if !reached[n] {
				reached[n] = true
				groups[n] = count
				queue = append(queue, takeNeighbours(shapesIn, cellsOf[n])...)
			}
		}
		count++
	}
	return groups
}

// takeNeighbours removes and returns the shapes in some cells and in those that touch them.
func takeNeighbours(shapesIn map[cell][]int, cells []cell) (shapes []int) {
	for _, c := range cells {
		for n := range 9 {
			neighbour := cell{c.row + n/3 - 1, c.column + n%3 - 1}
			shapes = append(shapes, shapesIn[neighbour]...)
			delete(shapesIn, neighbour)
		}
	}
	return shapes
}

// cellsAlong returns the cells that a line passes through, or that a point lies in.
func cellsAlong(shape []roads.Node, side, latitude float64) (cells []cell) {
	add := func(p roads.Node) {
		if c := cellOf(p, side, latitude); len(cells) == 0 || c != cells[len(cells)-1] {
			cells = append(cells, c)
		}
	}
	add(shape[0])
	for n := 1; n < len(shape); n++ {
		const maxSteps = 100 // a longer straight is a mistake in the map
		steps := min(1+int(shape[n-1].MetresTo(shape[n])/side), maxSteps)
		for step := 1; step <= steps; step++ {
			add(between(shape[n-1], shape[n], float64(step)/float64(steps)))
		}
	}
	return cells
}
