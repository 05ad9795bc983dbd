package osmmap

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
)

const (
	// maxMapNodes counts those of buildings and all else.
	maxMapNodes = 50_000_000
	// unitsPerDegree is the precision of OpenStreetMap's coordinates.
	unitsPerDegree = 1e7
)

var errHistory = errors.New("this is a history file, with several versions of an object; " +
	"make a map of the present from it, as with `osmium time-filter`")

// object is a node, a way or a relation, as any of the formats gives it. A reader may reuse its slices.
type object struct {
	kind    objectKind
	id      int64
	version int64
	deleted bool
	tags    tagList
	// at is the place of a node, if it is located.
	at      roads.Node
	located bool
	nodes   []wayNode
	members []member
}

// wayNode is a node of a way. Some exports give its place there too.
type wayNode struct {
	id      int64
	at      roads.Node
	located bool
}

type member struct {
	kind objectKind
	id   int64
	role string
}

// extract is what a map says that matters here. Its objects may come in any order, and more than once.
type extract struct {
	nodes        []mapNode
	ways         []mapWay
	restrictions []restriction
	lakes        []multipolygon
	// directory is nil unless a gazetteer is wanted.
	directory *directory
	// surveyOnly is set if no graph of the public roads is wanted.
	surveyOnly bool
	// wayIDs has those of all ways, kept or not.
	wayIDs []int64
	// The last object is kept to tell a history file, which has the versions of each object in a row.
	lastKind            objectKind
	lastID, lastVersion int64
}

type mapNode struct {
	id       int64
	lat, lon int32
	// junction is the node's number in the survey, counted from 1, once it has one.
	junction int32
	// roadEnds counts the ends of road that meet here. A road that passes through has two.
	roadEnds uint8
	// endsRoad is set if some way of a road begins or ends here.
	endsRoad bool
	barrier  barrier
}

func (n *mapNode) place() roads.Node {
	return roads.Node{Lat: float64(n.lat) / unitsPerDegree, Lon: float64(n.lon) / unitsPerDegree}
}

type mapWay struct {
	id int64
	// road is nil unless the way is one for cars, open or not.
	road               *road
	walkable, obstacle bool
	water              waterKind
	nodes              []int64
}

func (e *extract) add(o *object) error {
	if o.kind == e.lastKind && o.id == e.lastID && o.version != e.lastVersion && min(o.version, e.lastVersion) > 0 {
		return errHistory
	}
	e.lastKind = o.kind
	e.lastID = o.id
	e.lastVersion = o.version
	if e.directory != nil && !o.deleted {
		if err := e.directory.add(e, o); err != nil {
			return err
		}
	}
	switch {
	case o.deleted:
	case o.kind == nodeObject && o.located:
		return e.addNode(o.id, o.at, classifyBarrier(o.tags))
	case o.kind == wayObject:
		return e.addWay(o)
	case o.kind == relationObject:
		e.addRestriction(o)
		e.addLake(o)
	}
	return nil
}

func (e *extract) addNode(id int64, at roads.Node, b barrier) error {
	if !at.Valid() {
		return fmt.Errorf("node %d: %v, %v is not a latitude and a longitude", id, at.Lat, at.Lon)
	}
	if len(e.nodes) == maxMapNodes {
		const advice = "cut out the town, or keep only its highways"
		return fmt.Errorf("the map is over the limit of %d nodes; %s", maxMapNodes, advice)
	}
	if len(e.nodes) == cap(e.nodes) {
		const bytesPerNode = 2 * 24 // the grown slice is at most twice as long
		what := fmt.Sprintf("a map of over %d nodes", len(e.nodes))
		if err := memory.Check(what, bytesPerNode*float64(len(e.nodes))); err != nil {
			return err
		}
	}
	e.nodes = append(e.nodes, mapNode{id: id, lat: units(at.Lat), lon: units(at.Lon), barrier: b})
	return nil
}

func units(degrees float64) int32 { return int32(math.Round(degrees * unitsPerDegree)) }

func (e *extract) addWay(o *object) error {
	if memory.Low() {
		return fmt.Errorf("%w for a map of over %d ways", memory.ErrInsufficient, len(e.wayIDs))
	}
	e.wayIDs = append(e.wayIDs, o.id)
	way := mapWay{
		id:       o.id,
		road:     classifyRoad(o.tags),
		walkable: isWalkable(o.tags),
		obstacle: isObstacle(o.tags),
		water:    classifyWater(o.tags),
	}
	mayBeShore := len(o.tags) == 0 || len(o.tags) == 1 && o.tags[0].key == "source"
	if way.road == nil && !way.walkable && !way.obstacle && way.water == notWater && !mayBeShore {
		return nil
	}
	way.nodes = make([]int64, len(o.nodes))
	for i, n := range o.nodes {
		if n.located && n.id == 0 {
			n.id = idOfPlace(n.at)
		}
		way.nodes[i] = n.id
		if n.located {
			if err := e.addNode(n.id, n.at, barrier{}); err != nil {
				return err
			}
		}
	}
	way.nodes = slices.Compact(way.nodes)
	e.ways = append(e.ways, way)
	return nil
}

// idOfPlace numbers a node that has no number, so that ways join where they share a point.
// It is below the small negative numbers that editors give to new nodes.
func idOfPlace(at roads.Node) int64 {
	const lonRange, lowestOfEditors = 4e9, -1e12
	lat := int64(units(at.Lat)) + 90*unitsPerDegree
	lon := int64(units(at.Lon)) + 180*unitsPerDegree
	return lowestOfEditors - lat*lonRange - lon
}

// vetRemark refuses a reply in which Overpass says that it stopped early. A "runtime remark" is only advice.
func vetRemark(remark string) error {
	remark = strings.TrimSpace(remark)
	if remark == "" || strings.HasPrefix(remark, "runtime remark") {
		return nil
	}
	return fmt.Errorf("the map was cut short by Overpass, which says %.200q; "+
		"download it again, with a longer timeout or a smaller area", remark)
}

// finish sorts the objects and drops the repeats. It refuses a map whose graph would not fit in memory.
func (e *extract) finish() error {
	slices.SortFunc(e.nodes, func(a, b mapNode) int { return cmp.Compare(a.id, b.id) })
	unique := e.nodes[:0]
	for _, n := range e.nodes {
		if last := len(unique) - 1; last < 0 || unique[last].id != n.id {
			unique = append(unique, n)
		} else if n.barrier != (barrier{}) { // the other may be a repeat without the tags
			unique[last] = n
		}
	}
	e.nodes = unique
	slices.SortStableFunc(e.ways, func(a, b mapWay) int { return cmp.Compare(a.id, b.id) })
	e.ways = slices.CompactFunc(e.ways, func(a, b mapWay) bool { return a.id == b.id && slices.Equal(a.nodes, b.nodes) })
	slices.Sort(e.wayIDs)
	points := 0
	for _, way := range e.ways {
		points += len(way.nodes)
	}
	const bytesPerPoint = 80 // as a bend, in a footway, and in the lists that are made on the way
	if err := memory.Check(fmt.Sprintf("a map of %d points", points), bytesPerPoint*float64(points)); err != nil {
		return err
	}
	e.separateCoincidentNodes()
	return e.countRoadEnds()
}

// separateCoincidentNodes moves apart, by a centimetre, different nodes that are at the same place.
// Footways join where they share a point, and these would join ways that the map does not.
func (e *extract) separateCoincidentNodes() {
	type located struct {
		place int64
		node  *mapNode
	}
	var list []located
	listed := make([]bool, len(e.nodes))
	for _, way := range e.ways {
		if way.road == nil && !way.walkable {
			continue
		}
		for _, id := range way.nodes {
			if at, found := e.find(id); found && !listed[at] {
				listed[at] = true
				list = append(list, located{idOfPlace(e.nodes[at].place()), &e.nodes[at]})
			}
		}
	}
	slices.SortFunc(list, func(a, b located) int {
		return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(a.node.id, b.node.id))
	})
	for i := 1; i < len(list); i++ {
		if list[i].place != list[i-1].place {
			continue
		}
		step := int32(1)
		if list[i].node.lon > 0 {
			step = -1 // so that it stays a longitude
		}
		list[i].node.lon = list[i-1].node.lon + step
	}
}

// find returns the index of a node, if the map has it.
func (e *extract) find(id int64) (int, bool) {
	return slices.BinarySearchFunc(e.nodes, id, func(n mapNode, id int64) int { return cmp.Compare(n.id, id) })
}

// node returns nil if the map lacks the node.
func (e *extract) node(id int64) *mapNode {
	if at, found := e.find(id); found {
		return &e.nodes[at]
	}
	return nil
}

// runs returns the stretches of two or more nodes that are left of a way, as an extract may lack some of its nodes.
func (e *extract) runs(ids []int64) (runs [][]*mapNode) {
	nodes := make([]*mapNode, len(ids)+1) // a nil ends each run
	start := 0
	for i := range nodes {
		if i < len(ids) {
			nodes[i] = e.node(ids[i])
		}
		if nodes[i] != nil {
			continue
		}
		if i-start > 1 {
			runs = append(runs, nodes[start:i])
		}
		start = i + 1
	}
	return runs
}

func places(run []*mapNode) []roads.Node {
	line := make([]roads.Node, len(run))
	for i, n := range run {
		line[i] = n.place()
	}
	return line
}
