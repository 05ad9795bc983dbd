package osmmap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
)

// objectRef tells which object is meant. Nodes, ways and relations are numbered apart.
type objectRef struct {
	kind osm.Type
	id   int64
}

// named is an object that has a name or an address. It is located once the whole map has been read.
type named struct {
	objectRef
	tags osm.Tags
	// nodes has those of a way, or the node itself. A relation has the ways of its outline.
	nodes, outline []int64
}

// directory gathers what a gazetteer needs, while a map is read.
type directory struct {
	objects []named
	// streetOf has the street of each house that gets it from a relation.
	streetOf map[objectRef]string
}

// placeKeys are the tags of named things that someone may give as a destination.
var placeKeys = []string{
	"amenity", "building", "office", "shop", "leisure", "tourism", "healthcare", "craft", "industrial", "man_made",
	"historic", "landuse", "aeroway", "public_transport", "place",
}

// settlementRadii says in metres how far a settlement of each kind may reach from its middle.
var settlementRadii = map[string]float64{
	"city": 25_000, "municipality": 15_000, "town": 8000, "borough": 6000, "suburb": 3000, "village": 2000,
	"quarter": 1500, "neighbourhood": 1000, "hamlet": 800,
}

func isPlace(tags osm.Tags) bool {
	isStop := tags.Find("highway") == "bus_stop" || slices.Contains([]string{"station", "halt"}, tags.Find("railway"))
	return tags.HasTag("name") && (isStop || slices.ContainsFunc(placeKeys, tags.HasTag))
}

func isStreet(kind osm.Type, tags osm.Tags) bool {
	highway := tags.Find("highway")
	return kind == osm.TypeWay && tags.HasTag("name") && highway != "" && highway != "platform"
}

func (d *directory) add(e *extract, o *object) error {
	if o.kind == osm.TypeRelation && slices.Contains([]string{"associatedStreet", "street"}, o.tags.Find("type")) {
		for _, m := range o.members {
			d.streetOf[objectRef{m.kind, m.id}] = o.tags.Find("name")
		}
		return nil
	}
	hasAddress := o.tags.HasTag("addr:housenumber") || o.tags.HasTag("addr:interpolation")
	if !hasAddress && !isStreet(o.kind, o.tags) && !isPlace(o.tags) {
		return nil
	}
	kept := named{objectRef: objectRef{o.kind, o.id}, tags: slices.Clone(o.tags)}
	if o.kind == osm.TypeNode {
		kept.nodes = []int64{o.id}
	}
	for _, n := range o.nodes {
		if n.located { // the extract keeps such nodes only for the ways that it keeps
			n.id = cmp.Or(n.id, idOfPlace(n.at))
			if err := e.addNode(n.id, n.at, barrier{}); err != nil {
				return err
			}
		}
		kept.nodes = append(kept.nodes, n.id)
	}
	for _, m := range o.members {
		if m.kind == osm.TypeWay && m.role != "inner" {
			kept.outline = append(kept.outline, m.id)
		}
	}
	d.objects = append(d.objects, kept)
	return nil
}

// contents locates what was gathered, in an extract that is finished.
func (d *directory) contents(e *extract) (c gazetteer.Contents) {
	houseAt := map[int64]gazetteer.House{}
	for _, o := range d.objects {
		centre, located := e.centreOf(o)
		if !located {
			continue
		}
		name := o.tags.Find("name")
		if isStreet(o.kind, o.tags) {
			for _, run := range e.runs(o.nodes) {
				c.Streets = append(c.Streets,
					gazetteer.Street{Name: name, OtherNames: otherNames(o.tags), Line: places(run)})
			}
		} else if isPlace(o.tags) {
			radius := settlementRadii[o.tags.Find("place")]
			c.Places = append(c.Places,
				gazetteer.Place{Name: name, OtherNames: otherNames(o.tags), At: centre, RadiusMetres: radius})
		}
		house := d.house(o, centre)
		if o.kind == osm.TypeNode && house.Number != "" {
			houseAt[o.id] = house
		}
		if house.Street != "" && house.Number != "" {
			c.Houses = append(c.Houses, house)
		}
	}
	for _, o := range d.objects {
		if o.kind == osm.TypeWay && o.tags.HasTag("addr:interpolation") {
			c.Ranges = append(c.Ranges, e.ranges(o, houseAt)...)
		}
	}
	return c
}

func (d *directory) house(o named, at roads.Node) gazetteer.House {
	return gazetteer.House{
		Street:   cmp.Or(o.tags.Find("addr:street"), d.streetOf[o.objectRef], o.tags.Find("addr:place")),
		Number:   o.tags.Find("addr:housenumber"),
		Town:     o.tags.Find("addr:city"),
		District: cmp.Or(o.tags.Find("addr:suburb"), o.tags.Find("addr:neighbourhood"), o.tags.Find("addr:hamlet")),
		Postcode: o.tags.Find("addr:postcode"),
		At:       at,
	}
}

func otherNames(tags osm.Tags) (names []string) {
	for _, tag := range tags {
		// A key such as name:sv is for a language. Longer ones, such as name:etymology, hold no name of the object.
		isTranslation := strings.HasPrefix(tag.Key, "name:") && len(tag.Key) <= len("name:xyz")
		if isTranslation || slices.Contains([]string{"alt_name", "old_name", "short_name", "official_name"}, tag.Key) {
			names = append(names, strings.Split(tag.Value, ";")...)
		}
	}
	return names
}

// centreOf returns the middle of the box round an object's nodes, if the map has any of them.
func (e *extract) centreOf(o named) (centre roads.Node, located bool) {
	ids := slices.Clone(o.nodes)
	for _, id := range o.outline {
		at, found := slices.BinarySearchFunc(e.ways, id, func(w mapWay, id int64) int { return cmp.Compare(w.id, id) })
		if found {
			ids = append(ids, e.ways[at].nodes...)
		}
	}
	var lats, lons []float64
	for _, id := range ids {
		if n := e.node(id); n != nil {
			lats = append(lats, n.place().Lat)
			lons = append(lons, n.place().Lon)
		}
	}
	if lats == nil {
		return centre, false
	}
	midpoint := func(values []float64) float64 { return (slices.Min(values) + slices.Max(values)) / 2 }
	return roads.Node{Lat: midpoint(lats), Lon: midpoint(lons)}, true
}

// ranges cuts an interpolation line at each of its nodes that has a house number.
func (e *extract) ranges(o named, houseAt map[int64]gazetteer.House) (ranges []gazetteer.Range) {
	rule := o.tags.Find("addr:interpolation")
	step, _ := strconv.Atoi(rule)
	step = cmp.Or(step, map[string]int{"odd": 2, "even": 2, "all": 1}[rule])
	for _, run := range e.runs(o.nodes) {
		start, first := -1, 0
		for n, node := range run {
			house := houseAt[node.id]
			last, err := strconv.Atoi(house.Number)
			if err != nil {
				continue
			}
			street := cmp.Or(house.Street, o.tags.Find("addr:street"))
			if start >= 0 && street != "" {
				line := places(run[start : n+1])
				ranges = append(ranges, gazetteer.Range{Street: street, First: first, Last: last, Step: step, Line: line})
			}
			start, first = n, last
		}
	}
	return ranges
}

// streetsOf returns what a road graph knows of names: those of its streets.
func streetsOf(g *roads.Graph) (c gazetteer.Contents) {
	if !g.HasCoordinates() {
		return c
	}
	for _, s := range g.Streets() {
		if s.Name != "" {
			c.Streets = append(c.Streets, gazetteer.Street{Name: s.Name, Line: g.Shape(s)})
		}
	}
	return c
}
