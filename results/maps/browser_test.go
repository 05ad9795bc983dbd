package maps_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/osmmap"
	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/maps"
	"github.com/carona/carona/warmstart/planner"
)

// screen is a window's size in pixels, and its CSS media type.
type screen struct {
	name          string
	width, height int64
	media         string
}

var (
	desktop = screen{"desktop", 1280, 800, "screen"}
	phone   = screen{"phone", 360, 740, "screen"}
	// paper is A4, less the margins.
	paper = screen{"paper", 688, 1017, "print"}
)

// tab is a page in Chromium.
type tab struct {
	*testing.T
	ctx context.Context
}

func newTab(t *testing.T) tab {
	path, err := exec.LookPath("chromium")
	if err != nil {
		var otherErr error
		path, otherErr = exec.LookPath("google-chrome")
		if otherErr != nil {
			testkit.Missing(t, "Chromium", errors.Join(err, otherErr))
		}
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath(path),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	// A step waits for its element for ever.
	ctx, stop := context.WithTimeout(context.WithoutCancel(t.Context()), 2*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	return tab{t, ctx}
}

func (t tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(t.ctx, steps...); err != nil {
		t.Fatal(err)
	}
}

func (t tab) open(page []byte, on screen) {
	t.Helper()
	t.do(chromedp.EmulateViewport(on.width, on.height))
	testkit.Must(chromedp.Call(t.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: on.media}))
	t.do(chromedp.Navigate("file://" + testkit.Folder(t, "page.html", string(page))))
}

const scriptHelpers = `var $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)],
	css = (s) => getComputedStyle($(s)), rect = (s) => $(s).getBoundingClientRect(),
	wide = () => $("#map").viewBox.baseVal.width;`

// want fails the test unless a script gives true.
func (t tab) want(what, script string) {
	t.Helper()
	if holds, err := chromedp.Run(t.ctx, chromedp.Evaluate[bool](scriptHelpers+script)); err != nil || !holds {
		t.Errorf("%s: %v, %v", what, holds, err)
	}
}

// photograph saves a screenshot in the folder CARONA_SCREENSHOTS, if that is set, for a person to look at.
func (t tab) photograph(name string) {
	t.Helper()
	if folder := os.Getenv("CARONA_SCREENSHOTS"); folder != "" {
		picture := testkit.Must(chromedp.Run(t.ctx, chromedp.CaptureScreenshot()))
		if err := os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func (t tab) wantOnlyText() {
	t.Helper()
	t.want("users' text stays text", `!window.ran && !$("img") && document.body.textContent.includes("<script>") &&
		$$("a").every((a) => a.protocol == "https:")`)
	t.want("nothing is loaded", `performance.getEntriesByType("resource").length == 0 && !$("[src]")`)
}

func (t tab) wantNoSidewaysScrolling() {
	t.Helper()
	t.want("the page fits its width", `document.documentElement.scrollWidth <= innerWidth`)
}

func organisersPage(t *testing.T, plan maps.Plan) []byte {
	var text bytes.Buffer
	if err := plan.WriteHTML(&text); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

func TestTheOrganisersPage(t *testing.T) {
	plan, page := oddPlan(t), newTab(t)
	page.open(organisersPage(t, plan), desktop)
	page.wantOnlyText()
	page.want("the streets and routes are drawn", `window.whole = wide();
		$$(".route").length == $$(".card").length && $$(".homeward").length == $$(".card").length &&
		rect("#streets").width > 500`)
	page.want("street names stay text", `var drawn = labels.places.some((p) => {
			if (!labels.names[p.n].includes("<script>")) return false;
			show({x: p.x, y: p.y, pixel: 0.2}); nameStreets();
			return $("#names").textContent.includes("<script>");
		});
		choose(null); drawn && !window.ran`)
	page.want("the map is credited", `$("#credit").innerText == "© OpenStreetMap contributors"`)
	page.want("it shows the saving, and the cars left at home",
		`/km\s+saved/.test($("#saving").innerText) && $$("#cars-at-home li").length > 0`)
	page.want("wanted times are beside planned ones",
		`$$(".card p:has(.name)").every((p) => /\d\d:\d\d, \w+ at \d\d:\d\d/.test(p.querySelector(".wanted").innerText))`)

	page.do(chromedp.Click(chromedp.CSS(`[data-car="1"] h3`)))
	page.want("a card highlights its route", `css("#car-1").opacity == 1 && css("#car-2").opacity < 0.2 && wide() < whole`)
	page.do(chromedp.Click(chromedp.CSS("#whole")), chromedp.Click(chromedp.CSS("#closer")))
	page.want("the buttons zoom", `css("#car-2").opacity == 1 && Math.abs(whole / wide() - 1.6) < 0.01`)
	page.do(chromedp.SendKeys(chromedp.CSS("#find"), "passenger 22"))
	page.want("a search leaves one entry",
		`$$(".entry").filter((e) => e.offsetParent).length == 1 && $(".chosen .found").textContent == "Passenger 22"`)

	page.open(testkit.Must(plan.Sheets(oddTown(t)))[0].HTML, phone)
	page.wantOnlyText()
	page.wantNoSidewaysScrolling()

	page.open(organisersPage(t, oddShuttles(t)), desktop)
	page.wantOnlyText()
	page.want("each shuttle has its margin",
		`$$(".card").length > 1 && $$(".facts").every((e) => /margin -?\d/.test(e.textContent))`)
}

// realPlans returns a carpool and a staff bus for a random list on a real map, both there and back.
func realPlans(t *testing.T, town *roads.Graph, to roads.Node) (carpool, buses maps.Plan) {
	var rows strings.Builder
	recipe := people.Recipe{People: 40, DriverShare: 0.25, Shifts: []time.Duration{8 * time.Hour, 14 * time.Hour}}
	if err := people.Generate(&rows, town, recipe); err != nil {
		t.Fatal(err)
	}
	list := testkit.Must(people.Open(testkit.Folder(t, "staff.csv", rows.String())))
	list.People[0].Role, list.People[39].Seats = people.Either, new(9)
	opts := planner.Defaults(to)
	opts.Name = "Staff"
	opts.Return = true
	opts.SkipMistakes = true
	opts.Solving.Method = "search"
	var err, busErr error
	carpool.Record, carpool.Instance, err = planner.Plan(t.Context(), town, list, opts)
	service := planner.StaffService()
	service.SharedStops = true
	buses.Record, buses.Shuttles, busErr = planner.PlanShuttles(t.Context(), town, list, opts, service)
	if err := errors.Join(err, busErr); err != nil {
		t.Fatal(err)
	}
	buses.Language = results.Portuguese
	return carpool, buses
}

func TestPagesOfARealMapOnAPhoneAndOnPaper(t *testing.T) {
	town := testkit.Must(osmmap.Open(t.Context(), testkit.Shared(t, "osm-detailed/krems.osm.gz")))
	carpool, buses := realPlans(t, town, roads.Node{Lat: 48.4095, Lon: 15.6120})
	page := newTab(t)
	for name, plan := range map[string]maps.Plan{"carpool": carpool, "buses": buses} {
		whole := organisersPage(t, plan)
		page.open(whole, desktop)
		page.photograph(name + "-desktop")
		page.want("those left out and the warnings come first", `$$("main > section").map((s) => s.id).join().
			startsWith(["left-out", "warnings"].filter((id) => $("#" + id)).join())`)
		page.want("the Danube is drawn", `$$(".lake, .river").length > 0`)
		page.want("the destination is named", `$("#goal text").textContent != "" && $(".to").innerText.length > 8`)

		page.open(whole, phone)
		page.photograph(name + "-phone")
		page.wantNoSidewaysScrolling()
		page.want("the legend hides none of the map", `rect(".legend").top >= rect("#map").bottom - 1`)
		page.do(chromedp.SendKeys(chromedp.CSS("#find"), "person 33"))
		page.photograph(name + "-phone-found")
		page.want("a found name is in view", `rect(".found").top >= rect("#overview").bottom &&
			rect(".found").bottom <= innerHeight && rect("#find").top >= 0`)

		page.open(whole, paper)
		page.photograph(name + "-paper")
		page.wantNoSidewaysScrolling()
		page.want("in print, each vehicle has its own map", `css(".inset").display == "block" &&
			css(".tools").display == "none" && $("main").scrollHeight <= $("main").clientHeight + 1`)

		sheet := slices.MaxFunc(testkit.Must(plan.Sheets(town)), func(a, b maps.Sheet) int {
			return bytes.Count(a.HTML, []byte("<li>")) - bytes.Count(b.HTML, []byte("<li>"))
		})
		for _, on := range []screen{phone, paper} {
			page.open(sheet.HTML, on)
			page.photograph(name + "-sheet-" + on.name)
			page.wantNoSidewaysScrolling()
			page.want("the route is within its map", `var route = rect(".route"), map = rect("svg");
				route.left >= map.left && route.right <= map.right && route.top >= map.top && route.bottom <= map.bottom`)
		}
		page.want("a sheet prints on one page", `document.body.scrollHeight <= innerHeight`)
	}
}
