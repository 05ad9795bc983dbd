package osmmap

import (
	"cmp"

	"github.com/paulmach/osm"

	"github.com/carona/carona/instances/roads"
)

// The numbers of the fields of a block, of a group, and of the objects in it.
const (
	blockStrings, blockGroups, blockGranularity, blockLat, blockLon = 1, 2, 17, 19, 20
	groupNodes, groupDense, groupWays                               = 1, 2, 3
	objectID, objectKeys, objectValues                              = 1, 2, 3
	nodeLat, nodeLon, denseTags                                     = 8, 9, 10
	wayNodes, wayLat, wayLon                                        = 8, 9, 10
)

// pbfBlock is what the objects of a block share.
type pbfBlock struct {
	message
	*extract
	strings []string
	// A coordinate is its offset plus its count of granules, in nanodegrees.
	granule, lat, lon float64
}

func (e *extract) addBlock(data message) error {
	b := pbfBlock{
		message: data, extract: e, granule: float64(data.number(blockGranularity, 100)),
		lat: float64(int64(data.number(blockLat, 0))), lon: float64(int64(data.number(blockLon, 0))),
	}
	for table := range data.each(blockStrings) {
		for text := range table.each(1) {
			b.strings = append(b.strings, string(text.data))
		}
	}
	var err error
	for group := range data.each(blockGroups) {
		for node := range group.each(groupNodes) { // it has the fields of dense nodes, but for its tags
			err = cmp.Or(err, b.addNodes(node, func() osm.Tags { return b.tags(node) }))
		}
		for dense := range group.each(groupDense) {
			err = cmp.Or(err, b.addNodes(dense, b.denseTags(dense.numbers(denseTags))))
		}
		for way := range group.each(groupWays) {
			err = cmp.Or(err, b.addOneWay(way))
		}
	}
	return cmp.Or(b.err(), err)
}

func (b *pbfBlock) place(lat, lon int64) roads.Node {
	return roads.Node{Lat: 1e-9 * (b.lat + b.granule*float64(lat)), Lon: 1e-9 * (b.lon + b.granule*float64(lon))}
}

func (b *pbfBlock) addNodes(nodes message, nextTags func() osm.Tags) error {
	ids, lats, lons := nodes.sums(objectID), nodes.sums(nodeLat), nodes.sums(nodeLon)
	if len(lats) != len(ids) || len(lons) != len(ids) {
		return errDamaged
	}
	for n, id := range ids {
		if err := b.addNode(osm.NodeID(id), b.place(lats[n], lons[n]), blocksCars(nextTags())); err != nil {
			return err
		}
	}
	return nil
}

func (b *pbfBlock) addOneWay(data message) error {
	way := &osm.Way{ID: osm.WayID(data.number(objectID, 0)), Tags: b.tags(data)}
	ids, lats, lons := data.sums(wayNodes), data.sums(wayLat), data.sums(wayLon)
	for n, id := range ids {
		node := osm.WayNode{ID: osm.NodeID(id)}
		if n < min(len(lats), len(lons)) {
			at := b.place(lats[n], lons[n])
			node.Lat, node.Lon = at.Lat, at.Lon
		}
		way.Nodes = append(way.Nodes, node)
	}
	return b.addWay(way)
}

func (b *pbfBlock) tags(object message) (tags osm.Tags) {
	keys, values := object.numbers(objectKeys), object.numbers(objectValues)
	if len(keys) != len(values) {
		*b.damaged = true
		return nil
	}
	for n, key := range keys {
		tags = append(tags, b.tag(key, values[n]))
	}
	return tags
}

// denseTags gives each node's in turn, from a list of keys and values with a 0 after each node's.
func (b *pbfBlock) denseTags(list []uint64) func() osm.Tags {
	return func() (tags osm.Tags) {
		for ; len(list) > 1 && list[0] != 0; list = list[2:] {
			tags = append(tags, b.tag(list[0], list[1]))
		}
		list = list[min(1, len(list)):]
		return tags
	}
}

func (b *pbfBlock) tag(key, value uint64) osm.Tag {
	if max(key, value) >= uint64(len(b.strings)) {
		*b.damaged = true
		return osm.Tag{}
	}
	return osm.Tag{Key: b.strings[key], Value: b.strings[value]}
}
