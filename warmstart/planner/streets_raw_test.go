package planner_test

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/binary"
	"encoding/xml"
	"io"
	"os"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

// rawMap is an extract as the tests read it, with none of the importer's code.
type rawMap struct {
	nodes     map[int64]roads.Node
	barriers  map[int64]bool
	ways      map[int64]rawWay
	relations map[int64]*rawRelation
}

type rawWay struct {
	id    int64
	nodes []int64
	tags  map[string]string
}

type rawRelation struct {
	tags     map[string]string
	ways     map[string][]int64 // by role
	viaNodes []int64
}

func (m *rawMap) newRelation(id int64, tags map[string]string) *rawRelation {
	m.relations[id] = &rawRelation{tags: tags, ways: map[string][]int64{}}
	return m.relations[id]
}

func (r *rawRelation) addMember(id int64, isWay bool, role string) {
	if isWay {
		r.ways[role] = append(r.ways[role], id)
	} else if role == "via" {
		r.viaNodes = append(r.viaNodes, id)
	}
}

// readRawMap reads PBF, or XML that is compressed by gzip.
func readRawMap(path string) *rawMap {
	m := &rawMap{map[int64]roads.Node{}, map[int64]bool{}, map[int64]rawWay{}, map[int64]*rawRelation{}}
	data := testkit.Must(os.ReadFile(path))
	if strings.HasSuffix(path, ".pbf") {
		m.readPBF(data)
		return m
	}
	var all struct {
		Nodes     []xmlObject `xml:"node"`
		Ways      []xmlObject `xml:"way"`
		Relations []xmlObject `xml:"relation"`
	}
	if err := xml.NewDecoder(testkit.Must(gzip.NewReader(bytes.NewReader(data)))).Decode(&all); err != nil {
		panic(err)
	}
	for _, n := range all.Nodes {
		m.nodes[n.ID] = roads.Node{Lat: n.Lat, Lon: n.Lon}
		m.barriers[n.ID] = n.tagMap()["barrier"] != ""
	}
	for _, w := range all.Ways {
		way := rawWay{id: w.ID, tags: w.tagMap()}
		for _, n := range w.Nodes {
			way.nodes = append(way.nodes, n.Ref)
		}
		m.ways[way.id] = way
	}
	for _, r := range all.Relations {
		relation := m.newRelation(r.ID, r.tagMap())
		for _, member := range r.Members {
			relation.addMember(member.Ref, member.Type == "way", member.Role)
		}
	}
	return m
}

type xmlObject struct {
	ID      int64      `xml:"id,attr"`
	Lat     float64    `xml:"lat,attr"`
	Lon     float64    `xml:"lon,attr"`
	Tags    []xmlChild `xml:"tag"`
	Nodes   []xmlChild `xml:"nd"`
	Members []xmlChild `xml:"member"`
}

type xmlChild struct {
	Key   string `xml:"k,attr"`
	Value string `xml:"v,attr"`
	Ref   int64  `xml:"ref,attr"`
	Type  string `xml:"type,attr"`
	Role  string `xml:"role,attr"`
}

func (o xmlObject) tagMap() map[string]string {
	tags := map[string]string{}
	for _, tag := range o.Tags {
		tags[tag.Key] = tag.Value
	}
	return tags
}

// protoFields has the contents of a Protocol Buffers message, by the number of the field.
type protoFields map[protowire.Number][][]byte

func parseProto(data []byte) protoFields {
	fields := protoFields{}
	for len(data) > 0 {
		number, kind, length := protowire.ConsumeField(data)
		_, _, tag := protowire.ConsumeTag(data)
		content := data[tag:length]
		if kind == protowire.BytesType {
			content, _ = protowire.ConsumeBytes(content)
		}
		fields[number] = append(fields[number], content)
		data = data[length:]
	}
	return fields
}

func (f protoFields) numbers(field protowire.Number) (numbers []int64) {
	for data := bytes.Join(f[field], nil); len(data) > 0; {
		x, length := protowire.ConsumeVarint(data)
		numbers = append(numbers, int64(x))
		data = data[length:]
	}
	return numbers
}

func (f protoFields) deltas(field protowire.Number) []int64 {
	numbers := f.numbers(field)
	var sum int64
	for n, x := range numbers {
		sum += protowire.DecodeZigZag(uint64(x))
		numbers[n] = sum
	}
	return numbers
}

// readPBF takes files with dense nodes and the usual granularity. Its field numbers are those of osmformat.proto.
func (m *rawMap) readPBF(data []byte) {
	for len(data) > 0 {
		headerEnd := 4 + int64(binary.BigEndian.Uint32(data))
		header := parseProto(data[4:headerEnd])
		blobEnd := headerEnd + header.numbers(3)[0]
		packed := parseProto(data[headerEnd:blobEnd])[3][0]
		data = data[blobEnd:]
		if string(header[1][0]) == "OSMData" {
			m.readBlock(parseProto(testkit.Must(io.ReadAll(testkit.Must(zlib.NewReader(bytes.NewReader(packed)))))))
		}
	}
}

func (m *rawMap) readBlock(block protoFields) {
	texts := parseProto(block[1][0])[1]
	tagsOf := func(object protoFields) map[string]string {
		tags, values := map[string]string{}, object.numbers(3)
		for n, key := range object.numbers(2) {
			tags[string(texts[key])] = string(texts[values[n]])
		}
		return tags
	}
	for _, data := range block[2] {
		group := parseProto(data)
		for _, data := range group[2] {
			m.readDenseNodes(parseProto(data), texts)
		}
		for _, data := range group[3] {
			way := parseProto(data)
			m.ways[way.numbers(1)[0]] = rawWay{way.numbers(1)[0], way.deltas(8), tagsOf(way)}
		}
		for _, data := range group[4] {
			fields := parseProto(data)
			relation := m.newRelation(fields.numbers(1)[0], tagsOf(fields))
			roles, kinds := fields.numbers(8), fields.numbers(10)
			for n, id := range fields.deltas(9) {
				relation.addMember(id, kinds[n] == 1, string(texts[roles[n]]))
			}
		}
	}
}

func (m *rawMap) readDenseNodes(dense protoFields, texts [][]byte) {
	lats, lons := dense.deltas(8), dense.deltas(9)
	tags := dense.numbers(10)
	for n, id := range dense.deltas(1) {
		m.nodes[id] = roads.Node{Lat: float64(lats[n]) / 1e7, Lon: float64(lons[n]) / 1e7}
		for ; len(tags) > 1 && tags[0] != 0; tags = tags[2:] {
			m.barriers[id] = m.barriers[id] || string(texts[tags[0]]) == "barrier"
		}
		tags = tags[min(1, len(tags)):]
	}
}
