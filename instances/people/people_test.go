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
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/testkit"
)

func ExampleOpen() {
	list, err := people.Open("../../examples/staff.csv")
	if err != nil {
		fmt.Println(err)
		return
	}
	first := list.People[0]
	fmt.Println(first.Row, first.Name, first.Role, *first.Seats)
	// Output: 2 Driver 1 driver 4
}

func wantTheTwo(t *testing.T, path string, firstRow, secondRow int) *people.List {
	t.Helper()
	want := []people.Person{
		{
			Row: firstRow, Name: "Direção, sala 2", Role: people.Driver, Home: roads.Node{Lat: -20.46312, Lon: -45.42871},
			Seats: new(3), MaxDetour: &people.Detour{Ratio: 1.25}, ArriveBy: new(7*time.Hour + 30*time.Minute),
		},
		{
			Row: secondRow, Name: "Recepção", Role: people.Passenger, Home: roads.Node{Lat: -20.5, Lon: -45.4},
			WalkMetres: new(150.0),
		},
	}
	list, err := people.Open(path)
	if err != nil || !reflect.DeepEqual(list.People, want) {
		t.Fatalf("%+v, %v", list, err)
	}
	return list
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	const english = "name,role,lat,lon,seats,max_detour,walk_m,arrive_by\n" +
		"\"Direção, sala 2\",driver,-20.46312,-45.42871,3,1.25,,07:30\nRecepção,passenger,-20.5,-45.4,,,150\n"
	const portuguese = "Carona de março;;;\r\n\r\n" +
		" Nome ;PAPEL;Latitude;Longitude;Vagas;Desvio máximo;Caminhada (m);Chegar até;\r\n" +
		"Direção, sala 2;Motorista;-20,46312;-45,42871;3;25%;-;7h30;\r\n;;;;\r\n" +
		" Recepção ;PASSAGEIRA;-20,5;-45,4;;;150 m;;\r\n"
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for name, c := range map[string]struct {
		text          string
		first, second int
	}{
		"plain":        {english, 2, 3},
		"mark":         {"\ufeff" + english, 2, 3},
		"old mac":      {strings.ReplaceAll(english, "\n", "\r"), 2, 3},
		"portuguese":   {portuguese, 4, 6},
		"windows-1252": {testkit.Must(charmap.Windows1252.NewEncoder().String(portuguese)), 4, 6},
		"utf-16 tabs":  {testkit.Must(utf16.String(strings.ReplaceAll(portuguese, ";", "\t"))), 4, 6},
	} {
		t.Run(name, func(t *testing.T) {
			list := wantTheTwo(t, testkit.Folder(t, "LIST.CSV", c.text), c.first, c.second)
			guessed := strings.Contains(fmt.Sprint(list.Warnings), "read as Windows-1252")
			if guessed != (name == "windows-1252") {
				t.Error(list.Warnings)
			}
		})
	}
}

func TestWorkbookIsReadAsStoredAndNotAsShown(t *testing.T) {
	book := excelize.NewFile()
	path := filepath.Join(t.TempDir(), "staff.xlsx")
	testkit.Must(book.NewSheet("People"))
	errs := []error{
		book.SetCellValue("Sheet1", "A1", "Instructions"), book.SetCellValue("People", "B1", "Carpool"),
		book.SetSheetRow("People", "B3",
			&[]any{"Name", "Role", "Lat", "Lon", "Seats", "Max detour", "walk_m", "Arrive by", "E-mail"}),
		book.SetSheetRow("People", "B4", &[]any{"Direção, sala 2", "driver", -20.46312, -45.42871, 3, 0.25, nil, 7.5 / 24}),
		book.SetSheetRow("People", "B6", &[]any{"Recepção", "passenger", "-20,5", -45.4, nil, nil, 150}),
	}
	for cell, format := range map[string]int{"D4": 2, "E4": 2, "G4": 9, "I4": 18} { // 0.00, 0% and h:mm AM/PM
		style := testkit.Must(book.NewStyle(&excelize.Style{NumFmt: format}))
		errs = append(errs, book.SetCellStyle("People", cell, cell, style))
	}
	if err := errors.Join(append(errs, book.SaveAs(path))...); err != nil {
		t.Fatal(err)
	}
	list := wantTheTwo(t, path, 4, 6)
	if len(list.Warnings) != 1 || !strings.Contains(list.Warnings[0], `not used: "E-mail"`) {
		t.Errorf("%v", list.Warnings)
	}
}

func TestDetours(t *testing.T) {
	for text, want := range map[string]people.Detour{
		"1,3": {Ratio: 1.3}, "6x": {Ratio: 6}, "50 %": {Ratio: 1.5}, "800m": {Metres: 800},
		"1.5 KM": {Metres: 1500}, "10 minutos": {Minutes: 10}, "0": {}, "1\u202f200 m": {Metres: 1200},
	} {
		if got, err := people.ParseDetour(text); err != nil || got != want {
			t.Errorf("%s: %+v, %v", text, got, err)
		}
	}
}

func TestEveryMistakeIsNamedWithItsRow(t *testing.T) {
	const header = "name,role,lat,lon,seats,max_detour,walk_m,arrive_by\n"
	for text, want := range map[string]string{
		"":                                           "the list is empty",
		header:                                       "nobody below the header",
		"Title\nname,role,lat\nA,driver":             "row 2: the header has no column lon",
		"name,nome,role,lat,lon\n":                   `both "name" and "nome"`,
		"PK\x03\x04 and so on":                       "not an .xlsx workbook",
		header + "A,pilot,1,1":                       `row 2 ("A"): role is "pilot"`,
		header + ",driver,1,1":                       "row 2: name is blank",
		header + "A,driver,,1":                       "lat is blank",
		header + "A,driver,NaN,1":                    `lat is "NaN"`,
		header + "A,driver,-20463120,1":              "with decimals",
		header + "A,driver,-122.3,47.6":              "swapped",
		header + "A,driver,1,1,2.5":                  "seats is",
		header + "A,driver,1,1,,10":                  "like 50%, 800 m",
		header + "A,driver,1,1,,0.5":                 "max_detour is",
		header + "A,driver,1,1,,,1.000":              "decimals or thousands",
		header + "A,driver,1,1,,,,25:00":             "time of day",
		"name,role,lat,lon\nA,driver,1,5,2,5":        "more cells than the header",
		header + "A,driver,1,1\n\n a ,passenger,2,2": `row 4 ("a"): row 2 has the same name`,
		header + "\"A,driver,1,1\nB,driver,1,1\n":    "row 2: a quotation mark is not closed",
		header + "A,pilot,1,1\nB,driver,x,1":         "\n" + "%s: row 3",
	} {
		path := testkit.Folder(t, "list.csv", text)
		want = strings.ReplaceAll(want, "%s", path)
		_, err := people.Open(path)
		if err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %s", text, err, want)
		}
	}
}
