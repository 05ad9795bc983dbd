package osmmap

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// readXML goes token by token. The scanner of paulmach/osm drops the marks of deletion and Overpass's remarks.
func (e *extract) readXML(ctx context.Context, s *input.Stream) error {
	text, err := s.XML()
	if err != nil {
		return err
	}
	r := xmlReader{extract: e, decoder: xml.NewDecoder(text)}
	for ctx.Err() == nil {
		token, err := r.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		var mistake error
		switch token := token.(type) {
		case xml.StartElement:
			mistake = r.begin(token)
		case xml.EndElement:
			mistake = r.end(token)
		}
		if err := errors.Join(err, r.err); err != nil {
			return s.XMLError(err)
		}
		if mistake != nil {
			return s.Errorf("%v", mistake)
		}
	}
	return ctx.Err()
}

type xmlReader struct {
	extract *extract
	decoder *xml.Decoder
	object  object
	// err is a failure to read a number or a text.
	err error
}

func (r *xmlReader) begin(element xml.StartElement) error {
	o := &r.object
	attribute := func(name string) string {
		for _, a := range element.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch element.Name.Local {
	case "node", "way", "relation":
		*o = object{kind: objectKind(element.Name.Local), tags: o.tags[:0], nodes: o.nodes[:0], members: o.members[:0]}
		o.id = r.integer(attribute("id"))
		o.version = r.integer(attribute("version"))
		o.deleted = attribute("visible") == "false" || attribute("action") == "delete"
		o.at, o.located = r.place(attribute("lat"), attribute("lon"))
	case "tag":
		o.tags = append(o.tags, tag{key: attribute("k"), value: attribute("v")})
	case "nd":
		n := wayNode{id: r.integer(attribute("ref"))}
		n.at, n.located = r.place(attribute("lat"), attribute("lon"))
		n.located = n.located && (n.at != roads.Node{} || n.id == 0) // some exports write an unknown place as 0, 0
		o.nodes = append(o.nodes, n)
	case "member":
		kind := objectKind(attribute("type"))
		o.members = append(o.members, member{kind, r.integer(attribute("ref")), attribute("role")})
	case "remark":
		var remark string
		r.err = r.decoder.DecodeElement(&remark, &element)
		return vetRemark(remark)
	case "osmChange":
		return errors.New("this is a list of changes to a map, not a map")
	}
	return nil
}

func (r *xmlReader) end(element xml.EndElement) error {
	if element.Name.Local != string(r.object.kind) {
		return nil
	}
	return r.extract.add(&r.object)
}

// integer returns 0 for an attribute that is absent.
func (r *xmlReader) integer(text string) int64 {
	if text == "" {
		return 0
	}
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		r.err = err
	}
	return n
}

func (r *xmlReader) place(lat, lon string) (at roads.Node, located bool) {
	if lat == "" && lon == "" {
		return at, false
	}
	degrees := func(text string) float64 {
		x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			r.err = err
		}
		return x
	}
	return roads.Node{Lat: degrees(lat), Lon: degrees(lon)}, true
}
