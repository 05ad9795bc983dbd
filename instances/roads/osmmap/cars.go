package osmmap

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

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
func classifyRoad(tags tagList) *road {
	kind, usual := roadKind(tags)
	if usual == 0 || tags.value("area") == "yes" {
		return nil
	}
	motorway := strings.HasPrefix(kind, "motorway")
	r := &road{
		name:       cmp.Or(tags.value("name"), tags.value("ref")),
		kind:       kind,
		timed:      timedAccess(tags),
		noStopping: motorway || kind == "ferry" || tags.value("motorroad") == "yes" || tags.value("tunnel") == "yes",
		toll:       tags.value("toll") == "yes",
	}
	if kind == "ferry" {
		r.seconds = parseDuration(tags.value("duration"))
	}
	forward, backward := directedAccess(tags, motorway)
	r.access = min(forward, backward)
	// A direction that is stricter than the other is left out.
	if forward == r.access {
		r.forwardKMH = cmp.Or(parseSpeed(tags.value("maxspeed:forward")), parseSpeed(tags.value("maxspeed")), usual)
	}
	if backward == r.access {
		r.backwardKMH = cmp.Or(parseSpeed(tags.value("maxspeed:backward")), parseSpeed(tags.value("maxspeed")), usual)
	}
	r.access = max(r.access, serviceAccess(tags), physicalAccess(tags))
	return r
}

// roadKind returns the kind of a way and its usual speed, which is 0 if the way is not for cars.
func roadKind(tags tagList) (kind string, kmh float64) {
	kind = tags.value("highway")
	level, tagged := carAccess(tags, "")
	switch route := tags.value("route"); {
	case route == "ferry" || route == "shuttle_train":
		// A ferry that names walkers or cyclists, and not cars, is taken to be for them alone.
		forOthers := tags.has("foot") || tags.has("bicycle")
		if level != closed && (tagged || !forOthers || usualKMH[tags.value("ferry")] > 0) {
			return "ferry", ferryKMH
		}
		return kind, 0
	case kind == "track" && tagged && level != closed:
		return kind, trackKMH
	}
	return kind, usualKMH[kind]
}

// carAccess goes by the most specific tag that there is, and reports whether there is one.
func carAccess(tags tagList, direction string) (level access, tagged bool) {
	for _, key := range carKeys {
		if value := cmp.Or(tags.value(key+direction), tags.value(key)); value != "" {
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

func directedAccess(tags tagList, motorway bool) (forward, backward access) {
	forward, _ = carAccess(tags, ":forward")
	backward, _ = carAccess(tags, ":backward")
	switch cmp.Or(tags.value("oneway:motorcar"), tags.value("oneway:motor_vehicle"), tags.value("oneway")) {
	case "yes", "true", "1":
		return forward, closed
	case "-1", "reverse":
		return closed, backward
	case "no", "false", "0", "alternating":
		return forward, backward
	case "reversible": // the map does not say which way it runs at which hour
		return closed, closed
	}
	if junction := tags.value("junction"); motorway || junction == "roundabout" || junction == "circular" {
		return forward, closed
	}
	return forward, backward
}

func serviceAccess(tags tagList) access {
	switch tags.value("service") {
	case "emergency_access":
		return closed
	case "driveway", "parking_aisle", "parking", "alley", "drive-through":
		return localOnly
	}
	return open
}

// physicalAccess is closed for a way or a node that is too narrow, too low, too rough or dug up.
func physicalAccess(tags tagList) access {
	below := func(key string, needed float64) bool {
		limit := cmp.Or(parseMetres(tags.value(key)), parseMetres(tags.value(key+":physical")))
		return limit > 0 && limit < needed
	}
	impassable := tags.value("smoothness") == "impassable" || tags.value("impassable") == "yes"
	if impassable || hasRoadworks(tags) || below("maxwidth", carWidth) || below("maxheight", carHeight) {
		return closed
	}
	return open
}

func hasRoadworks(tags tagList) bool {
	works := tags.value("construction")
	if level, tagged := carAccess(tags, ""); tagged && level == open && works == tags.value("highway") {
		return false // the road has been opened, and the tag was left from when it was being built
	}
	return !slices.Contains([]string{"", "no", "minor", "widening"}, works)
}

// timedAccess returns the rules of the conditional tags. A plain tag overrides the conditions of less specific keys.
func timedAccess(tags tagList) (rules []roads.AccessRule) {
	for _, key := range carKeys {
		for _, c := range parseConditional(tags.value(key + ":conditional")) {
			if level := parseAccess(c.value); level != open {
				rules = append(rules, roads.AccessRule{Closed: level == closed, Hours: c.hours})
			}
		}
		if tags.has(key) {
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

func classifyBarrier(tags tagList) barrier {
	kind := tags.value("barrier")
	if kind == "" {
		return barrier{}
	}
	return barrier{cars: max(barrierAccess(kind, tags), physicalAccess(tags)), stopsWalker: stopsWalker(kind, tags)}
}

func barrierAccess(kind string, tags tagList) access {
	if level, tagged := carAccess(tags, ""); tagged {
		return level
	}
	kerb := tags.value("kerb")
	switch {
	case slices.Contains(passableKinds, kind):
		return open
	case kind == "kerb" && (kerb == "lowered" || kerb == "flush" || tags.value("highway") == "crossing"):
		return open
	case gateKinds.MatchString(kind) || tags.value("bollard") == "rising":
		return localOnly
	}
	return closed
}
