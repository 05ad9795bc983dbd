// Package maps draws a carpool plan: as GeoJSON, and as one HTML page that needs no network.
package maps

import (
	"errors"

	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/streetmap"
	"github.com/carona/carona/results"
)

// Plan is a record that lists its people, and the instance that it solves.
type Plan struct {
	Instance *ridematch.Instance
	Record   *results.Record
}

// drawing is a plan with the shapes of its routes.
type drawing struct {
	Plan
	town *streetmap.Map
	cars []results.Car
	// routes is by car.
	routes [][]roads.Node
}

func (p Plan) draw() (*drawing, error) {
	s := p.Record.Ridematch()
	if s == nil || !p.Instance.Roads.HasCoordinates() || len(ridematch.Check(p.Instance, s).Violations) > 0 {
		return nil, errors.New("only a solution of a carpool on a map with coordinates can be drawn")
	}
	d := &drawing{Plan: p, town: streetmap.New(p.Instance.Roads), cars: p.Record.Cars()}
	for _, car := range d.cars {
		if car.Trip.Route < 0 || car.Trip.Route >= len(s.Routes) {
			return nil, errors.New("the plan's people do not match its solution")
		}
		d.routes = append(d.routes, d.town.Trace(s.Routes[car.Trip.Route].Path))
	}
	return d, nil
}

func (d *drawing) destination() roads.Node { return d.town.Node(d.Instance.Destination) }

func node(p results.Place) roads.Node { return roads.Node{Lat: p.Lat, Lon: p.Lon} }

// colours suit a pale map and white numerals, and neighbours in the list differ most.
var colours = []string{"#1f6fb2", "#c2410c", "#15803d", "#9333ea", "#be185d", "#0e7490", "#a16207", "#4338ca", "#b91c1c", "#4d7c0f", "#86198f", "#475569"}

func colour(car int) string { return colours[car%len(colours)] }
