package maps

import (
	"encoding/json"
	"io"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
)

// featureCollection, feature and geometry are the objects of RFC 7946.
type featureCollection struct {
	Attribution string    `json:"attribution"`
	Features    []feature `json:"features"`
	Type        string    `json:"type"`
}

type feature struct {
	Type       string     `json:"type"`
	Geometry   geometry   `json:"geometry"`
	Properties properties `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"`
}

type properties map[string]any

func (c *featureCollection) addPoint(kind string, about properties, at roads.Node) {
	about["kind"] = kind
	c.Features = append(c.Features, feature{"Feature", geometry{"Point", [2]float64{at.Lon, at.Lat}}, about})
}

func (c *featureCollection) addLine(kind string, about properties, shape []roads.Node) {
	var line [][2]float64
	for _, at := range shape {
		line = append(line, [2]float64{at.Lon, at.Lat})
	}
	if len(line) == 1 { // a line needs two points
		line = append(line, line[0])
	}
	about["kind"] = kind
	c.Features = append(c.Features, feature{"Feature", geometry{"LineString", line}, about})
}

// WriteGeoJSON writes a feature for the destination and for each route, pickup, walk and home, and for each route home
// and drop-off. Their "kind" says which.
func (p Plan) WriteGeoJSON(w io.Writer) error {
	d, err := p.draw()
	if err != nil {
		return err
	}
	all := &featureCollection{Type: "FeatureCollection", Attribution: d.town.Attribution()}
	totals := properties{}
	if overview := p.Record.Overview; overview != nil {
		totals = properties{"name": d.destinationName(), "driven_m": overview.DrivenMetres, "saved_m": overview.SavedMetres}
	}
	all.addPoint("destination", totals, d.destination)
	for n, trips := range d.vehicles {
		for _, t := range trips {
			d.addRoute(all, t, colour(n))
			addStops(all, t)
		}
	}
	for _, person := range p.Record.People {
		d.addHome(all, person)
	}
	return json.NewEncoder(w).Encode(all)
}

func (d *drawing) addRoute(all *featureCollection, t trip, stroke string) {
	about := properties{
		"name": t.Name, "passengers": t.Trip.Passengers, "leaves": t.Trip.Leaves, "arrives": t.Trip.Arrives,
		"metres": t.Trip.Metres, "saved_m": t.Trip.SavedMetres, "stroke": stroke,
	}
	if s := t.Shuttle; s == nil {
		about["detour_m"] = t.Trip.DetourMetres
	} else {
		about["vehicle"] = s.Vehicle
		if !d.overview.Unpriced {
			about["cost"] = s.Cost
		}
		if !d.overview.NoFares {
			about["revenue"], about["margin"] = s.Revenue, s.Margin
		}
	}
	kind := "route"
	if t.Homeward {
		kind = "route_home"
	}
	all.addLine(kind, about, t.shape)
}

func addStops(all *featureCollection, t trip) {
	stopKind, walkKind := "pickup", "walk"
	if t.Homeward {
		stopKind, walkKind = "dropoff", "walk_home"
	}
	for n, stop := range t.Stops() {
		name, at := stop.Rider.Name, node(stop.Place)
		about := properties{"name": name, "driver": t.Name, "stop": n + 1, "time": stop.Time, "street": stop.Street}
		if stop.Near != "" {
			about["near"] = stop.Near
		}
		if stop.Fare != nil {
			about["fare"] = stop.Fare
		}
		all.addPoint(stopKind, about, at)
		walk := walkShape(stop.Rider.Home, stop.Walk, at)
		all.addLine(walkKind, properties{"name": name, "walk_m": stop.WalkMetres}, walk)
	}
}

func (d *drawing) addHome(all *featureCollection, p results.Person) {
	if !hasHome(p) {
		return
	}
	all.addPoint("home", properties{
		"name": p.Name, "role": p.Role, "outcome": p.Outcome, "driver": p.Driver, "note": p.Note,
		"car_at_home": p.CarAtHome,
	}, node(p.Home))
	if p.Outcome == results.Walks {
		all.addLine("walk", properties{"name": p.Name, "walk_m": p.WalkMetres}, walkShape(p.Home, p.Walk, d.destination))
	}
}
