package osmmap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
)

// objectRef tells which object is meant. Nodes, ways and relations are numbered apart.
type objectRef struct {
	kind objectKind
	id   int64
}

// named is an object that has a name or an address. It is located once the whole map has been read.
type named struct {
	objectRef
	tags tagList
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

func isPlace(tags tagList) bool {
	isStop := tags.value("highway") == "bus_stop" || slices.Contains([]string{"station", "halt"}, tags.value("railway"))
	return tags.has("name") && (isStop || slices.ContainsFunc(placeKeys, tags.has))
}

func isStreet(kind objectKind, tags tagList) bool {
	highway := tags.value("highway")
	return kind == wayObject && tags.has("name") && highway != "" && highway != "platform"
}

func (d *directory) add(e *extract, o *object) error {
	if o.kind == relationObject && slices.Contains([]string{"associatedStreet", "street"}, o.tags.value("type")) {
		for _, m := range o.members {
			d.streetOf[objectRef{m.kind, m.id}] = o.tags.value("name")
		}
		return nil
	}
	hasAddress := o.tags.has("addr:housenumber") || o.tags.has("addr:interpolation")
	if !hasAddress && !isStreet(o.kind, o.tags) && !isPlace(o.tags) {
		return nil
	}
	kept := named{objectRef: objectRef{o.kind, o.id}, tags: slices.Clone(o.tags)}
	if o.kind == nodeObject {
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
		if m.kind == wayObject && m.role != "inner" {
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
		name := o.tags.value("name")
		if isStreet(o.kind, o.tags) {
			for _, run := range e.runs(o.nodes) {
				c.Streets = append(c.Streets,
					gazetteer.Street{Name: name, OtherNames: otherNames(o.tags), Line: places(run)})
			}
		} else if isPlace(o.tags) {
			radius := settlementRadii[o.tags.value("place")]
			c.Places = append(c.Places,
				gazetteer.Place{Name: name, OtherNames: otherNames(o.tags), At: centre, RadiusMetres: radius})
		}
		house := d.house(o, centre)
		if o.kind == nodeObject && house.Number != "" {
			houseAt[o.id] = house
		}
		if house.Street != "" && house.Number != "" {
			c.Houses = append(c.Houses, house)
		}
	}
	for _, o := range d.objects {
		if o.kind == wayObject && o.tags.has("addr:interpolation") {
			c.Ranges = append(c.Ranges, e.ranges(o, houseAt)...)
		}
	}
	return c
}

func (d *directory) house(o named, at roads.Node) gazetteer.House {
	return gazetteer.House{
		Street:   cmp.Or(o.tags.value("addr:street"), d.streetOf[o.objectRef], o.tags.value("addr:place")),
		Number:   o.tags.value("addr:housenumber"),
		Town:     o.tags.value("addr:city"),
		District: cmp.Or(o.tags.value("addr:suburb"), o.tags.value("addr:neighbourhood"), o.tags.value("addr:hamlet")),
		Postcode: o.tags.value("addr:postcode"),
		At:       at,
	}
}

func otherNames(tags tagList) (names []string) {
	for _, tag := range tags {
		// A key such as name:sv is for a language. Longer ones, such as name:etymology, hold no name of the object.
		isTranslation := strings.HasPrefix(tag.key, "name:") && len(tag.key) <= len("name:xyz")
		if isTranslation || slices.Contains([]string{"alt_name", "old_name", "short_name", "official_name"}, tag.key) {
			names = append(names, strings.Split(tag.value, ";")...)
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
	rule := o.tags.value("addr:interpolation")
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
			street := cmp.Or(house.Street, o.tags.value("addr:street"))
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
