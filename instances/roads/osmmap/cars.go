package osmmap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/osm"

	"github.com/carona/carona/instances/roads"
)

// usualKMH has each kind of highway that is for cars, and its speed if the map gives no limit.
var usualKMH = map[string]float64{
	"motorway": 100, "motorway_link": 50, "trunk": 70, "trunk_link": 40, "primary": 50, "primary_link": 35,
	"secondary": 40, "secondary_link": 30, "tertiary": 35, "tertiary_link": 25,
	"unclassified": 30, "road": 25, "residential": 25, "living_street": 10, "service": 15,
}

const (
	// trackKMH is for a track, which is used only if its tags let cars in.
	trackKMH = 15
	// ferryKMH is for a ferry that has no duration, and allows for the wait.
	ferryKMH = 5

	// A car needs this much room, in metres.
	carWidth  = 1.9
	carHeight = 1.8
)

// carKeys are the keys of access that bind a car, most specific first.
var carKeys = []string{"motorcar", "motor_vehicle", "vehicle", "access"}

// access says who may pass, from the freest to the strictest.
type access uint8

const (
	open access = iota
	// localOnly admits those who are bound for a place there, and no through traffic.
	localOnly
	closed
)

// road is what the tags of a way mean for a car.
type road struct {
	name, kind string
	// forwardKMH or backwardKMH is 0 if the road is one-way.
	forwardKMH, backwardKMH float64
	// seconds is the time for the whole of a ferry, or 0.
	seconds    float64
	access     access
	timed      []roads.AccessRule
	noStopping bool
	toll       bool
}

// classifyRoad returns nil for a way that is not of a kind for cars.
func classifyRoad(tags osm.Tags) *road {
	kind, usual := roadKind(tags)
	if usual == 0 || tags.Find("area") == "yes" {
		return nil
	}
	motorway := strings.HasPrefix(kind, "motorway")
	r := &road{
		name:       cmp.Or(tags.Find("name"), tags.Find("ref")),
		kind:       kind,
		timed:      timedAccess(tags),
		noStopping: motorway || kind == "ferry" || tags.Find("motorroad") == "yes" || tags.Find("tunnel") == "yes",
		toll:       tags.Find("toll") == "yes",
	}
	if kind == "ferry" {
		r.seconds = parseDuration(tags.Find("duration"))
	}
	forward, backward := directedAccess(tags, motorway)
	r.access = min(forward, backward)
	// A direction that is stricter than the other is left out.
	if forward == r.access {
		r.forwardKMH = cmp.Or(parseSpeed(tags.Find("maxspeed:forward")), parseSpeed(tags.Find("maxspeed")), usual)
	}
	if backward == r.access {
		r.backwardKMH = cmp.Or(parseSpeed(tags.Find("maxspeed:backward")), parseSpeed(tags.Find("maxspeed")), usual)
	}
	r.access = max(r.access, serviceAccess(tags), physicalAccess(tags))
	return r
}

// roadKind returns the kind of a way and its usual speed, which is 0 if the way is not for cars.
func roadKind(tags osm.Tags) (kind string, kmh float64) {
	kind = tags.Find("highway")
	level, tagged := carAccess(tags, "")
	switch route := tags.Find("route"); {
	case route == "ferry" || route == "shuttle_train":
		// A ferry that names walkers or cyclists, and not cars, is taken to be for them alone.
		forOthers := tags.HasTag("foot") || tags.HasTag("bicycle")
		if level != closed && (tagged || !forOthers || usualKMH[tags.Find("ferry")] > 0) {
			return "ferry", ferryKMH
		}
		return kind, 0
	case kind == "track" && tagged && level != closed:
		return kind, trackKMH
	}
	return kind, usualKMH[kind]
}

// carAccess goes by the most specific tag that there is, and reports whether there is one.
func carAccess(tags osm.Tags, direction string) (level access, tagged bool) {
	for _, key := range carKeys {
		if value := cmp.Or(tags.Find(key+direction), tags.Find(key)); value != "" {
			return parseAccess(value), true
		}
	}
	return open, false
}

// parseAccess returns the freest of a list of values.
func parseAccess(values string) access {
	level := closed
	for value := range strings.SplitSeq(values, ";") {
		switch strings.TrimSpace(value) {
		case "yes", "permissive", "designated", "discouraged", "unknown":
			level = open
		case "private", "destination", "customers", "delivery", "permit", "residents":
			level = min(level, localOnly)
		}
	}
	return level
}

func directedAccess(tags osm.Tags, motorway bool) (forward, backward access) {
	forward, _ = carAccess(tags, ":forward")
	backward, _ = carAccess(tags, ":backward")
	switch cmp.Or(tags.Find("oneway:motorcar"), tags.Find("oneway:motor_vehicle"), tags.Find("oneway")) {
	case "yes", "true", "1":
		return forward, closed
	case "-1", "reverse":
		return closed, backward
	case "no", "false", "0", "alternating":
		return forward, backward
	case "reversible": // the map does not say which way it runs at which hour
		return closed, closed
	}
	if junction := tags.Find("junction"); motorway || junction == "roundabout" || junction == "circular" {
		return forward, closed
	}
	return forward, backward
}

func serviceAccess(tags osm.Tags) access {
	switch tags.Find("service") {
	case "emergency_access":
		return closed
	case "driveway", "parking_aisle", "parking", "alley", "drive-through":
		return localOnly
	}
	return open
}

// physicalAccess is closed for a way or a node that is too narrow, too low, too rough or dug up.
func physicalAccess(tags osm.Tags) access {
	below := func(key string, needed float64) bool {
		limit := cmp.Or(parseMetres(tags.Find(key)), parseMetres(tags.Find(key+":physical")))
		return limit > 0 && limit < needed
	}
	impassable := tags.Find("smoothness") == "impassable" || tags.Find("impassable") == "yes"
	roadworks := !slices.Contains([]string{"", "no", "minor", "widening"}, tags.Find("construction"))
	if impassable || roadworks || below("maxwidth", carWidth) || below("maxheight", carHeight) {
		return closed
	}
	return open
}

// timedAccess returns the rules of the conditional tags. A plain tag overrides the conditions of less specific keys.
func timedAccess(tags osm.Tags) (rules []roads.AccessRule) {
	for _, key := range carKeys {
		for _, c := range parseConditional(tags.Find(key + ":conditional")) {
			if level := parseAccess(c.value); level != open {
				rules = append(rules, roads.AccessRule{Closed: level == closed, Hours: c.hours})
			}
		}
		if tags.HasTag(key) {
			break
		}
	}
	return rules
}

// barrier is what a node does to those who would pass it.
type barrier struct {
	cars        access
	stopsWalker bool
}

var (
	gateKinds     = regexp.MustCompile(`^(lift_|swing_|sliding_|hampshire_)?gate$`)
	passableKinds = []string{
		"no", "cattle_grid", "border_control", "toll_booth", "entrance", "sally_port", "arch", "height_restrictor",
	}
)

func classifyBarrier(tags osm.Tags) barrier {
	kind := tags.Find("barrier")
	if kind == "" {
		return barrier{}
	}
	return barrier{cars: max(barrierAccess(kind, tags), physicalAccess(tags)), stopsWalker: stopsWalker(kind, tags)}
}

func barrierAccess(kind string, tags osm.Tags) access {
	if level, tagged := carAccess(tags, ""); tagged {
		return level
	}
	kerb := tags.Find("kerb")
	switch {
	case slices.Contains(passableKinds, kind):
		return open
	case kind == "kerb" && (kerb == "lowered" || kerb == "flush" || tags.Find("highway") == "crossing"):
		return open
	case gateKinds.MatchString(kind) || tags.Find("bollard") == "rising":
		return localOnly
	}
	return closed
}
