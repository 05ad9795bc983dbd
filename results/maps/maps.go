// Package maps draws a carpool or shuttle plan: as GeoJSON, as a page for its organiser, and as a page for each
// vehicle. The pages need no network.
package maps

import (
	"errors"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/results"
)

// Plan is a record that lists its people, and the instance that it solves.
type Plan struct {
	Instance *ridematch.Instance
	Record   *results.Record
	// Shuttles takes the place of Instance for shuttle routes.
	Shuttles *commute.Instance
	// Language is that of the pages.
	Language results.Language
}

// drawing is a plan with the shapes of its routes.
type drawing struct {
	Plan
	town        *streetmap.Map
	destination roads.Node
	// overview is the record's, or what can be told without one.
	overview results.Overview
	vehicles [][]trip
}

// trip is one journey of a vehicle, and its shape.
type trip struct {
	results.Car
	shape []roads.Node
}

// routePaths has the nodes that a route passes on its way to the destination, and on its way home.
type routePaths struct{ out, home []int }

var (
	errUndrawable = errors.New("only a solution of a carpool or of shuttles, on a map with coordinates, can be drawn")
	errMismatch   = errors.New("the plan's people do not match its solution")
)

func (p Plan) draw() (*drawing, error) {
	if p.Record == nil {
		return nil, errUndrawable
	}
	d := &drawing{Plan: p}
	findPaths := d.carPaths
	if p.Shuttles != nil {
		findPaths = d.shuttlePaths
	}
	paths, err := findPaths()
	if err != nil {
		return nil, err
	}
	// Without an overview, nothing says that one more passenger outweighs any driving.
	d.overview = results.Overview{
		Destination: results.Place{Lat: d.destination.Lat, Lon: d.destination.Lon}, SmallPrize: true,
	}
	if p.Record.Overview != nil {
		d.overview = *p.Record.Overview
	}
	for _, cars := range p.Record.Vehicles() {
		var trips []trip
		for _, car := range cars {
			path := pathOf(car, paths)
			if !d.isPath(path) {
				return nil, errMismatch
			}
			trips = append(trips, trip{car, d.town.Trace(path)})
		}
		d.vehicles = append(d.vehicles, trips)
	}
	return d, nil
}

func pathOf(car results.Car, paths []routePaths) []int {
	switch route := car.Trip.Route; {
	case route < 0 || route >= len(paths):
		return car.Trip.Path
	case car.Homeward:
		return paths[route].home
	default:
		return paths[route].out
	}
}

// isPath reports whether some nodes can be driven in their order.
func (d *drawing) isPath(nodes []int) bool {
	for n, node := range nodes {
		if node < 0 || node >= d.town.NumNodes() {
			return false
		}
		if n == 0 {
			continue
		}
		if _, joined := d.town.Between(nodes[n-1], node); !joined {
			return false
		}
	}
	return len(nodes) > 0
}

func (d *drawing) carPaths() (paths []routePaths, err error) {
	in, s := d.Instance, d.Record.Ridematch()
	if s == nil || in == nil || in.Roads == nil || !in.Roads.HasCoordinates() {
		return nil, errUndrawable
	}
	if len(ridematch.Check(in, s).Violations) > 0 {
		return nil, errUndrawable
	}
	d.town = streetmap.New(in.Roads)
	d.destination = in.Roads.Node(in.Destination)
	for _, route := range s.Routes {
		both := routePaths{out: route.Path}
		if route.Home != nil {
			both.home = route.Home.Path
		}
		paths = append(paths, both)
	}
	return paths, nil
}

func (d *drawing) shuttlePaths() (paths []routePaths, err error) {
	in, s := d.Shuttles, d.Record.Commute()
	if s == nil || in.Roads == nil || !in.Roads.HasCoordinates() || len(commute.Check(in, s).Violations) > 0 {
		return nil, errUndrawable
	}
	d.town, d.destination = streetmap.New(in.Roads), in.Roads.Node(in.Hub)
	for _, path := range commute.Paths(in, s) {
		paths = append(paths, routePaths{out: path.Nodes})
	}
	return paths, nil
}

func node(p results.Place) roads.Node { return roads.Node{Lat: p.Lat, Lon: p.Lon} }

// hasHome is false for one whose row has a mistake, and so is not on the map.
func hasHome(p results.Person) bool { return p.Reason == nil || p.Reason.Cause != results.CauseMistake }

// walkShape returns the points of a walk between a home and a place: as it is walked, if the plan says.
func walkShape(home results.Place, line *results.Line, end roads.Node) []roads.Node {
	if line == nil || len(*line) < 2 {
		return []roads.Node{node(home), end}
	}
	shape := make([]roads.Node, len(*line))
	for n, point := range *line {
		shape[n] = roads.Node{Lat: point[0], Lon: point[1]}
	}
	return shape
}

// colours suit a pale map and white numerals, and neighbours in the list differ most.
var colours = []string{
	"#1f6fb2", "#c2410c", "#15803d", "#9333ea", "#be185d", "#0e7490",
	"#a16207", "#4338ca", "#b91c1c", "#4d7c0f", "#86198f", "#475569",
}

func colour(vehicle int) string { return colours[vehicle%len(colours)] }
