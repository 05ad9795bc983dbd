package people_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
	"github.com/carona/carona/internal/testkit"
)

// village has one house, at 1, 2.
func village() (*gazetteer.Gazetteer, error) {
	house := gazetteer.House{Street: "Rua Alta", Number: "12", Town: "Vila", At: roads.Node{Lat: 1, Lon: 2}}
	return gazetteer.New(gazetteer.Contents{Houses: []gazetteer.House{house}}), nil
}

func openText(t *testing.T, text string, opts people.Options) (*people.List, error) {
	t.Helper()
	return people.OpenAll([]people.Source{{Path: testkit.Folder(t, "list.csv", text)}}, opts)
}

// summary gives each person's name, role and seats.
func summary(list *people.List) string {
	var texts []string
	for _, p := range list.People {
		text := p.Name + " " + p.Role
		if p.Seats != nil {
			text += fmt.Sprint(" ", *p.Seats)
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, "; ")
}

func TestOneDriverInEveryFormOfList(t *testing.T) {
	for _, text := range []string{
		"First name,Last name,Driver?,Location,Capacity\nAna,Reis,Yes,\"1, 2\",3 seats\n",
		"Nome;Sobrenome;Você é motorista?;Endereço;Vagas\nAna;Reis;Sim;12 r. alta;3\n",
		"nombre;apellidos;rol;latitud;longitud;plazas\nAna;Reis;Conductora;1° N;2°0'0\"E;3\n",
		"Your name,Status,WKT,Seats available,Seats needed\nAna Reis,Driver,POINT (2 1),3,1\n",
		"name,surname,role,street,house number,city,seats,walk\nAna Reis,Reis,driver,Rua Alta,12.0,Vila,３,N/A\n",
		// A column that is surely one thing wins over another that may be, and coordinates over an address.
		"name,your name,role,driver?,lat,lon,address,seats,capacity\nAna Reis,x,driver,no,1,2,Nowhere 1,3,9\n",
		"name,role,lat,lon,location,address,seats\nAna Reis,driver,,,Head office,Rua Alta 12,3\n",
		"name,role,lat,lon,seats\nAna\x1b\u202e Reis\a,driver,1,2,3\n",
		"name,role,lat,lon,seats\n\x1b[1;32mAna Reis\x1b[0m,driver,1,2,3\n",
	} {
		list, err := openText(t, text, people.Options{Gazetteer: village})
		if err != nil || summary(list) != "Ana Reis driver 3" || list.People[0].Home != (roads.Node{Lat: 1, Lon: 2}) {
			t.Errorf("%q: got %+v, %v", text, list, err)
		}
	}
}

func TestAYesMeansADriverOnlyWhereThatWasAsked(t *testing.T) {
	for header, want := range map[string]string{
		"Can you drive?":                "A driver; B passenger",
		"Do you need a driver?":         "no column role",
		"Do you have a driving licence": "no column role",
		"Accept the code of conduct?":   "no column role",
		"role":                          "yes and no need a column that asks",
	} {
		list, err := openText(t, "name,lat,lon,"+header+"\nA,1,2,yes\nB,1,2,no\n", people.Options{})
		if err == nil && summary(list) != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %+v, %v", header, list, err)
		}
	}
}

func TestNamingColumns(t *testing.T) {
	const text = "Who,Own car?,Where,seats\nA,yes,\"1, 2\",many\n"
	_, err := openText(t, text, people.Options{Columns: map[string]string{"name": "who", "location": "Where"}})
	if err == nil || !strings.Contains(err.Error(), `--column role="HEADER"`) ||
		!strings.Contains(err.Error(), `"Own car?"`) {
		t.Errorf("got %v", err)
	}
	columns := map[string]string{"name": "who", "role": "Own car?", "location": "Where", "seats": ""}
	if list, err := openText(t, text, people.Options{Columns: columns}); err != nil || summary(list) != "A driver" {
		t.Errorf("got %+v, %v", list, err)
	}
	for want, opts := range map[string]people.Options{
		`no column "colour"`:  {Columns: map[string]string{"colour": "name"}},
		`no column "Places"`:  {Columns: map[string]string{"seats": "Places"}},
		`no column "phone"`:   {Carry: []string{"phone"}},
		`no column "weekday"`: {Where: map[string][]string{"weekday": {"Mon"}}},
	} {
		_, err := openText(t, "name,role,lat,lon\nA,driver,1,2\n", opts)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestFilters(t *testing.T) {
	const text = "name,lat,lon,days,shift\n" +
		"A,1,2,Mon;Wed,08:00\nB,1,2,Monday to Friday,8 am\nC,1,2,terça e quinta-feira,14:00\nD,1,2,Mon Fri,8:00\n" +
		"E,1,2,,8:00\nF,north,2,Sat,8:00\n"
	for want, where := range map[string]map[string][]string{
		"A passenger; B passenger":              {"days": {"wednesday"}},
		"B passenger; C passenger":              {"Days": {"Ｔｕｅ"}},
		"B passenger":                           {"days": {"Tue"}, "shift": {"8h00"}},
		"A passenger; B passenger; C passenger": {"days": {"Tue", "Wed"}},
	} {
		list, err := openText(t, text, people.Options{Shuttle: true, Where: where})
		if err != nil || summary(list) != want || len(list.People)+len(list.Omitted) != 6 {
			t.Fatalf("%v: got %+v, %v", where, list, err)
		}
		warnings := fmt.Sprint(list.Warnings)
		if !strings.Contains(warnings, `is blank there: row 6 ("E")`) || !strings.Contains(warnings, `"Sat"`) {
			t.Errorf("%v: got %q", where, list.Warnings)
		}
	}
	_, err := openText(t, text, people.Options{Shuttle: true, Where: map[string][]string{"days": {"Sun"}}})
	if err == nil || !strings.Contains(err.Error(), `which has "", "Mon Fri"`) {
		t.Errorf("got %v", err)
	}
}

func TestTheLastAnswerCountsEvenIfItIsForAnotherDay(t *testing.T) {
	const text = "name,role,lat,lon,day,Phone\nA,pilot,1,2,Mon,1\nB,driver,1,2,Mon,2\n" +
		"a,driver,1,2,Mon,007\nB,driver,1,2,Tue,4\n"
	opts := people.Options{KeepLast: true, Where: map[string][]string{"day": {"Mon"}}, Carry: []string{"phone"}}
	list := testkit.Must(openText(t, text, opts))
	want := map[string][]people.Cell{"a": {{Column: "phone", Text: "007"}}}
	if summary(list) != "a driver" || !reflect.DeepEqual(list.Carried, want) {
		t.Errorf("got %+v", list)
	}
}

func TestIDsTellNamesakesApart(t *testing.T) {
	const text = "id,name,lat,lon\n1,A,1,2\n2,A,3,4\n3,A,3,4\n"
	list := testkit.Must(openText(t, text, people.Options{Shuttle: true}))
	if len(list.People) != 3 || len(list.Warnings) != 1 || !strings.Contains(list.Warnings[0], "the home of row 3") {
		t.Errorf("got %+v", list)
	}
	_, err := openText(t, text+"1,B,5,6\n", people.Options{Shuttle: true})
	if err == nil || !strings.Contains(err.Error(), "row 2 has the same id") {
		t.Errorf("got %v", err)
	}
}

func TestSkippingMistakes(t *testing.T) {
	const text = "name,address\nA,Rua Alta 12\nB,Rua Baixa 1\nC,\nD,Rua Alta 14\n"
	opts := people.Options{Shuttle: true, SkipMistakes: true, Gazetteer: village}
	list := testkit.Must(openText(t, text, opts))
	if len(list.Skipped) != 2 || list.Skipped[0].Row != 3 || list.Skipped[1].Cause != "address is blank" {
		t.Errorf("got %+v", list.Skipped)
	}
	if list.People[0].Match != "Rua Alta 12 (exact)" ||
		!strings.Contains(list.Warnings[0], `("D") at Rua Alta 14 (nearby`) {
		t.Errorf("got %+v", list)
	}
	broken := errors.New("the map is broken")
	opts.Gazetteer = func() (*gazetteer.Gazetteer, error) { return nil, broken }
	if _, err := openText(t, text, opts); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
	if _, err := openText(t, "name,location\nA,\"1, 2\"\n", opts); err != nil {
		t.Errorf("the map was read for coordinates: %v", err)
	}
}

func TestTimes(t *testing.T) {
	for _, text := range []string{"20:30", "8.30 p.m.", "8:30:00 PM", "20h30", "20 h 30", "2030", "2026-09-03 20:30"} {
		if got, err := people.ParseTime(text); err != nil || got != 20*time.Hour+30*time.Minute {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"8.3", "0.25", "8:00-8:30", "13 pm", "2026-09-03", "875"} {
		if got, err := people.ParseTime(text); err == nil {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

// workbook saves a sheet of a driver A, with the time 07:30 in E2 and nothing in F2, and a passenger B.
func workbook(t *testing.T, change func(book *excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	path := filepath.Join(t.TempDir(), "list.xlsx")
	err := errors.Join(
		book.SetSheetRow("Sheet1", "A1", &[]any{"name", "role", "lat", "lon", "arrive_by", "max_detour"}),
		book.SetSheetRow("Sheet1", "A2", &[]any{"A", "driver", 1, 2, 7.5 / 24}),
		book.SetSheetRow("Sheet1", "A3", &[]any{"B", "passenger", 1, 2}),
		change(book),
		book.SaveAs(path),
	)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func setFormatted(book *excelize.File, cell string, value float64, format string) error {
	style := testkit.Must(book.NewStyle(&excelize.Style{CustomNumFmt: &format}))
	return errors.Join(book.SetCellValue("Sheet1", cell, value), book.SetCellStyle("Sheet1", cell, cell, style))
}

func TestAWorkbooksTimeIsItsValueWhateverItsFormat(t *testing.T) {
	for format, value := range map[string]float64{
		"General": 7.5 / 24, `h"h"mm`: 7.5 / 24, "h AM/PM": 7.5 / 24, "dd/mm/yyyy": 46000 + 7.5/24,
		"0.00": 7.3, "0000": 730,
	} {
		path := workbook(t, func(book *excelize.File) error { return setFormatted(book, "E2", value, format) })
		list, err := people.Open(path)
		if err != nil || *list.People[0].ArriveBy != 7*time.Hour+30*time.Minute {
			t.Errorf("%s: got %+v, %v", format, list, err)
		}
	}
}

func TestAWorkbookIsReadForWhatItShows(t *testing.T) {
	open := func(change func(*excelize.File) error) (*people.List, error) { return people.Open(workbook(t, change)) }
	merged := testkit.Must(open(func(book *excelize.File) error { return book.MergeCell("Sheet1", "E2", "E3") }))
	if b := merged.People[1]; b.ArriveBy == nil || *b.ArriveBy != *merged.People[0].ArriveBy {
		t.Errorf("the second row of a merged cell has %+v", b)
	}
	hidden := testkit.Must(open(func(book *excelize.File) error { return book.SetRowVisible("Sheet1", 3, false) }))
	if summary(hidden) != "A driver" || !strings.Contains(fmt.Sprint(hidden.Warnings), `shown again: 3 ("B")`) {
		t.Errorf("with a hidden row: %+v", hidden)
	}
	unit := testkit.Must(open(func(book *excelize.File) error { return setFormatted(book, "F2", 2, `0" km"`) }))
	if detour := *unit.People[0].MaxDetour; detour.Metres != 2000 {
		t.Errorf("a 2 that shows as 2 km is %+v", detour)
	}
	_, err := open(func(book *excelize.File) error { return book.SetCellValue("Sheet1", "F2", "#N/A") })
	if err == nil || !strings.Contains(err.Error(), "max_detour is #N/A, the error of a formula") {
		t.Errorf("got %v", err)
	}
}
