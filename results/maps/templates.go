package maps

import (
	"embed"
	"html/template"
	"strings"

	"github.com/carona/carona/results"
	"github.com/carona/carona/results/internal/phrase"
)

//go:embed web
var web embed.FS

// heading is what every page shows of the plan.
type heading struct {
	Language, Title string
	IsShuttle       bool
	// Destination is its name, and Goal the place where the routes end.
	Destination string
	Goal        results.Place
	Credit      string
	FromOSM     bool
}

func (d *drawing) heading() heading {
	h := heading{
		Language: "en", Title: d.Record.Instance, IsShuttle: d.Shuttles != nil,
		Destination: d.destinationName(), Goal: d.overview.Destination, Credit: d.town.Attribution(),
	}
	h.FromOSM = strings.Contains(h.Credit, "OpenStreetMap")
	if d.Language == results.Portuguese {
		h.Language = "pt-BR"
	}
	return h
}

// templates returns the pages' templates, which write in the plan's language.
func (d *drawing) templates() (*template.Template, error) {
	say := phrase.In(d.Language)
	return template.New("").Funcs(template.FuncMap{
		"say": say.Sprintf, "distance": say.Distance, "percent": say.Percent, "money": say.Money,
		"place":   func(p results.Place) string { return p.In(d.Language) },
		"note":    func(p results.Person) string { return p.NoteIn(d.Language) },
		"takings": func(s *results.Shuttle) string { return d.Record.Money(s, d.Language) },
		"link":    placeLink,
		"style": func(name string) (template.CSS, error) {
			text, err := web.ReadFile("web/" + name)
			return template.CSS(text), err
		},
		"script": func(name string) (template.JS, error) {
			text, err := web.ReadFile("web/" + name)
			return template.JS(text), err
		},
	}).ParseFS(web, "web/*.html")
}
