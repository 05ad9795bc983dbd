package maps

import (
	"fmt"
	"math"
	"strconv"

	"github.com/carona/carona/instances/roads"
)

// point is in metres east and south of the destination, which is how the page's drawing is laid out.
type point struct{ X, Y float64 }

func (d *drawing) project(nodes ...roads.Node) []point {
	const metresPerDegree = 111_320
	origin, points := d.destination(), make([]point, len(nodes))
	narrowing := math.Cos(origin.Lat * math.Pi / 180)
	for n, at := range nodes {
		east := math.Remainder(at.Lon-origin.Lon, 360)
		points[n] = point{math.Round(east*narrowing*metresPerDegree) + 0, math.Round((origin.Lat-at.Lat)*metresPerDegree) + 0}
	}
	return points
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

// box is a rectangle. Each that the page uses takes in the destination, so the zero value is a good start.
type box struct{ low, high point }

func (b box) with(points ...point) box {
	for _, p := range points {
		b.low, b.high = point{min(b.low.X, p.X), min(b.low.Y, p.Y)}, point{max(b.high.X, p.X), max(b.high.Y, p.Y)}
	}
	return b
}

func (b box) side() float64 { return max(b.high.X-b.low.X, b.high.Y-b.low.Y) }

// padded is the box with a margin of some metres and a share of its longer side.
func (b box) padded(metres, share float64) box {
	margin := math.Round(metres + share*b.side())
	return b.with(point{b.low.X - margin, b.low.Y - margin}, point{b.high.X + margin, b.high.Y + margin})
}

func (b box) meets(other box) bool {
	return b.low.X <= other.high.X && other.low.X <= b.high.X && b.low.Y <= other.high.Y && other.low.Y <= b.high.Y
}

// String is the box as an SVG viewBox.
func (b box) String() string {
	return fmt.Sprintf("%.0f %.0f %.0f %.0f", b.low.X, b.low.Y, b.high.X-b.low.X, b.high.Y-b.low.Y)
}
