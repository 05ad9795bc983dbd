// Package tsplib reads the format of Reinelt's "TSPLIB 95", which VRPLIB extends.
package tsplib

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/input"
)

// Dialect is what one kind of file allows.
type Dialect struct {
	// Thing names the instance in errors, and Nodes its nodes.
	Thing, Nodes string
	MaxNodes     int
	MaxWeight    float64
	// Unrounded takes EUC_2D, and EXACT_2D, for the true distance.
	Unrounded bool
	// Keywords reads the entries that are not about the name, the size or the weights.
	Keywords map[string]func(r *Reader, value string)
}

// Reader holds what has been read of a file.
type Reader struct {
	*input.Words
	Name    string
	Size    int
	Weights [][]float64

	dialect        Dialect
	metrics        map[string]metric
	metric, layout string
	seen           map[string]bool
}

// Read reads a whole file.
func Read(file *input.File, d Dialect) (*Reader, error) {
	r := &Reader{Words: file.Words(), dialect: d, metrics: metrics, seen: map[string]bool{}}
	if d.Unrounded {
		r.metrics = unrounded
	}
	for line := r.Line(); line != "" && !strings.EqualFold(line, "EOF"); line = r.Line() {
		key, value, hasColon := strings.Cut(line, ":")
		if !hasColon {
			key = strings.Fields(line)[0]
			value = line[len(key):]
		}
		r.entry(strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value))
	}
	if r.Weights == nil && r.metric == "EXPLICIT" {
		r.Failf("", "the file has no EDGE_WEIGHT_SECTION")
	} else if r.Weights == nil {
		r.Failf("", "the file has no NODE_COORD_SECTION or EDGE_WEIGHT_SECTION")
	}
	return r, r.Finish("EOF")
}

// Word returns the value of an entry in capitals, without the remark that some files add.
func Word(value string) string {
	return append(strings.Fields(strings.ToUpper(value)), "")[0]
}

func (r *Reader) entry(key, value string) {
	if r.seen[key] && key != "COMMENT" {
		r.Failf(key, "it is given twice")
	}
	r.seen[key] = true
	if read, known := r.dialect.Keywords[key]; known {
		read(r, value)
		return
	}
	switch word := Word(value); key {
	case "NAME":
		r.Name = value
	case "DIMENSION":
		r.dimension(value)
	case "EDGE_WEIGHT_TYPE":
		r.metric = word
		if word != "EXPLICIT" && r.metrics[word].distance == nil {
			r.Failf(key, "%.40q is not known; the types are EXPLICIT, %s", value, names(r.metrics))
		}
	case "EDGE_WEIGHT_FORMAT":
		r.layout = word
		if word != "FUNCTION" && layouts[word] == nil {
			r.Failf(key, "%.40q is not known; the formats are FUNCTION, %s", value, names(layouts))
		}
	case "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION":
		r.section(key, value)
	case "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	default:
		if _, err := strconv.ParseFloat(key, 64); err == nil {
			r.Failf("", "there are more numbers than a DIMENSION of %d calls for", r.Size)
		}
		r.Failf("", "the keyword %.40q is not one that Carona can honour in %s", key, r.dialect.Thing)
	}
}

func (r *Reader) dimension(value string) {
	switch size, err := strconv.ParseFloat(value, 64); {
	case err != nil || size < 1 || size != math.Trunc(size):
		r.Failf("DIMENSION", "expected a whole number of %s, found %.40q", r.dialect.Nodes, value)
	case size > float64(r.dialect.MaxNodes):
		r.Failf("DIMENSION", "%s is over the limit of %d %s", value, r.dialect.MaxNodes, r.dialect.Nodes)
	default:
		r.Size = int(size)
	}
}

func (r *Reader) section(key, value string) {
	switch explicit := r.metric == "EXPLICIT"; {
	case value != "":
		r.Failf(key, "its numbers must begin on the next line")
	case r.Size == 0 || r.metric == "":
		r.Failf(key, "DIMENSION and EDGE_WEIGHT_TYPE must come before it")
	case key == "NODE_COORD_SECTION" && !explicit:
		r.measure(r.coordinates(key, r.metrics[r.metric].axes))
	case key != "EDGE_WEIGHT_SECTION": // These coordinates are only for drawing.
		r.coordinates(key, 2)
	case !explicit || layouts[r.layout] == nil:
		r.Failf(key, "it needs EDGE_WEIGHT_TYPE: EXPLICIT before it, and an EDGE_WEIGHT_FORMAT of %s", names(layouts))
	default:
		r.weights(key)
	}
}

// sectionEnds reports whether the next word is a keyword, or the end of the file.
func (r *Reader) sectionEnds() bool {
	next := strings.ToUpper(r.Peek())
	return next == "" || next == "EOF" || strings.Contains(next, "_SECTION")
}

// ByNode reads a section that has a line for each node: its number, and then so many fields.
func (r *Reader) ByNode(key string, fields int, read func(node, field int)) {
	given := make([]bool, r.Size)
	for n := 0; n < r.Size && r.Err() == nil; n++ {
		if r.sectionEnds() {
			r.Failf(key, "it is short: it has %d of the %d nodes", n, r.Size)
		}
		node := 0
		r.Record(key, 1+fields, func(index int) {
			if index > 0 {
				read(node, index-1)
				return
			}
			node = r.Index(key, "node", 1, r.Size)
			if given[node] {
				r.Failf(key, "node %d is given twice", node+1)
			}
		})
		given[node] = true
	}
}

func (r *Reader) coordinates(key string, axes int) []point {
	points, most := make([]point, r.Size), r.dialect.MaxWeight/10
	r.ByNode(key, axes, func(node, axis int) { points[node][axis] = r.Between(key, -most, most) })
	return points
}

func (r *Reader) measure(points []point) {
	if r.Err() != nil {
		return
	}
	distance := r.metrics[r.metric].distance
	r.Weights = Square(r.Size)
	for i, a := range points {
		for j, b := range points[:i] {
			r.Weights[i][j] = distance(a, b)
			r.Weights[j][i] = r.Weights[i][j]
		}
	}
}

func (r *Reader) weights(key string) {
	costs, columns := Square(r.Size), layouts[r.layout]
	for i := 0; i < r.Size && r.Err() == nil; i++ {
		place := fmt.Sprintf("%s, row %d", key, i+1)
		for j, end := columns(i, r.Size); j < end; j++ {
			if r.sectionEnds() {
				r.Failf(place, "the matrix is short for %s with %d %s", r.layout, r.Size, r.dialect.Nodes)
			}
			costs[i][j] = Weight(r.Words, place, i == j, r.dialect.MaxWeight)
			if r.layout != "FULL_MATRIX" {
				costs[j][i] = costs[i][j]
			}
		}
	}
	r.Weights = costs
}

// Square returns a matrix of zeros.
func Square(side int) [][]float64 {
	rows, cells := make([][]float64, side), make([]float64, side*side)
	for i := range rows {
		rows[i] = cells[i*side : (i+1)*side : (i+1)*side]
	}
	return rows
}

// Weight reads an entry of a matrix. Files mark the diagonal in many ways, so any number there counts as 0.
func Weight(w *input.Words, place string, diagonal bool, most float64) float64 {
	if diagonal {
		w.Float(place)
		return 0
	}
	return w.Between(place, 0, most)
}
