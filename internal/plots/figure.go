// Package plots draws a campaign: performance profiles, time against size, and solution and bound over time.
package plots

import (
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"golang.org/x/text/encoding/charmap"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/gaps"
)

const (
	width, height = 16 * vg.Centimeter, 9.5 * vg.Centimeter
	margin        = 2 * vg.Millimeter
	pngDPI        = 200
	// mostLabel and mostTitle are in characters.
	mostLabel, mostTitle = 28, 60
)

// Formats lists the kinds of file that a figure can be written as.
func Formats() []string { return []string{"svg", "pdf", "png"} }

// Figure is one plot.
type Figure struct {
	// Name suits a file.
	Name    string
	Caption string

	title  string
	x, y   axis
	series []series
}

type axis struct {
	label string
	log   bool
	// share runs from 0 to 100.
	share bool
}

// series is a line, marks or both, in the style of the method at its place in the comparison.
type series struct {
	label       string
	place       int
	line, marks plotter.XYs
	dashes      []vg.Length
	steps       bool
}

// All returns each figure that there is data for. It draws the progress of the named instances or, with no names, of the slowest few.
func All(c *gaps.Comparison, instances []string) ([]Figure, error) {
	progress, err := progressFigures(c, instances)
	figures := append([]Figure{gapProfile(c), proofProfile(c), targetProfile(c), timeBySize(c)}, progress...)
	return slices.DeleteFunc(figures, func(f Figure) bool { return len(f.series) == 0 }), err
}

// Write writes the figure in one of [Formats].
func (f Figure) Write(w io.Writer, format string) error {
	var canvas vg.CanvasWriterTo
	switch format {
	case "pdf":
		canvas = westernPDF{vgpdf.New(width, height)}
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	default:
		canvas = vgsvg.New(width, height)
	}
	p, legend := plot.New(), plot.NewLegend()
	p.Title.Text, p.Title.Padding = words.Printable(shorten(f.title, mostTitle)), margin
	legend.Top, legend.Left, legend.Padding, legend.TextStyle.Font.Size = true, true, 2, 10
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	var legendWidth vg.Length
	for _, s := range f.series {
		label := words.Printable(shorten(s.label, mostLabel))
		legend.Add(label, s.addTo(p)...)
		legendWidth = max(legendWidth, legend.TextStyle.Width(label)+legend.ThumbnailWidth+2*margin)
	}
	f.x.apply(&p.X)
	f.y.apply(&p.Y)
	// The legend stands beside the plot, where it hides no line.
	area := draw.Crop(draw.New(canvas), margin, -margin, margin, -margin)
	p.Draw(draw.Crop(area, 0, -legendWidth-margin, 0, 0))
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth+margin, 0, 0, -4*margin))
	_, err := canvas.WriteTo(w)
	return err
}

// westernPDF writes text in Windows-1252, the only encoding that vgpdf gives its fonts.
type westernPDF struct{ *vgpdf.Canvas }

func (c westernPDF) FillString(face font.Face, at vg.Point, text string) {
	var encoded []byte
	for _, r := range text {
		b, ok := charmap.Windows1252.EncodeRune(r)
		if !ok {
			b = '?'
		}
		encoded = append(encoded, b)
	}
	c.Canvas.FillString(face, at, string(encoded))
}

func (s series) addTo(p *plot.Plot) (thumbnails []plot.Thumbnailer) {
	// Okabe and Ito's colours, which the colour-blind can tell apart.
	palette := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255}}
	colour := palette[s.place%len(palette)]
	if len(s.line) > 0 {
		line := &plotter.Line{XYs: s.line, LineStyle: draw.LineStyle{Color: colour, Width: 1.4, Dashes: s.dashes}}
		if s.steps {
			line.StepStyle = plotter.PostStep
		}
		p.Add(line)
		thumbnails = append(thumbnails, line)
	}
	if len(s.marks) > 0 {
		marks := &plotter.Scatter{XYs: s.marks, GlyphStyle: draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: plotutil.Shape(s.place)}}
		p.Add(marks)
		thumbnails = append(thumbnails, marks)
	}
	return thumbnails
}

func (a axis) apply(to *plot.Axis) {
	to.Label.Text, to.Tick.Marker = a.label, plot.TickerFunc(linearTicks)
	switch {
	case a.share:
		to.Min, to.Max = 0, 100
		to.Tick.Marker = plot.ConstantTicks(labelled(0, 20, 40, 60, 80, 100))
	case a.log:
		to.Min, to.Max, to.Scale, to.Tick.Marker = to.Min/1.1, to.Max*1.1, plot.LogScale{}, plot.TickerFunc(logTicks)
	default:
		pad := max((to.Max-to.Min)/40, math.Abs(to.Max)*1e-7, 1e-6)
		to.Min, to.Max = to.Min-pad, to.Max+pad
	}
}

// linearTicks steps by 1, 2 or 5 times a power of ten, and prints every digit that tells two ticks apart.
func linearTicks(least, most float64) []plot.Tick {
	step := math.Pow10(int(math.Floor(math.Log10((most - least) / 7))))
	for _, factor := range []float64{2, 2.5, 2} {
		if (most-least)/step > 7 {
			step *= factor
		}
	}
	var values []float64
	for n := math.Ceil(least / step); n*step <= most; n++ {
		values = append(values, n*step)
	}
	return labelled(values...)
}

// logTicks labels as many round values as there is room for.
func logTicks(least, most float64) []plot.Tick {
	if most/least < 8 {
		return linearTicks(least, most)
	}
	factors := []float64{1}
	if most/least < 2000 {
		factors = []float64{1, 2, 5}
	}
	var values []float64
	for power := int(math.Floor(math.Log10(least))); math.Pow10(power) <= most; power++ {
		for _, factor := range factors {
			if value := factor * math.Pow10(power); value >= least && value <= most {
				values = append(values, value)
			}
		}
	}
	return labelled(values...)
}

func labelled(values ...float64) []plot.Tick {
	ticks := make([]plot.Tick, len(values))
	for n, value := range values {
		ticks[n] = plot.Tick{Value: value, Label: strconv.FormatFloat(value+0, 'g', 12, 64)}
	}
	return ticks
}

func shorten(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most/2]) + "..." + string(runes[len(runes)-most/2+3:])
	}
	return text
}
