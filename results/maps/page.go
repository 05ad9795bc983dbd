package maps

import (
	"io"
	"math"
	"slices"

	"github.com/carona/carona/results"
)

// page is what the organiser's page shows.
type page struct {
	heading
	Record   *results.Record
	Overview results.Overview
	Verdict  string
	// Riding of Needing passengers ride, in Vehicles cars or shuttles.
	Riding, Needing, Vehicles int
	Profit                    float64
	// Saving is the size of the overview's SavedMetres, which may be negative.
	Saving float64

	View   view
	Water  water
	Layers []layer
	Labels labels

	Cards                        []card
	LeftOut, Walkers, CarsAtHome []entry
	Changes                      []results.Change
}

// entry is someone who is listed apart from the vehicles.
type entry struct {
	Name, Note string
	// At is their home, or nil if it is not on the map. Walk is the data of an SVG path.
	At   *point
	Walk string
}

// printedOverview is the height of the printed map of the whole plan, in pixels.
const printedOverview = 620

// WriteHTML writes the organiser's page, with a map and everyone's part in the plan. It loads nothing, and needs its
// script only to zoom, search and highlight.
func (p Plan) WriteHTML(w io.Writer) error {
	d, err := p.draw()
	if err != nil {
		return err
	}
	t, err := d.templates()
	if err != nil {
		return err
	}
	return t.ExecuteTemplate(w, "page.html", d.page())
}

func (d *drawing) page() page {
	record := *d.Record
	record.Overview = &d.overview
	p := page{
		heading: d.heading(), Record: d.Record, Overview: d.overview, Verdict: record.VerdictIn(d.Language),
		Vehicles: len(record.Cars()), Saving: math.Abs(d.overview.SavedMetres), Changes: d.changes(),
	}
	p.Riding, p.Needing, _ = record.Headcount()
	if t := record.Takings; t != nil {
		p.Profit = t.Revenue - t.Cost
	}
	d.listApart(&p)
	var whole box
	for _, e := range slices.Concat(p.Walkers, p.LeftOut) {
		if e.At != nil {
			whole = whole.with(*e.At)
		}
	}
	for vehicle := range d.vehicles {
		c, extent := d.card(vehicle)
		p.Cards = append(p.Cards, c)
		whole = whole.with(extent.low, extent.high)
	}
	whole = whole.padded(100, 0.05)
	p.View = whole.across(printedOverview)
	reach := whole.padded(1000, 0.7)
	lines := linesWhere(d.streetLines(d.town.Graph), func(line streetLine) bool { return line.extent.meets(reach) })
	p.Layers = layersOf(lines)
	p.Labels = labelsOf(lines)
	p.Water = waterWithin(d.waterLines(), reach)
	return p
}

// listApart lists those who lack a ride, those who walk, and those who leave their car at home.
func (d *drawing) listApart(p *page) {
	for _, person := range d.Record.People {
		e := entry{Name: person.Name, Note: person.NoteIn(d.Language)}
		if hasHome(person) {
			e.At = new(d.project(node(person.Home)))
		}
		switch {
		case person.Outcome == results.Walks:
			e.Walk = string(appendLine(nil, d.projectLine(walkShape(person.Home, person.Walk, d.destination))))
			p.Walkers = append(p.Walkers, e)
		case person.Outcome == results.LeftOut || person.Reason != nil:
			p.LeftOut = append(p.LeftOut, e)
		case person.CarAtHome && person.Driver != nil:
			e.Note = *person.Driver
			p.CarsAtHome = append(p.CarsAtHome, e)
		}
	}
}

// changes returns what is new for each person, in the pages' language.
func (d *drawing) changes() []results.Change {
	if d.Record.Changes == nil {
		return nil
	}
	changes := slices.Clone(d.Record.Changes.List)
	if d.Language != results.Portuguese {
		return changes
	}
	named := map[string]results.Person{}
	for _, person := range d.Record.People {
		named[person.Name] = person
	}
	for n, change := range changes {
		changes[n].Text = change.In(d.Language, named[change.Name])
	}
	return changes
}
