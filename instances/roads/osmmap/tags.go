package osmmap

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"
)

// usualSpeeds has, in km/h, each kind of highway that is for cars, and its speed if it has no limit on the map.
var usualSpeeds = map[string]float64{
	"motorway": 100, "motorway_link": 50, "trunk": 70, "trunk_link": 40, "primary": 50, "primary_link": 35,
	"secondary": 40, "secondary_link": 30, "tertiary": 35, "tertiary_link": 25,
	"unclassified": 30, "road": 25, "residential": 25, "living_street": 10, "service": 15,
}

// trackSpeed is for a track, which is used only if its tags let cars in.
const trackSpeed = 15

// road is what the tags of a way mean for a car. A speed of 0 closes a direction.
type road struct {
	name, kind        string
	forward, backward float64
	noStopping        bool
}

func classify(tags osm.Tags) (r road, drivable bool) {
	r.kind, r.name = tags.Find("highway"), cmp.Or(tags.Find("name"), tags.Find("ref"))
	usual := usualSpeeds[r.kind]
	if allowed, said := carAccess(tags, ""); r.kind == "track" && allowed && said {
		usual = trackSpeed
	}
	if usual == 0 || tags.Find("area") == "yes" || tags.Find("service") == "emergency_access" {
		return r, false
	}
	motorway := strings.HasPrefix(r.kind, "motorway")
	r.noStopping = motorway || tags.Find("motorroad") == "yes" || tags.Find("tunnel") == "yes"
	forward, backward := directions(tags, motorway)
	if allowed, _ := carAccess(tags, ":forward"); forward && allowed {
		r.forward = cmp.Or(speedLimit(tags.Find("maxspeed:forward")), speedLimit(tags.Find("maxspeed")), usual)
	}
	if allowed, _ := carAccess(tags, ":backward"); backward && allowed {
		r.backward = cmp.Or(speedLimit(tags.Find("maxspeed:backward")), speedLimit(tags.Find("maxspeed")), usual)
	}
	return r, r.forward > 0 || r.backward > 0
}

// carAccess goes by the most specific tag that there is, and reports whether there is one.
func carAccess(tags osm.Tags, direction string) (allowed, said bool) {
	for _, key := range []string{"motorcar", "motor_vehicle", "vehicle", "access"} {
		if value := cmp.Or(tags.Find(key+direction), tags.Find(key)); value != "" {
			return slices.ContainsFunc(strings.Split(value, ";"), admitsCars), true
		}
	}
	return true, false
}

func admitsCars(access string) bool {
	return slices.Contains([]string{"yes", "permissive", "designated", "destination", "customers", "discouraged", "unknown"}, strings.TrimSpace(access))
}

func directions(tags osm.Tags, motorway bool) (forward, backward bool) {
	switch cmp.Or(tags.Find("oneway:motorcar"), tags.Find("oneway:motor_vehicle"), tags.Find("oneway")) {
	case "yes", "true", "1":
		return true, false
	case "-1", "reverse":
		return false, true
	case "no", "false", "0", "alternating":
		return true, true
	case "reversible": // which way depends on the hour
		return false, false
	}
	junction := tags.Find("junction")
	return true, !motorway && junction != "roundabout" && junction != "circular"
}

var speedText = regexp.MustCompile(`^(\d{1,3}(?:\.\d+)?)\s*(mph|knots|km/h|kmh|kph)?(?:[;|].*)?$`)

// speedLimit returns km/h, or 0 for a value such as "none" or "BR:urban".
func speedLimit(text string) float64 {
	if text == "walk" {
		return 6
	}
	parts := speedText.FindStringSubmatch(text)
	if parts == nil {
		return 0
	}
	speed, _ := strconv.ParseFloat(parts[1], 64) // the pattern admits only numbers
	return speed * cmp.Or(map[string]float64{"mph": 1.609344, "knots": 1.852}[parts[2]], 1)
}

// blocksCars reports whether a node is a barrier that a car can't pass.
func blocksCars(tags osm.Tags) bool {
	barrier := tags.Find("barrier")
	if barrier == "" || barrier == "no" {
		return false
	}
	if allowed, said := carAccess(tags, ""); said {
		return !allowed
	}
	return slices.Contains([]string{"block", "bollard", "bus_trap", "cycle_barrier", "jersey_barrier", "kissing_gate", "stile", "turnstile"}, barrier)
}
