package osmmap_test

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
)

func field(number protowire.Number, content ...string) string {
	return string(protowire.AppendString(protowire.AppendTag(nil, number, protowire.BytesType), strings.Join(content, "")))
}

func whole(number protowire.Number, x uint64) string {
	return string(protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), x))
}

func signed(number protowire.Number, xs ...int64) string {
	var packed []byte
	for _, x := range xs {
		packed = protowire.AppendVarint(packed, protowire.EncodeZigZag(x))
	}
	return field(number, string(packed))
}

func framed(kind, blob string) string {
	header := field(1, kind) + whole(3, uint64(len(blob)))
	return string(binary.BigEndian.AppendUint32(nil, uint32(len(header)))) + header + blob
}

// pbfBlock frames some data without compression.
func pbfBlock(kind, data string) string { return framed(kind, field(1, data)) }

func deflated(data string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	testkit.Must(w.Write([]byte(data)))
	w.Close()
	return framed("OSMData", field(3, packed.String()))
}

var (
	pbfHeader = pbfBlock("OSMHeader", field(4, "OsmSchema-V0.6"))
	// pbfStreet has two dense nodes, a plain one, and a way through all three.
	pbfStreet = field(1, field(1), field(1, "highway"), field(1, "residential")) +
		field(2, field(2, signed(1, 1, 1), signed(8, 100_000, 0), signed(9, -10_000, -10_000), field(10, "\x00\x00"))) +
		field(2, field(1, whole(1, 6), whole(8, 220_000), whole(9, 59_999))) +
		field(2, field(3, whole(1, 1), field(2, "\x01"), field(3, "\x02"), signed(8, 1, 1, 1)))
)

func TestPBFGivesTheSameGraphAsXML(t *testing.T) {
	want := testkit.Must(open(t, `<osm><node id="1" lat="0.01" lon="-0.001"/>
<node id="2" lat="0.01" lon="-0.002"/><node id="3" lat="0.011" lon="-0.003"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way></osm>`))
	for _, block := range []string{pbfBlock("OSMData", pbfStreet), deflated(pbfStreet)} {
		if got, err := open(t, pbfHeader+block); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
}

func TestPBFThatExpandsWithoutEndIsRefused(t *testing.T) {
	for size, want := range map[int]string{1 << 20: "100 times its size", 40 << 20: "limit of 32 MiB"} {
		block := deflated(field(99, strings.Repeat("\x00", size)))
		if _, err := open(t, pbfHeader+strings.Repeat(block, 100)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzPBF(f *testing.F) {
	f.Add(pbfStreet, deflated(pbfStreet))
	path := filepath.Join(f.TempDir(), "map")
	f.Fuzz(func(t *testing.T, block, rest string) {
		if err := os.WriteFile(path, []byte(pbfHeader+pbfBlock("OSMData", block)+rest), 0o600); err != nil {
			t.Fatal(err)
		}
		g, err := osmmap.Open(t.Context(), path)
		if err != nil && !strings.HasPrefix(err.Error(), path) || err == nil && g.NumArcs() == 0 {
			t.Errorf("%+v, %v", g, err)
		}
	})
}
