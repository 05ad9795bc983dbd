package maps

import (
	"fmt"
	"math"
	"strconv"

	"github.com/carona/carona/instances/roads"
)

// point is in metres east and south of the destination, which is how the pages' drawings are laid out.
type point struct{ X, Y float64 }

// rounded is the point to the metre. Adding 0 turns -0 into 0.
func (p point) rounded() point { return point{math.Round(p.X) + 0, math.Round(p.Y) + 0} }

func (d *drawing) projectExactly(at roads.Node) point {
	const metresPerDegree = 111_320
	narrowing := math.Cos(d.destination.Lat * math.Pi / 180)
	east := math.Remainder(at.Lon-d.destination.Lon, 360)
	return point{east * narrowing * metresPerDegree, (d.destination.Lat - at.Lat) * metresPerDegree}
}

func (d *drawing) project(at roads.Node) point { return d.projectExactly(at).rounded() }

// straightMetres is how far a point may be from a straight line and count as on it.
const straightMetres = 0.1

// projectLine keeps only a shape's ends and bends. The map has a node at each home and pickup, and a line that had
// a point there would give those places away on a page that is not meant to show them.
func (d *drawing) projectLine(shape []roads.Node) []point {
	kept := d.projectExactly(shape[0])
	line := []point{kept.rounded()}
	for n := 1; n < len(shape); n++ {
		here := d.projectExactly(shape[n])
		if n+1 == len(shape) || metresFromSegment(here, kept, d.projectExactly(shape[n+1])) > straightMetres {
			kept = here
			line = append(line, here.rounded())
		}
	}
	return line
}

func metresFromSegment(p, a, b point) float64 {
	dx, dy := b.X-a.X, b.Y-a.Y
	share := ((p.X-a.X)*dx + (p.Y-a.Y)*dy) / max(dx*dx+dy*dy, 1e-12)
	share = min(max(share, 0), 1)
	return math.Hypot(p.X-a.X-share*dx, p.Y-a.Y-share*dy)
}

// appendLine adds a line to the data of an SVG path.
func appendLine(data []byte, points []point) []byte {
	before, command := point{}, "M"
	for _, p := range points {
		data = strconv.AppendInt(append(data, command...), int64(p.X-before.X), 10)
		data = strconv.AppendInt(append(data, ' '), int64(p.Y-before.Y), 10)
		before, command = p, "l"
	}
	return data
}

// box is a rectangle. The zero value is the destination alone.
type box struct{ low, high point }

// boxOf returns the least box that holds some points, of which there must be one.
func boxOf(points ...point) box { return box{points[0], points[0]}.with(points...) }

func (b box) with(points ...point) box {
	for _, p := range points {
		b.low = point{min(b.low.X, p.X), min(b.low.Y, p.Y)}
		b.high = point{max(b.high.X, p.X), max(b.high.Y, p.Y)}
	}
	return b
}

func (b box) side() float64 { return max(b.high.X-b.low.X, b.high.Y-b.low.Y) }

// padded is the box with a margin of some metres and a share of its longer side.
func (b box) padded(metres, share float64) box {
	margin := math.Round(metres + share*b.side())
	return b.with(point{b.low.X - margin, b.low.Y - margin}, point{b.high.X + margin, b.high.Y + margin})
}

// shaped is the box, widened or heightened about its middle until its width is so many times its height.
func (b box) shaped(aspect float64) box {
	width, height := b.high.X-b.low.X, b.high.Y-b.low.Y
	across := math.Round(max(aspect*height-width, 0) / 2)
	down := math.Round(max(width/aspect-height, 0) / 2)
	return b.with(point{b.low.X - across, b.low.Y - down}, point{b.high.X + across, b.high.Y + down})
}

func (b box) meets(other box) bool {
	return b.low.X <= other.high.X && other.low.X <= b.high.X && b.low.Y <= other.high.Y && other.low.Y <= b.high.Y
}

// String is the box as an SVG viewBox.
func (b box) String() string {
	return fmt.Sprintf("%.0f %.0f %.0f %.0f", b.low.X, b.low.Y, b.high.X-b.low.X, b.high.Y-b.low.Y)
}

// view is a box to show, and about how many metres a printed pixel of it covers.
type view struct {
	Box   string
	Pixel float64
}

// across returns the view in which the box's longer side takes so many pixels.
func (b box) across(pixels float64) view { return view{b.String(), b.side() / pixels} }
