package osmmap

import (
	"cmp"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/carona/carona/instances/roads"
)

// The numbers of the fields of a block.
const (
	blockStrings     = 1
	blockGroups      = 2
	blockGranularity = 17
	blockLat         = 19
	blockLon         = 20
)

// The numbers of the fields of a group.
const (
	groupNodes     = 1
	groupDense     = 2
	groupWays      = 3
	groupRelations = 4
)

// The numbers of the fields of the objects in a group, and of their metadata.
const (
	objectID     = 1
	objectKeys   = 2
	objectValues = 3
	objectInfo   = 4
	denseInfo    = 5
	nodeLat      = 8
	nodeLon      = 9
	denseTags    = 10
	wayNodes     = 8
	wayLat       = 9
	wayLon       = 10
	memberRoles  = 8
	memberIDs    = 9
	memberTypes  = 10
	infoVersion  = 1
	infoVisible  = 6
)

// pbfBlock is what the objects of a block share.
type pbfBlock struct {
	message
	extract *extract
	strings []string
	// A coordinate, in nanodegrees, is its offset plus its value times the granularity.
	granularity, latOffset, lonOffset float64
}

func (e *extract) addBlock(data message) error {
	b := pbfBlock{
		message:     data,
		extract:     e,
		granularity: float64(data.number(blockGranularity, 100)),
		latOffset:   float64(int64(data.number(blockLat, 0))),
		lonOffset:   float64(int64(data.number(blockLon, 0))),
	}
	for table := range data.each(blockStrings) {
		for text := range table.each(1) {
			b.strings = append(b.strings, string(text.data))
		}
	}
	var err error
	for group := range data.each(blockGroups) {
		for node := range group.each(groupNodes) { // a plain node has the fields of dense nodes, but for its tags
			err = cmp.Or(err, b.addNodes(node, objectInfo, func() tagList { return b.tags(node) }))
		}
		for dense := range group.each(groupDense) {
			err = cmp.Or(err, b.addNodes(dense, denseInfo, b.denseTags(dense.numbers(denseTags))))
		}
		for way := range group.each(groupWays) {
			err = cmp.Or(err, b.addWay(way))
		}
		for relation := range group.each(groupRelations) {
			err = cmp.Or(err, b.addRelation(relation))
		}
	}
	return cmp.Or(b.err(), err)
}

func (b *pbfBlock) place(lat, lon int64) roads.Node {
	return roads.Node{
		Lat: 1e-9 * (b.latOffset + b.granularity*float64(lat)),
		Lon: 1e-9 * (b.lonOffset + b.granularity*float64(lon)),
	}
}

// metadata has the version and the visibility of each of some objects, if the file gives them.
type metadata struct{ versions, visible []uint64 }

func readMetadata(objects message, field protowire.Number) (m metadata) {
	for info := range objects.each(field) {
		m = metadata{info.numbers(infoVersion), info.numbers(infoVisible)}
	}
	return m
}

func (m metadata) fill(o *object, n int) {
	if n < len(m.versions) {
		o.version = int64(m.versions[n])
	}
	o.deleted = n < len(m.visible) && m.visible[n] == 0
}

func (b *pbfBlock) addNodes(nodes message, infoField protowire.Number, nextTags func() tagList) error {
	ids := nodes.deltaCoded(objectID)
	lats := nodes.deltaCoded(nodeLat)
	lons := nodes.deltaCoded(nodeLon)
	if len(lats) != len(ids) || len(lons) != len(ids) {
		return errDamaged
	}
	info := readMetadata(nodes, infoField)
	for n, id := range ids {
		o := object{kind: nodeObject, id: id, tags: nextTags(), at: b.place(lats[n], lons[n]), located: true}
		info.fill(&o, n)
		if err := b.extract.add(&o); err != nil {
			return err
		}
	}
	return nil
}

func (b *pbfBlock) newObject(kind objectKind, data message) *object {
	o := &object{kind: kind, id: int64(data.number(objectID, 0)), tags: b.tags(data)}
	readMetadata(data, objectInfo).fill(o, 0)
	return o
}

func (b *pbfBlock) addWay(data message) error {
	o := b.newObject(wayObject, data)
	lats := data.deltaCoded(wayLat)
	lons := data.deltaCoded(wayLon)
	for n, id := range data.deltaCoded(wayNodes) {
		node := wayNode{id: id}
		if n < min(len(lats), len(lons)) {
			// A place that the writer did not know is off the globe, or 0, 0.
			node.at = b.place(lats[n], lons[n])
			node.located = node.at.Valid() && node.at != roads.Node{}
		}
		o.nodes = append(o.nodes, node)
	}
	return b.extract.add(o)
}

func (b *pbfBlock) addRelation(data message) error {
	o := b.newObject(relationObject, data)
	kinds := []objectKind{nodeObject, wayObject, relationObject}
	ids := data.deltaCoded(memberIDs)
	roles := data.numbers(memberRoles)
	types := data.numbers(memberTypes)
	if len(roles) != len(ids) || len(types) != len(ids) {
		return errDamaged
	}
	for n, id := range ids {
		if types[n] >= uint64(len(kinds)) {
			return errDamaged
		}
		o.members = append(o.members, member{kinds[types[n]], id, b.text(roles[n])})
	}
	return b.extract.add(o)
}

func (b *pbfBlock) tags(data message) (tags tagList) {
	keys := data.numbers(objectKeys)
	values := data.numbers(objectValues)
	if len(keys) != len(values) {
		*b.damaged = true
		return nil
	}
	for n, key := range keys {
		tags = append(tags, tag{key: b.text(key), value: b.text(values[n])})
	}
	return tags
}

// denseTags gives each node's tags in turn, from a list of keys and values with a 0 after each node's.
func (b *pbfBlock) denseTags(list []uint64) func() tagList {
	return func() (tags tagList) {
		for ; len(list) > 1 && list[0] != 0; list = list[2:] {
			tags = append(tags, tag{key: b.text(list[0]), value: b.text(list[1])})
		}
		list = list[min(1, len(list)):]
		return tags
	}
}

// text returns an entry of the block's table of strings.
func (b *pbfBlock) text(index uint64) string {
	if index >= uint64(len(b.strings)) {
		*b.damaged = true
		return ""
	}
	return b.strings[index]
}
