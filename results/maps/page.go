package maps

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

var (
	//go:embed page.html
	pageText string
	//go:embed page.css
	pageStyle string
	//go:embed page.js
	pageScript string
)

// page is what the template shows.
type page struct {
	*results.Record
	Style       template.CSS
	Script      template.JS
	Credit      string
	FromOSM     bool
	View        view
	Layers      []layer
	Labels      labels
	Cars        []pageCar
	Walkers     []pagePerson
	LeftOut     []pagePerson
	Riding      int
	Passengers  int
	Destination results.Place
	Verdict     string
	Profit      float64
}

// view is a box to show, and about how many metres a printed pixel of it covers.
type view struct {
	Box   string
	Pixel float64
}

type pageCar struct {
	pagePerson
	Shuttle      *results.Shuttle
	Number       int
	Colour, Line string
	Start        point
	Stops        []pagePerson
	View         view
}

type pagePerson struct {
	results.Person
	At, Boards point
	// Stop counts from 1, and is shared by those who board at one place.
	Stop int
}

// The heights of the printed maps, in pixels.
const (
	printedOverview = 620
	printedCar      = 210
)

// WriteHTML writes a page with a map and everyone's part in the plan. It loads nothing, and needs its script only to zoom, search and highlight.
func (p Plan) WriteHTML(w io.Writer) error {
	d, err := p.draw()
	if err != nil {
		return err
	}
	t, err := template.New("page").Funcs(template.FuncMap{"distance": words.Distance, "percent": words.Percent, "money": money}).Parse(pageText)
	if err != nil {
		return err
	}
	return t.Execute(w, d.page())
}

func money(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) }

func (d *drawing) page() page {
	p := page{
		Record: d.Record, Style: template.CSS(pageStyle), Script: template.JS(pageScript), Credit: d.town.Attribution(),
		Walkers: d.people(d.Record.Who(results.Walks)), LeftOut: d.people(d.Record.Who(results.LeftOut)), Riding: len(d.Record.Who(results.Rides)),
	}
	p.FromOSM, p.Passengers = strings.Contains(p.Credit, "OpenStreetMap"), p.Riding+len(p.LeftOut)
	if p.Verdict = d.verdict(); d.Record.Takings != nil {
		p.Profit = d.Record.Takings.Revenue - d.Record.Takings.Cost
	}
	var whole box
	for _, person := range slices.Concat(p.Walkers, p.LeftOut) {
		whole = whole.with(person.At)
	}
	for c := range d.cars {
		car, extent := d.car(c)
		p.Cars, whole = append(p.Cars, car), whole.with(extent.low, extent.high)
		if path := d.paths[c]; c == 0 {
			p.Destination.Street = d.town.Address(path, len(path)-1)
		}
	}
	p.Destination.Lat, p.Destination.Lon = d.destination().Lat, d.destination().Lon
	whole = whole.padded(100, 0.05)
	p.View = view{whole.String(), whole.side() / printedOverview}
	p.Layers, p.Labels = d.streets(whole.padded(1000, 0.7))
	return p
}

// verdict speaks of people carried only if the prize makes that count before any detour.
func (d *drawing) verdict() string {
	if d.Shuttles != nil {
		return d.Record.Verdict()
	}
	detours := 0.0
	for _, route := range d.Record.Ridematch().Routes {
		detours += d.Instance.Drivers[route.Driver].MaxLength - (route.Length - route.Detour)
	}
	switch {
	case d.Instance.Prize > detours:
		return d.Record.Verdict()
	case d.Record.Status == lp.Optimal:
		return "Proven optimal."
	}
	return "Not proven optimal."
}

func (d *drawing) people(people []results.Person) (placed []pagePerson) {
	for n, p := range people {
		person := pagePerson{Person: p, At: d.project(node(p.Home))[0], Stop: 1}
		if p.Pickup != nil {
			person.Boards = d.project(node(p.Pickup.Place))[0]
		}
		if n > 0 {
			if person.Stop = placed[n-1].Stop; person.Boards != placed[n-1].Boards {
				person.Stop++
			}
		}
		placed = append(placed, person)
	}
	return placed
}

func (d *drawing) car(c int) (pageCar, box) {
	line := d.project(d.routes[c]...)
	car := pageCar{
		pagePerson: d.people([]results.Person{d.cars[c].Person})[0], Shuttle: d.cars[c].Shuttle, Number: c + 1, Colour: colour(c),
		Line: string(appendLine(nil, line)), Start: line[0], Stops: d.people(d.cars[c].Riders),
	}
	extent := box{}.with(line...).with(car.At)
	for _, stop := range car.Stops {
		extent = extent.with(stop.At)
	}
	padded := extent.padded(60, 0.08)
	car.View = view{padded.String(), padded.side() / printedCar}
	return car, extent
}
