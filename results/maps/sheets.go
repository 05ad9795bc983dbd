package maps

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/results"
)

// Sheet is the page of one car or shuttle.
type Sheet struct {
	// Name is that of its file, like "03-ana-reis.html". It has only digits, hyphens and the letters a to z.
	Name string
	HTML []byte
}

// sheetPage is what a vehicle's page shows. It must hold nothing of the plan that names or places anyone else.
type sheetPage struct {
	heading
	Name, Colour string
	Trips        []sheetTrip
}

type sheetTrip struct {
	tripCard
	// From and To are the ends of the trip, and FromName and ToName what they are called.
	From, To         results.Place
	FromName, ToName string
	Links            []routeLink
	View             view
	Water            water
	Layers           []layer
}

// routeLink opens a part, counted from 1, of the directions for a trip.
type routeLink struct {
	Part, Parts int
	URL         string
}

const (
	// sheetWidth is about that of a vehicle's map in pixels, and sheetAspect is its width over its height.
	sheetWidth  = 380
	sheetAspect = 4.0 / 3
	// nearStopMetres is how far from a stop the minor streets are drawn on a map that is wider than wideMapMetres.
	nearStopMetres = 500
	wideMapMetres  = 6000
)

// Sheets returns a small page for each car and shuttle, fit for a phone and for print. It shows that vehicle's
// people, stops and times, and no home or name from any other.
//
// Its streets are those of town, which is the map that the plan was made from. The instance's own
// graph would not do, as it has a node at everyone's home.
func (p Plan) Sheets(town *roads.Graph) ([]Sheet, error) {
	if town == nil || !town.HasCoordinates() {
		return nil, errUndrawable
	}
	d, err := p.draw()
	if err != nil {
		return nil, err
	}
	t, err := d.templates()
	if err != nil {
		return nil, err
	}
	streets, waters := d.streetLines(town), d.waterLines()
	digits := max(len(strconv.Itoa(len(d.vehicles))), 2)
	var sheets []Sheet
	for vehicle := range d.vehicles {
		c, _ := d.card(vehicle)
		shown := sheetPage{heading: d.heading(), Name: c.Name, Colour: c.Colour}
		for _, trip := range c.Trips {
			shown.Trips = append(shown.Trips, d.sheetTrip(trip, streets, waters))
		}
		var text bytes.Buffer
		if err := t.ExecuteTemplate(&text, "sheet.html", shown); err != nil {
			return nil, err
		}
		sheets = append(sheets, Sheet{fmt.Sprintf("%0*d%s.html", digits, c.Number, slug(c.Name)), text.Bytes()})
	}
	return sheets, nil
}

func (d *drawing) sheetTrip(c tripCard, streets []streetLine, waters []waterLine) sheetTrip {
	t := sheetTrip{tripCard: c, From: c.Trip.Start, To: d.overview.Destination, ToName: d.destinationName()}
	t.FromName = t.From.In(d.Language)
	if c.Homeward && c.Trip.End != nil {
		t.FromName = d.destinationName()
		t.To = *c.Trip.End
		t.ToName = t.To.In(d.Language)
	}
	places := []results.Place{t.From}
	nearStops := []box{boxOf(c.Start).padded(nearStopMetres, 0), boxOf(c.End).padded(nearStopMetres, 0)}
	for _, h := range c.Halts {
		places = append(places, h.Place)
		nearStops = append(nearStops, boxOf(h.At).padded(nearStopMetres, 0))
	}
	links := routeLinks(append(places, t.To))
	for n, link := range links {
		t.Links = append(t.Links, routeLink{n + 1, len(links), link})
	}
	frame := c.extent.padded(80, 0.1).shaped(sheetAspect)
	t.View = frame.across(sheetWidth)
	t.Water = waterWithin(waters, frame)
	t.Layers = layersOf(linesWhere(streets, func(line streetLine) bool {
		if !line.extent.meets(frame) {
			return false
		}
		return frame.side() <= wideMapMetres || line.class >= throughRoad ||
			slices.ContainsFunc(nearStops, line.extent.meets)
	}))
	return t
}

// slug writes each word of a name after a hyphen, in the letters and digits that any file system takes.
func slug(name string) string {
	const mostBytes = 40
	bare := strings.Map(func(r rune) rune {
		r = unicode.ToLower(r)
		switch {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			return r
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return ' '
	}, norm.NFD.String(name))
	text := "-" + strings.Join(strings.Fields(bare), "-")
	return strings.TrimRight(text[:min(len(text), mostBytes)], "-")
}
