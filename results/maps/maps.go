// Package maps draws a carpool or shuttle plan: as GeoJSON, and as one HTML page that needs no network.
package maps

import (
	"errors"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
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
}

// drawing is a plan with the shapes of its routes.
type drawing struct {
	Plan
	town *streetmap.Map
	goal int
	cars []results.Car
	// paths and routes are by car.
	paths  [][]int
	routes [][]roads.Node
}

var errUndrawable = errors.New("only a solution of a carpool or of shuttles, on a map with coordinates, can be drawn")

func (p Plan) draw() (*drawing, error) {
	if p.Record == nil || p.Shuttles == nil && (p.Instance == nil || p.Instance.Roads == nil) {
		return nil, errUndrawable
	}
	d := &drawing{Plan: p, cars: p.Record.Cars()}
	trace := d.carPaths
	if p.Shuttles != nil {
		trace = d.shuttlePaths
	}
	paths, err := trace()
	if err != nil {
		return nil, err
	}
	for _, car := range d.cars {
		if car.Trip.Route < 0 || car.Trip.Route >= len(paths) {
			return nil, errors.New("the plan's people do not match its solution")
		}
		d.paths, d.routes = append(d.paths, paths[car.Trip.Route]), append(d.routes, d.town.Trace(paths[car.Trip.Route]))
	}
	return d, nil
}

func (d *drawing) carPaths() (paths [][]int, err error) {
	in, s := d.Instance, d.Record.Ridematch()
	if s == nil || !in.Roads.HasCoordinates() || len(ridematch.Check(in, s).Violations) > 0 {
		return nil, errUndrawable
	}
	d.town, d.goal = streetmap.New(in.Roads), in.Destination
	for _, route := range s.Routes {
		paths = append(paths, route.Path)
	}
	return paths, nil
}

func (d *drawing) shuttlePaths() (paths [][]int, err error) {
	in, s := d.Shuttles, d.Record.Commute()
	if s == nil || in.Roads == nil || !in.Roads.HasCoordinates() || len(commute.Check(in, s).Violations) > 0 {
		return nil, errUndrawable
	}
	d.town, d.goal = streetmap.New(in.Roads), in.Hub
	for _, path := range pruning.Paths(in, s) {
		paths = append(paths, path.Nodes)
	}
	return paths, nil
}

func (d *drawing) destination() roads.Node { return d.town.Node(d.goal) }

func node(p results.Place) roads.Node { return roads.Node{Lat: p.Lat, Lon: p.Lon} }

// colours suit a pale map and white numerals, and neighbours in the list differ most.
var colours = []string{"#1f6fb2", "#c2410c", "#15803d", "#9333ea", "#be185d", "#0e7490", "#a16207", "#4338ca", "#b91c1c", "#4d7c0f", "#86198f", "#475569"}

func colour(car int) string { return colours[car%len(colours)] }
