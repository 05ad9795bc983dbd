package maps

import (
	"encoding/json"
	"io"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
)

// WriteGeoJSON writes a feature for the destination and for each route, pickup, walk and home. Their "kind" says which.
func (p Plan) WriteGeoJSON(w io.Writer) error {
	d, err := p.draw()
	if err != nil {
		return err
	}
	all := geojson.NewFeatureCollection()
	all.ExtraMembers = geojson.Properties{"attribution": d.town.Attribution()}
	add := func(kind string, properties geojson.Properties, points ...roads.Node) {
		line := make(orb.LineString, len(points))
		for n, point := range points {
			line[n] = orb.Point{point.Lon, point.Lat}
		}
		feature := geojson.NewFeature(line)
		if len(line) == 1 {
			feature.Geometry = line[0]
		}
		feature.Properties, properties["kind"] = properties, kind
		all.Append(feature)
	}
	add("destination", geojson.Properties{}, d.destination())
	for c, car := range d.cars {
		trip := car.Trip
		if len(d.routes[c]) == 1 && car.Shuttle != nil { // a line needs two points
			d.routes[c] = append(d.routes[c], d.routes[c][0])
		}
		route := geojson.Properties{
			"name": car.Name, "passengers": trip.Passengers, "leaves": trip.Leaves, "arrives": trip.Arrives,
			"metres": trip.Metres, "detour_m": trip.DetourMetres, "stroke": colour(c),
		}
		if s := car.Shuttle; s != nil {
			route["vehicle"], route["revenue"], route["cost"], route["margin"] = s.Vehicle, s.Revenue, s.Cost, s.Margin
			delete(route, "detour_m")
		}
		add("route", route, d.routes[c]...)
		for n, rider := range car.Riders {
			at := rider.Pickup
			pickup := geojson.Properties{"name": rider.Name, "driver": car.Name, "stop": n + 1, "time": at.Time, "street": at.Street}
			if at.Fare != nil {
				pickup["fare"] = at.Fare
			}
			add("pickup", pickup, node(at.Place))
			add("walk", geojson.Properties{"name": rider.Name, "walk_m": rider.WalkMetres}, node(rider.Home), node(at.Place))
		}
	}
	for _, person := range p.Record.People {
		add("home", geojson.Properties{"name": person.Name, "role": person.Role, "outcome": person.Outcome, "driver": person.Driver, "note": person.Note}, node(person.Home))
		if person.Outcome == results.Walks {
			add("walk", geojson.Properties{"name": person.Name, "walk_m": person.WalkMetres}, node(person.Home), d.destination())
		}
	}
	return json.NewEncoder(w).Encode(all)
}
