package report_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
	"github.com/carona/carona/results/campaign"
	"github.com/carona/carona/results/report"
)

// The folder is what "carona bench village.json --methods exact,greedy -o study" saves.
func Example() {
	study, err := campaign.Open("../campaign/testdata/study")
	if err != nil {
		log.Fatal(err)
	}
	r, err := report.New(study, report.Options{Tables: []report.Table{report.Pairs}})
	if err != nil {
		log.Fatal(err)
	}
	var text strings.Builder
	if err := r.Write(&text, report.CSV); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Split(text.String(), "\n")[1])
	fmt.Println(r.Plots[0].Name)
	// Output:
	// exact,greedy,1,0,0,1,-61.5384615384615,,,1,1
	// profile-gap
}

func entry(instance, method string, record results.Record) *campaign.Entry {
	e := &campaign.Entry{Record: record}
	e.Bench.Outcome = campaign.Done
	e.Bench.Timed = true
	e.Bench.Label = method
	e.Bench.Instance.Name = instance
	return e
}

func TestTheTableOfInstancesHasTheBestRunsServedAndDistance(t *testing.T) {
	study := &campaign.Campaign{Entries: []*campaign.Entry{
		entry("carpool", "a", results.Record{Objective: new(9.0), Served: new(4), Length: new(700.0)}),
		entry("carpool", "a", results.Record{Objective: new(5.0), Served: new(6), Length: new(1250.5)}),
		entry("carpool", "b", results.Record{}),
		entry("tour", "a", results.Record{Objective: new(3.0), Route: &results.Route{Length: 82, Riders: []int{0, 3}}}),
		entry("model", "a", results.Record{Objective: new(3.0)}),
	}}
	var text bytes.Buffer
	if err := testkit.Must(report.New(study, report.Options{})).Write(&text, report.CSV); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range testkit.Must(csv.NewReader(&text).ReadAll()) {
		got = append(got, strings.Join(row[len(row)-2:], " "))
	}
	if want := []string{"served distance", "6 1250.5", " ", "2 82", " "}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyABoundThatTheRunWorkedOnIsPlotted(t *testing.T) {
	traced := func(method string, status lp.Status, firstBound, lastBound float64) *campaign.Entry {
		e := entry("in", method, results.Record{Status: status, Objective: new(10.0), Seconds: 2})
		e.Bench.Trace = []campaign.Point{
			{Seconds: 1, Objective: new(12.0), Bound: &firstBound},
			{Seconds: 2, Objective: new(10.0), Bound: &lastBound},
		}
		return e
	}
	study := &campaign.Campaign{Entries: []*campaign.Entry{
		traced("heuristic", lp.Feasible, 5, 5), traced("stopped", lp.Feasible, 5, 8), traced("proof", lp.Optimal, 10, 10),
	}}
	plots := testkit.Must(report.New(study, report.Options{})).Plots
	var image strings.Builder
	if err := plots[len(plots)-1].Write(&image, report.SVG); err != nil {
		t.Fatal(err)
	}
	for legend, want := range map[string]bool{"heuristic bound": false, "stopped bound": true, "proof bound": true} {
		if strings.Contains(image.String(), legend) != want {
			t.Errorf("%q in the legend: want %v", legend, want)
		}
	}
}

func TestZeroValuesAndMistakesAreErrors(t *testing.T) {
	study := testkit.Must(campaign.Open("../campaign/testdata/study"))
	usual := testkit.Must(report.New(study, report.Options{}))
	errorOf := func(_ *report.Report, err error) error { return err }
	for name, err := range map[string]error{
		"no campaign":       errorOf(report.New(nil, report.Options{})),
		"an empty campaign": errorOf(report.New(&campaign.Campaign{}, report.Options{})),
		"a percentage":      errorOf(report.New(study, report.Options{Confidence: 95})),
		"an unknown table":  errorOf(report.New(study, report.Options{Tables: []report.Table{"best"}})),
		"a zero report":     new(report.Report).Write(io.Discard, report.Text),
		"a zero plot":       report.Plot{}.Write(io.Discard, report.SVG),
		"an unknown format": usual.Write(io.Discard, "docx"),
		"an unknown image":  usual.Plots[0].Write(io.Discard, "gif"),
	} {
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
