package location

import (
	"errors"
	"net/url"
	"regexp"
	"strings"

	"github.com/carona/carona/instances/roads"
)

const signed = `(-?\d+(?:\.\d+)?)`

var (
	linkStart = regexp.MustCompile(`(?i)^(https?://|geo:|(www\.|maps\.)[a-z.]+/|(goo\.gl|osm\.org|google\.[a-z.]+)/)`)
	geoURI    = regexp.MustCompile(`(?i)^geo:` + signed + `, ?` + signed)
	// googlePin is the place itself in a link of Google Maps. If there are several, the last is the one that is shown.
	googlePin = regexp.MustCompile(`.*!3d` + signed + `!4d` + signed)
	// googlePath is what was searched for, which may be coordinates or a plus code.
	googlePath = regexp.MustCompile(`/maps/(?:place|search)/([^/]+)`)
	// The views give the middle of the screen, and how far it was zoomed in. Google's satellite view has metres instead.
	googleView = regexp.MustCompile(`@` + signed + `,` + signed + `(?:,([\d.]+)([zm]))?`)
	osmView    = regexp.MustCompile(`map=([\d.]+)/` + signed + `/` + signed)
)

// placeParameters are the parameters in which map sites take a place.
var placeParameters = []string{"q", "query", "destination", "daddr", "coordinate", "ll"}

// A view must show about a kilometre or less for its middle to stand for a home.
const (
	minViewZoom   = 16
	maxViewMetres = 1500
)

func isLink(text string) bool { return linkStart.MatchString(text) }

// parseLink prefers a marker to the middle of the view. It never follows the link.
func parseLink(text string) (roads.Node, error) {
	if strings.Contains(text, "/maps/dir/") && !strings.Contains(text, "destination=") ||
		strings.Contains(text, "/directions") {
		return roads.Node{}, errors.New("this link is to a route; share the link of the place itself")
	}
	if pin := googlePin.FindStringSubmatch(text); pin != nil {
		return pairOf(pin[1], pin[2])
	}
	address, _, _ := strings.Cut(text, "#")
	path, rawQuery, _ := strings.Cut(address, "?")
	query, _ := url.ParseQuery(strings.ReplaceAll(rawQuery, ";", "&")) // a parameter that is damaged is left out
	if query.Has("mlat") {
		return pairOf(query.Get("mlat"), query.Get("mlon"))
	}
	var mentions []string
	for _, name := range placeParameters {
		mention, _, _ := strings.Cut(query.Get(name), "(") // a label may follow
		mentions = append(mentions, strings.TrimPrefix(mention, "loc:"))
	}
	if found := googlePath.FindStringSubmatch(path); found != nil {
		mention, _ := url.QueryUnescape(found[1])
		mentions = append(mentions, mention)
	}
	for _, mention := range mentions {
		if code, _, ok := CutPlusCode(mention); ok && !code.IsShort() {
			return code.Centre(roads.Node{})
		}
		if place, err := parsePair(mention); err == nil {
			return place, nil
		}
	}
	// In geo:0,0?q=... the zeros stand for no place.
	if geo := geoURI.FindStringSubmatch(text); geo != nil && (parseDecimal(geo[1]) != 0 || parseDecimal(geo[2]) != 0) {
		return pairOf(geo[1], geo[2])
	}
	return parseView(text)
}

func parseView(link string) (roads.Node, error) {
	errWide := errors.New("this link has no marker, and its view is too wide to show a home; " +
		"drop a pin, and copy its coordinates")
	if view := osmView.FindStringSubmatch(link); view != nil {
		if parseDecimal(view[1]) < minViewZoom {
			return roads.Node{}, errWide
		}
		return pairOf(view[2], view[3])
	}
	view := googleView.FindStringSubmatch(link)
	if view == nil {
		return roads.Node{}, errors.New("this link holds no coordinates, as a shortened one does not; " +
			"open it, and copy the long link or the coordinates")
	}
	scale := parseDecimal(view[3])
	if view[4] == "z" && scale < minViewZoom || view[4] == "m" && scale > maxViewMetres {
		return roads.Node{}, errWide
	}
	return pairOf(view[1], view[2])
}
