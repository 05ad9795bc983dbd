package osmmap

import (
	"context"
	"math"

	"github.com/carona/carona/internal/input"
)

// readOverpassJSON reads the JSON of Overpass, or of OpenStreetMap's own API.
func (e *extract) readOverpassJSON(ctx context.Context, s *input.Stream) error {
	file, err := input.Read(s, s.Name)
	if err != nil {
		return err
	}
	j := file.JSON()
	fail := func(err error) {
		if err != nil {
			j.Failf("%v", err)
		}
	}
	j.OpenObject(
		input.Field{Name: "remark", Read: func() { fail(vetRemark(j.Text())) }},
		input.Field{Name: "elements", Required: true, Read: func() {
			j.List(math.MaxInt32, func(int) {
				fail(e.add(readElement(j)))
				fail(ctx.Err())
			})
		}},
	)
	return j.Finish()
}

func readElement(j *input.JSON) *object {
	o := &object{}
	// A way's "nodes" and its "geometry" are lists of the same nodes, and either may be absent.
	nodeAt := func(i int) *wayNode {
		if i == len(o.nodes) {
			o.nodes = append(o.nodes, wayNode{})
		}
		return &o.nodes[i]
	}
	j.OpenObject(
		input.Field{Name: "type", Required: true, Read: func() { o.kind = objectKind(j.Text()) }},
		input.Field{Name: "id", Read: func() { o.id = int64(j.Float()) }},
		input.Field{Name: "version", Read: func() { o.version = int64(j.Int()) }},
		input.Field{Name: "visible", Read: func() { o.deleted = !j.Bool() }},
		input.Field{Name: "lat", Read: func() { o.at.Lat, o.located = j.Float(), true }},
		input.Field{Name: "lon", Read: func() { o.at.Lon = j.Float() }},
		input.Field{Name: "tags", Read: func() {
			j.Members(func(key string) { o.tags = append(o.tags, tag{key: key, value: j.Text()}) })
		}},
		input.Field{Name: "nodes", Read: func() {
			j.List(maxMapNodes, func(i int) { nodeAt(i).id = int64(j.Float()) })
		}},
		input.Field{Name: "geometry", Read: func() {
			j.List(maxMapNodes, func(i int) { readGeometry(j, nodeAt(i)) })
		}},
		input.Field{Name: "members", Read: func() { o.members = input.Items(j, maxMapNodes, readMember) }},
	)
	return o
}

// readGeometry reads the place of a way's node, which is null if it is outside the area that was asked for.
func readGeometry(j *input.JSON, n *wayNode) {
	if j.Null() {
		return
	}
	n.located = true
	j.OpenObject(
		input.Field{Name: "lat", Required: true, Read: func() { n.at.Lat = j.Float() }},
		input.Field{Name: "lon", Required: true, Read: func() { n.at.Lon = j.Float() }},
	)
}

func readMember(j *input.JSON) (m member) {
	j.OpenObject(
		input.Field{Name: "type", Required: true, Read: func() { m.kind = objectKind(j.Text()) }},
		input.Field{Name: "ref", Required: true, Read: func() { m.id = int64(j.Float()) }},
		input.Field{Name: "role", Read: func() { m.role = j.Text() }},
	)
	return m
}
