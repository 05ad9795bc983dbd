package tour

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/input"
)

// tsplibReader reads the format of Reinelt's "TSPLIB 95".
type tsplibReader struct {
	*input.Words
	in             Instance
	cities         int
	metric, layout string
	seen           map[string]bool
}

func parseTSPLIB(file *input.File) (*Instance, error) {
	r := tsplibReader{Words: file.Words(), in: Instance{Capacity: 1}, seen: map[string]bool{}}
	for line := r.Line(); line != "" && !strings.EqualFold(line, "EOF"); line = r.Line() {
		key, value, hasColon := strings.Cut(line, ":")
		if !hasColon {
			key = strings.Fields(line)[0]
			value = line[len(key):]
		}
		r.entry(strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value))
	}
	if r.in.Costs == nil && r.metric == "EXPLICIT" {
		r.Failf("", "the file has no EDGE_WEIGHT_SECTION")
	} else if r.in.Costs == nil {
		r.Failf("", "the file has no NODE_COORD_SECTION or EDGE_WEIGHT_SECTION")
	}
	return &r.in, r.Finish("EOF")
}

func (r *tsplibReader) entry(key, value string) {
	if r.seen[key] && key != "COMMENT" {
		r.Failf(key, "it is given twice")
	}
	r.seen[key] = true
	word, _, _ := strings.Cut(strings.ToUpper(value), " ") // some files add a remark
	switch key {
	case "NAME":
		r.in.Name = strings.TrimSuffix(value, ".tsp")
	case "TYPE":
		if word != "TSP" && word != "ATSP" {
			r.Failf(key, "only TSP and ATSP files are tours, not %.40q", value)
		}
	case "DIMENSION":
		r.dimension(value)
	case "EDGE_WEIGHT_TYPE":
		if r.metric = word; word != "EXPLICIT" && metrics[word].distance == nil {
			r.Failf(key, "%.40q is not known; the types are EXPLICIT, %s", value, names(metrics))
		}
	case "EDGE_WEIGHT_FORMAT":
		if r.layout = word; word != "FUNCTION" && layouts[word] == nil {
			r.Failf(key, "%.40q is not known; the formats are FUNCTION, %s", value, names(layouts))
		}
	case "NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION":
		r.section(key, value)
	case "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	default:
		if _, err := strconv.ParseFloat(key, 64); err == nil {
			r.Failf("", "there are more numbers than a DIMENSION of %d calls for", r.cities)
		}
		r.Failf("", "the keyword %.40q is not one that Carona can honour in a tour", key)
	}
}

func (r *tsplibReader) dimension(value string) {
	switch cities, err := strconv.ParseFloat(value, 64); {
	case err != nil || cities < 1 || cities != math.Trunc(cities):
		r.Failf("DIMENSION", "expected a whole number of cities, found %.40q", value)
	case cities > maxCities:
		r.Failf("DIMENSION", "%s is over the limit of %d cities", value, maxCities)
	default:
		r.cities = int(cities)
	}
}

func (r *tsplibReader) section(key, value string) {
	switch explicit := r.metric == "EXPLICIT"; {
	case value != "":
		r.Failf(key, "its numbers must begin on the next line")
	case r.cities == 0 || r.metric == "":
		r.Failf(key, "DIMENSION and EDGE_WEIGHT_TYPE must come before it")
	case key == "NODE_COORD_SECTION" && !explicit:
		r.measure(r.coordinates(key, metrics[r.metric].axes))
	case key != "EDGE_WEIGHT_SECTION": // only for drawing
		r.coordinates(key, 2)
	case !explicit || layouts[r.layout] == nil:
		r.Failf(key, "it needs EDGE_WEIGHT_TYPE: EXPLICIT before it, and an EDGE_WEIGHT_FORMAT of %s", names(layouts))
	default:
		r.weights(key)
	}
}

// sectionEnds reports whether the next word is a keyword, or the end of the file.
func (r *tsplibReader) sectionEnds() bool {
	next := strings.ToUpper(r.Peek())
	return next == "" || next == "EOF" || strings.Contains(next, "_SECTION")
}

func (r *tsplibReader) coordinates(key string, axes int) []point {
	points, given := make([]point, r.cities), make([]bool, r.cities)
	for n := 0; n < r.cities && r.Err() == nil; n++ {
		if r.sectionEnds() {
			r.Failf(key, "it is short: it has %d of the %d nodes", n, r.cities)
		}
		city := 0
		r.Record(key, 1+axes, func(index int) {
			if index > 0 {
				points[city][index-1] = r.Between(key, -maxAmount/10, maxAmount/10)
			} else if city = r.Index(key, "node", 1, r.cities); given[city] {
				r.Failf(key, "node %d is given twice", city+1)
			}
		})
		given[city] = true
	}
	return points
}

func (r *tsplibReader) measure(points []point) {
	if r.Err() != nil {
		return
	}
	distance := metrics[r.metric].distance
	r.in.Costs = square(r.cities)
	for i, a := range points {
		for j, b := range points[:i] {
			r.in.Costs[i][j] = distance(a, b)
			r.in.Costs[j][i] = r.in.Costs[i][j]
		}
	}
}

func (r *tsplibReader) weights(key string) {
	costs, columns := square(r.cities), layouts[r.layout]
	for i := 0; i < r.cities && r.Err() == nil; i++ {
		place := fmt.Sprintf("%s, row %d", key, i+1)
		for j, end := columns(i, r.cities); j < end; j++ {
			if r.sectionEnds() {
				r.Failf(place, "the matrix is short for %s with %d cities", r.layout, r.cities)
			}
			if costs[i][j] = readCost(r.Words, place, i == j); r.layout != "FULL_MATRIX" {
				costs[j][i] = costs[i][j]
			}
		}
	}
	r.in.Costs = costs
}

func square(side int) [][]float64 {
	rows, cells := make([][]float64, side), make([]float64, side*side)
	for i := range rows {
		rows[i] = cells[i*side : (i+1)*side : (i+1)*side]
	}
	return rows
}
