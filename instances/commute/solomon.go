package commute

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

// solomonOpening matches a name, and the headings of the fleet.
var solomonOpening = regexp.MustCompile(`(?i)^\s*[^\n]*\n\s*VEHICLE\s+NUMBER\s+CAPACITY\s`)

// solomonNode is a row of the table. The first is the depot.
type solomonNode struct {
	x, y, ready, due, service float64
	demand                    int
}

// parseSolomon reads the format of Solomon, "Algorithms for the Vehicle Routing and Scheduling Problems with Time
// Window Constraints". As is usual for exact methods, a distance is cut to one decimal, takes as long as it is,
// and is all that is minimised.
func parseSolomon(file *input.File) (*Instance, error) {
	w := file.Words()
	name := w.Line()
	for range 3 { // solomonOpening has matched these headings
		w.Next()
	}
	count := w.Count("NUMBER", 1, maxSeats)
	capacity := w.Count("CAPACITY", 1, maxSeats)
	nodes := readSolomonNodes(w)
	if err := w.Finish("the last customer"); err != nil {
		return nil, err
	}
	size := float64(len(nodes))
	if err := memory.Check(fmt.Sprintf("a matrix of %d places", len(nodes)), 16*size*size); err != nil {
		return nil, err
	}
	in := newVRP(name, 0, capacity, &count)
	in.Vehicles[0].Origin = new(0)
	in.Distance = tsplib.Square(len(nodes))
	in.Time = tsplib.Square(len(nodes))
	for i, from := range nodes {
		for j, to := range nodes {
			dx, dy := from.x-to.x, from.y-to.y
			in.Distance[i][j] = math.Floor(10*math.Sqrt(float64(dx*dx)+float64(dy*dy))) / 10
			in.Time[i][j] = from.service + in.Distance[i][j]
		}
	}
	if err := checkNoShortcuts(file, 0, in.Time, 0); err != nil {
		return nil, err
	}
	depot := nodes[0]
	for i := 1; i < len(nodes); i++ {
		earliest := max(nodes[i].ready, depot.ready+in.Time[0][i])
		if earliest > nodes[i].due+Tolerance {
			cause := fmt.Sprintf("customer %d is due by %v, but can't be served before %v", i, nodes[i].due, earliest)
			return nil, &input.Error{File: file.Name, Cause: cause}
		}
		in.Passengers = append(in.Passengers, Passenger{
			Origin:   i,
			Seats:    &nodes[i].demand,
			Required: true,
			Pickup:   &Window{From: min(earliest, nodes[i].due), To: nodes[i].due},
			Arrival:  &Window{From: math.Inf(-1), To: depot.due},
		})
	}
	return in, nil
}

func readSolomonNodes(w *input.Words) (nodes []solomonNode) {
	for _, heading := range []string{"CUSTOMER", "CUST"} {
		if line := w.Line(); !strings.HasPrefix(strings.ToUpper(line), heading) {
			w.Failf("", "expected a heading that begins with %s, found %.40q", heading, line)
		}
	}
	for w.Err() == nil && (nodes == nil || w.Peek() != "") {
		var n solomonNode
		place := fmt.Sprint("customer ", len(nodes))
		w.Record(place, 7, func(field int) {
			switch field {
			case 0:
				if number := w.Count(place, 0, maxPlaces-1); number != len(nodes) {
					w.Failf(place, "the row is numbered %d; they must run from 0, which is the depot", number)
				}
			case 1:
				n.x = w.Between(place, -maxMetres/10, maxMetres/10)
			case 2:
				n.y = w.Between(place, -maxMetres/10, maxMetres/10)
			case 3:
				n.demand = w.Count(place, 0, maxSeats)
			case 4:
				n.ready = w.Between(place, 0, maxSeconds)
			case 5:
				n.due = w.Between(place, n.ready, maxSeconds)
			default:
				n.service = w.Between(place, 0, maxSeconds/2)
			}
		})
		nodes = append(nodes, n)
	}
	return nodes
}
