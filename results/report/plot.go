package report

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"slices"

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

	"github.com/carona/carona/internal/table"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results/gaps"
)

const (
	width, height = 16 * vg.Centimeter, 9.5 * vg.Centimeter
	margin        = 2 * vg.Millimeter
	pngDPI        = 200
	// maxLabel and maxTitle are in characters.
	maxLabel, maxTitle = 28, 60
)

// ImageFormat is a kind of file that a plot can be written as.
type ImageFormat string

// The image formats.
const (
	SVG ImageFormat = "svg"
	PDF ImageFormat = "pdf" // a character outside Windows-1252 shows as "?"
	PNG ImageFormat = "png"
)

// ImageFormats lists the image formats.
func ImageFormats() []ImageFormat { return []ImageFormat{SVG, PDF, PNG} }

// Plot is one picture of a [Report].
type Plot struct {
	// Name suits a file.
	Name    string
	Caption string

	title  string
	x, y   axis
	series []series
}

// series is a line, marks or both.
type series struct {
	label string
	// style picks the colour and the shape of the marks. It is the method's index, so that it is the same in every plot.
	style       int
	line, marks plotter.XYs
	dashes      []vg.Length
	steps       bool
}

// allPlots returns each plot that there is data for, with the progress on the named instances.
func allPlots(c *gaps.Comparison, instances []string) ([]Plot, error) {
	progress, err := progressPlots(c, instances)
	if err != nil {
		return nil, err
	}
	plots := append([]Plot{gapProfile(c), proofProfile(c), targetProfile(c), timeBySize(c)}, progress...)
	return slices.DeleteFunc(plots, func(p Plot) bool { return len(p.series) == 0 }), nil
}

// Write draws the plot. "" means [SVG].
func (f Plot) Write(w io.Writer, format ImageFormat) error {
	var canvas vg.CanvasWriterTo
	switch format {
	case SVG, "":
		canvas = vgsvg.New(width, height)
	case PDF:
		canvas = westernPDF{vgpdf.New(width, height)}
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(pngDPI))}
	default:
		return fmt.Errorf("unknown format %q for plots; the formats are %v", format, ImageFormats())
	}
	if len(f.series) == 0 {
		return errors.New("the plot is empty; a report has the plots of its campaign")
	}
	p := plot.New()
	p.Title.Text = words.Printable(table.Shorten(f.title, maxTitle))
	p.Title.Padding = margin
	legend := plot.NewLegend()
	legend.Top, legend.Left = true, true
	legend.Padding = 2
	legend.TextStyle.Font.Size = 10
	grid := plotter.NewGrid()
	grid.Vertical.Color = color.Gray{Y: 225}
	grid.Horizontal.Color = grid.Vertical.Color
	p.Add(grid)
	var legendWidth vg.Length
	for _, s := range f.series {
		label := words.Printable(table.Shorten(s.label, maxLabel))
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

// palette has Okabe and Ito's colours, which the colour-blind can tell apart.
var palette = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

func (s series) addTo(p *plot.Plot) (thumbnails []plot.Thumbnailer) {
	colour := palette[s.style%len(palette)]
	if len(s.line) > 0 {
		line := &plotter.Line{XYs: s.line, LineStyle: draw.LineStyle{Color: colour, Width: 1.4, Dashes: s.dashes}}
		if s.steps {
			line.StepStyle = plotter.PostStep
		}
		p.Add(line)
		thumbnails = append(thumbnails, line)
	}
	if len(s.marks) > 0 {
		glyph := draw.GlyphStyle{Color: colour, Radius: 2.2, Shape: plotutil.Shape(s.style)}
		marks := &plotter.Scatter{XYs: s.marks, GlyphStyle: glyph}
		p.Add(marks)
		thumbnails = append(thumbnails, marks)
	}
	return thumbnails
}
