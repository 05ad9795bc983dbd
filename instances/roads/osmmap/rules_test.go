package osmmap_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

// accessOf sums up the rules on the street of a block.
func accessOf(survey *roads.Survey) string {
	var rules []string
	for _, rule := range survey.Access {
		if rule.Street != 0 {
			continue
		}
		text := map[bool]string{true: "closed", false: "local"}[rule.Closed]
		for _, p := range rule.Hours {
			text += fmt.Sprintf(" %v-%v", p.From/3600, p.To/3600)
		}
		rules = append(rules, text)
	}
	return strings.Join(rules, ", ")
}

func TestTagsDecideAccess(t *testing.T) {
	const conditional = "motor_vehicle:conditional="
	for _, c := range [][3]string{
		{"access=private", "", "local"},
		{"access=permit", "", "local"},
		{"access=private,motorcar=yes", "", ""},
		{"access=agricultural", "", "closed"},
		{"service=driveway", "", "local"},
		{"maxwidth=1.2", "", "closed"},
		{"maxwidth=5'6&quot;", "", "closed"},
		{"maxwidth=2.2 m", "", ""},
		{"construction=minor", "", ""},
		{"construction=primary", "", "closed"},
		{"construction=primary,access=yes", "", ""},
		{"", "barrier=lift_gate", "local"},
		{"", "barrier=gate,access=yes", ""},
		{"toll=yes", "barrier=lift_gate", ""},
		{"", "barrier=toll_booth", ""},
		{conditional + "no @ (Mo-Fr 06:00-10:00; Sa 08:00-12:00)", "", "closed 6-10"},
		{conditional + "no @ 22:00-05:30; delivery @ (We)", "", "closed 22-29.5, local 0-24"},
		{conditional + "no @ (Sep-Jun Mo-Fr 07:00-08:00)", "", "closed 7-8"},
		{conditional + "no @ (Sa-Su); no @ wet; no @ (weight&gt;7.5); no @ (Nov-Apr)", "", ""},
		{conditional + "no @ (06:00-10:00),motorcar=yes", "", ""},
	} {
		g := testkit.Must(open(t, block("highway=primary,"+c[0], c[1])))
		if got := accessOf(g.Survey()); got != c[2] {
			t.Errorf("%q with the node %q: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestTagsDecideWhereAPersonWalks(t *testing.T) {
	// The two other ways of the block are always footways.
	for _, c := range []struct {
		street, middle      string
		footways, obstacles int
	}{
		{"highway=footway,oneway=yes", "", 1, 0},
		{"highway=primary,foot=no", "", 0, 0},
		{"highway=service,access=private", "", 0, 0},
		{"highway=cycleway", "", 0, 0},
		{"highway=cycleway,foot=designated", "", 1, 0},
		{"highway=path,sac_scale=alpine_hiking", "", 0, 0},
		{"highway=motorway,foot=yes", "", 0, 1},
		{"highway=motorway,bridge=yes", "", 0, 0},
		{"waterway=river", "", 0, 1},
		{"highway=footway", "barrier=bollard", 1, 0},
		{"highway=footway", "barrier=wall", 2, 0},
	} {
		s := testkit.Must(open(t, block(c.street, c.middle))).Survey()
		if len(s.Footways)-2 != c.footways || len(s.Obstacles) != c.obstacles {
			t.Errorf("%+v: %v and %v", c, s.Footways, s.Obstacles)
		}
		if c.footways == 2 && s.Footways[0][1] == s.Footways[1][0] {
			t.Errorf("the footways join at the wall: %v", s.Footways)
		}
	}
}

// crossing has the ways a, b and c from node 1 to 2, 3 and 4, and d from 3 to 5.
// The way e from 1 to 6 is closed to cars. Each way's id is its place in the alphabet.
func crossing(members, relationTags string) string {
	text := "<osm>"
	for id := 1; id <= 6; id++ {
		text += fmt.Sprintf(`<node id="%d" lat="0.00%d" lon="0.00%d"/>`, id, id, id*id%7)
	}
	for n, ends := range [][2]int{{1, 2}, {1, 3}, {1, 4}, {3, 5}, {1, 6}} {
		name := string(rune('a' + n))
		access := map[bool]string{true: ",access=no"}[name == "e"]
		text += fmt.Sprintf(`<way id="%d"><nd ref="%d"/><nd ref="%d"/>`, n+1, ends[0], ends[1])
		text += tags("highway=primary,name="+name+access) + "</way>"
	}
	text += `<relation id="1">`
	for member := range strings.FieldsSeq(members) {
		parts := strings.Split(member, ":")
		text += fmt.Sprintf(`<member role="%s" type="%s" ref="%s"/>`, parts[0], parts[1], parts[2])
	}
	return text + tags("type=restriction,"+relationTags) + "</relation></osm>"
}

func TestRestrictionsBecomeBans(t *testing.T) {
	const byNode, byWay = "from:way:1 via:node:1 to:way:2", "from:way:1 via:way:2 to:way:4"
	for _, c := range [][3]string{
		{byNode, "restriction=no_left_turn", "ab"},
		{byNode, "restriction:motorcar=no_left_turn", "ab"},
		{byNode, "restriction=no_left_turn,except=bus", "ab"},
		{byNode, "restriction=no_left_turn,except=bus;motorcar", ""},
		{byNode, "restriction:hgv=no_left_turn", ""},
		{byNode, "restriction=no_right_turn_on_red", ""},
		{byNode, "restriction:conditional=no_left_turn @ (07:00-09:00)", "ab@"},
		{byNode, "restriction=only_straight_on", "aa ac"},
		{byWay, "restriction=no_u_turn", "abd"},
		{byWay, "restriction=only_left_turn", "aa ac abb"},
		{"from:way:1 via:node:1 to:way:1", "restriction=no_u_turn", "aa"},
		{"from:way:1 from:way:3 via:node:1 to:way:2", "restriction=no_entry", "ab cb"},
		{"from:way:1 via:node:1 to:way:5", "restriction=only_straight_on", "aa ab ac"},
		{"from:way:1 via:node:1 to:way:99", "restriction=only_straight_on", "skipped"},
		{"from:way:1 to:way:2", "restriction=no_left_turn", "skipped"},
	} {
		s := testkit.Must(open(t, crossing(c[0], c[1]))).Survey()
		bans := make([]string, len(s.Bans))
		for i, ban := range s.Bans {
			for _, p := range ban.Path {
				bans[i] += s.Streets[p.Street].Name
			}
			bans[i] += strings.Repeat("@", len(ban.Hours))
		}
		if got := strings.Join(bans, " ") + strings.Repeat("skipped", s.SkippedRestrictions); got != c[2] {
			t.Errorf("%s, %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestTheImportedGraphItselfObeysABan(t *testing.T) {
	metres := func(restriction string) float64 {
		g := testkit.Must(open(t, crossing("from:way:1 via:node:1 to:way:3", restriction)))
		nodes := map[float64]int{}
		for n := range g.NumNodes() {
			nodes[g.Node(n).Lat] = n
		}
		return g.MetresFrom(nodes[0.002])[nodes[0.004]]
	}
	if banned, free := metres("restriction=no_left_turn"), metres(""); banned < free+100 {
		t.Errorf("the way is %v m with the ban, and %v m without", banned, free)
	}
}

func TestOverpassJSONGivesTheSameGraphAsXML(t *testing.T) {
	want := testkit.Must(open(t, `<osm><node id="1" lat="1" lon="1"/><node id="2" lat="1" lon="1.01"/>
<node id="3" lat="2" lon="2" visible="false"/>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="primary"/></way></osm>`))
	const way = `{"type": "way", "id": 1, "tags": {"highway": "primary"}, `
	const geometry = `"geometry": [{"lat": 1, "lon": 1}, {"lat": 1, "lon": 1.01}, null]}`
	for _, elements := range []string{way + geometry, way + `"nodes": [1, 2, 3], ` + geometry} {
		if got, err := open(t, `{"elements": [`+elements+`]}`); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, %v; want %+v", got, err, want)
		}
	}
	_, err := open(t, `{"elements": [`+way+geometry+`], "remark": "runtime error: Query timed out"}`)
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

func TestALakeIsJoinedFromItsShores(t *testing.T) {
	lake := `<way id="7"><nd ref="1"/><nd ref="2"/><nd ref="4"/></way><way id="8"><nd ref="1"/><nd ref="4"/></way>
<relation id="1"><member type="way" ref="7"/><member type="way" ref="8"/>` + tags("type=multipolygon,natural=water")
	g := testkit.Must(open(t, strings.Replace(block("highway=primary", ""), "</osm>", lake+"</relation></osm>", 1)))
	if water := g.Water(); len(water) != 1 || !water[0].Area || len(water[0].Lines[0]) != 4 {
		t.Errorf("got %+v", water)
	}
}

func TestAMapThatDoesNotFitIsRefusedInOneLine(t *testing.T) {
	text := gridXML(100)
	defer memory.Restrict(3e6)()
	_, err := open(t, text)
	if err == nil || !strings.Contains(err.Error(), "memory") || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %v", err)
	}
}

func TestASurveyAloneIsThatOfTheWholeImport(t *testing.T) {
	path := testkit.Folder(t, "grid.osm", gridXML(4))
	whole := testkit.Must(osmmap.Open(t.Context(), path))
	lean, _, err := osmmap.OpenWith(t.Context(), path, osmmap.Options{SurveyOnly: true})
	if err != nil || lean.NumArcs() > 0 || lean.Attribution() != whole.Attribution() {
		t.Fatalf("%d arcs, credited to %q; %v", lean.NumArcs(), lean.Attribution(), err)
	}
	if len(lean.Survey().Streets) != 24 || !reflect.DeepEqual(lean.Survey(), whole.Survey()) {
		t.Errorf("got %+v, want %+v", lean.Survey(), whole.Survey())
	}
	_, _, err = osmmap.OpenWith(t.Context(), testkit.Folder(t, "empty.osm", "<osm/>"), osmmap.Options{SurveyOnly: true})
	if err == nil || !strings.Contains(err.Error(), "no roads") {
		t.Errorf("an empty map gives %v", err)
	}
}
