package maps_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/results/sheet"
	"github.com/carona/carona/warmstart/planner"
)

const (
	markup  = `</title></script><script>window.ran=1</script><img src=x onerror="window.ran=1">`
	formula = "=SUM(A1);@SUM(A2)"
)

// oddPlan is the example, with markup and a formula for names of the plan, people and streets.
func oddPlan(t *testing.T) maps.Plan {
	town := testkit.Must(osmmap.Open(t.Context(), "../../examples/town.osm"))
	streets, nodes := slices.Clone(town.Streets()), make([]roads.Node, town.NumNodes())
	for n := range nodes {
		nodes[n] = town.Node(n)
	}
	for s := range streets {
		streets[s].Name = strings.NewReplacer("Avenida das Palmeiras", markup, "Rua Canário", formula).Replace(streets[s].Name)
	}
	list, opts := testkit.Must(people.Open("../../examples/staff.csv")), planner.Defaults(roads.Node{Lat: -14.9998, Lon: -29.9938})
	list.People[0].Name, list.People[1].Name, opts.Name, opts.Solving.Method = markup, formula, markup, "greedy"
	record, in, err := planner.Plan(t.Context(), testkit.Must(roads.FromStreets(town.Attribution(), nodes, streets)), list, opts)
	if err != nil {
		t.Fatal(err)
	}
	return maps.Plan{Instance: in, Record: record}
}

// oddShuttles has markup and a formula for names of people and vehicles.
func oddShuttles(t *testing.T) maps.Plan {
	list, opts, service := testkit.Must(people.OpenRiders("../../examples/staff.csv")), planner.Defaults(roads.Node{Lat: -14.9998, Lon: -29.9938}), planner.PaperService()
	list.People[0].Name, opts.Solving.Method, service.FarePerKM = markup, "construct", 3
	service.Fleet[0].Name, service.Fleet[1].Name = markup, formula
	record, in, err := planner.PlanShuttles(t.Context(), testkit.Must(osmmap.Open(t.Context(), "../../examples/town.osm")), list, opts, service)
	if err != nil {
		t.Fatal(err)
	}
	return maps.Plan{Shuttles: in, Record: record}
}

func TestShuttlesAreDrawnAtTheirLengthAndTheirNamesStayText(t *testing.T) {
	plan, shapes, rows := oddShuttles(t), &bytes.Buffer{}, &strings.Builder{}
	if err := errors.Join(plan.WriteGeoJSON(shapes), sheet.WriteCSV(rows, plan.Record)); err != nil {
		t.Fatal(err)
	}
	drawn := 0.0
	for _, f := range testkit.Must(geojson.UnmarshalFeatureCollection(shapes.Bytes())).Features {
		if f.Properties["kind"] == "route" {
			drawn += geo.LengthHaversine(f.Geometry)
		}
	}
	if math.Abs(drawn / *plan.Record.Length - 1) > 0.01 {
		t.Errorf("%v m are drawn of %v", drawn, *plan.Record.Length)
	}
	if guarded := strings.Count(rows.String(), "'=SUM(A1);'@SUM(A2)"); guarded == 0 || guarded != strings.Count(rows.String(), "=SUM") {
		t.Error(rows)
	}
}

func TestGeoJSONHasEveryRouteAndPerson(t *testing.T) {
	plan, text := oddPlan(t), &bytes.Buffer{}
	if err := plan.WriteGeoJSON(text); err != nil {
		t.Fatal(err)
	}
	features, count := testkit.Must(geojson.UnmarshalFeatureCollection(text.Bytes())).Features, map[string]int{}
	for _, f := range features {
		count[f.Properties.MustString("kind")]++
	}
	route := features[1].Geometry.(orb.LineString)
	if count["route"] != 8 || count["home"] != 34 || count["pickup"] != *plan.Record.Served || features[1].Properties["name"] != markup {
		t.Errorf("%v, %v", count, features[1].Properties)
	}
	if end := route[len(route)-1]; end != features[0].Geometry || end.Lon() > -29 {
		t.Errorf("the route ends at %v", end)
	}
}

func TestCSVHasEveryPersonAndNoFormula(t *testing.T) {
	var text strings.Builder
	if err := sheet.WriteCSV(&text, oddPlan(t).Record); err != nil {
		t.Fatal(err)
	}
	rows := testkit.Must(csv.NewReader(strings.NewReader(text.String())).ReadAll())
	if len(rows) != 35 || rows[1][0] != markup || strings.Count(text.String(), "=SUM") != strings.Count(text.String(), "'=SUM(A1);'@SUM(A2)") {
		t.Error(text.String())
	}
}

func browser(t *testing.T) context.Context {
	path, err := exec.LookPath("chromium")
	if err != nil {
		var otherErr error
		if path, otherErr = exec.LookPath("google-chrome"); otherErr != nil {
			testkit.Missing(t, "Chromium", errors.Join(err, otherErr))
		}
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath(path),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	// A step waits for its element for ever.
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 2*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	return ctx
}

func TestPageInChromium(t *testing.T) {
	var text strings.Builder
	if err := oddPlan(t).WriteHTML(&text); err != nil {
		t.Fatal(err)
	}
	ctx := browser(t)
	do := func(steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		if err := chromedp.Do(ctx, steps...); err != nil {
			t.Fatal(err)
		}
	}
	want := func(what, script string) {
		t.Helper()
		const helpers = `var $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)], css = (s) => getComputedStyle($(s)), wide = () => $("#map").viewBox.baseVal.width;`
		if holds, err := chromedp.Run(ctx, chromedp.Evaluate[bool](helpers+script)); err != nil || !holds {
			t.Errorf("%s: %v, %v", what, holds, err)
		}
	}
	do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate("file://"+testkit.Folder(t, "plan.html", text.String())))
	want("the streets and routes are drawn", `window.whole = wide(); $$(".route").length == 8 && $("#streets").getBoundingClientRect().width > 500`)
	want("names stay text", `!window.ran && !$("img") && [$("h1"), $("h3 .name")].every((e) => e.textContent.includes("<script>"))`)
	want("street names stay text", `var odd = labels.places.find((p) => labels.names[p.n].includes("<script>"));
		show({x: odd.x, y: odd.y, pixel: 0.3}); nameStreets(); var drawn = $("#names").textContent; choose(null);
		drawn.includes("<script>") && !window.ran`)
	want("nothing is loaded", `performance.getEntriesByType("resource").length == 0 && !$("[src]")`)
	want("the map is credited", `$("figcaption").innerText == "© OpenStreetMap contributors"`)

	do(chromedp.Click(chromedp.CSS(`[data-car="1"]`)))
	want("a card highlights its route", `css("#car-1").opacity == 1 && css("#car-2").opacity < 0.2 && wide() < whole`)
	do(chromedp.Click(chromedp.CSS("#whole")), chromedp.Click(chromedp.CSS("#closer")))
	want("the buttons zoom", `css("#car-2").opacity == 1 && Math.abs(whole / wide() - 1.6) < 0.01`)
	do(chromedp.SendKeys(chromedp.CSS("#find"), "passenger 22"))
	want("a search leaves one entry", `$$(".entry").filter((e) => e.offsetParent).length == 1 && $(".chosen .found").textContent == "Passenger 22"`)

	testkit.Must(chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}))
	want("in print, each car has its own map", `find(""); css(".inset").display == "block" && css(".tools").display == "none" && $("main").scrollHeight <= $("main").clientHeight + 1`)

	text.Reset()
	if err := oddShuttles(t).WriteHTML(&text); err != nil {
		t.Fatal(err)
	}
	do(chromedp.Navigate("file://" + testkit.Folder(t, "shuttles.html", text.String())))
	want("each shuttle has its route and margin", `$$(".route").length > 1 && $$(".facts").filter((e) => /margin \d/.test(e.textContent)).length == $$(".route").length`)
	want("vehicles' names stay text", `!window.ran && !$("img") && $$(".facts").some((e) => e.textContent.includes("<script>"))`)
}
