package location

import (
	"errors"
	"strings"
	"testing"

	"github.com/carona/carona/instances/roads"
)

var home = roads.Node{Lat: -15.00252, Lon: -30.01524}

func TestEveryFormOfOneHome(t *testing.T) {
	for _, text := range []string{
		"-15.00252, -30.01524", "-15.00252,-30.01524", "-15.00252 -30.01524", "(−15.00252, −30.01524)",
		"-15,00252; -30,01524", "-15,00252, -30,01524", "-15,00252,-30,01524", "-15,00252 -30,01524",
		"15.00252° S, 30.01524° W", "15.00252S 30.01524O", "S 15.00252 W 30.01524", "30.01524 W, 15.00252 S",
		`15°00'09.1"S 30°00'54.9"W`, "15º 00′ 09,1″ S, 30º 00′ 54,9″ W", "15 0 9.1 S 30 0 54.9 W",
		"S15°0.151' W30°0.914'", `-15°00'09.1", -30°00'54.9"`,
		"POINT (-30.01524 -15.00252)", "SRID=4326;point(-30.01524 -15.00252)", "POINT Z (-30.01524 -15.00252 12)",
		"geo:-15.00252,-30.01524;u=10", "geo:0,0?q=-15.00252,-30.01524(Home)",
		"https://www.google.com/maps?q=-15.00252,-30.01524",
		"maps.google.com/?q=loc:-15.00252+-30.01524",
		"https://www.google.com/maps/search/?api=1&query=-15.00252%2C-30.01524",
		"https://www.google.com/maps/search/-15.00252,+-30.01524?entry=tts",
		"https://www.google.com/maps/@-15.00252,-30.01524,18z",
		"https://www.google.com/maps/place/Home/@-15.1,-30.1,12z/data=!3m5!3d-15.2!4d-30.2!8m2!3d-15.00252!4d-30.01524",
		"https://www.google.com/maps/place/15%C2%B000'09.1%22S+30%C2%B000'54.9%22W/@-15.1,-30.1,17z",
		"https://www.openstreetmap.org/?mlat=-15.00252&mlon=-30.01524#map=12/-15.1/-30.1",
		"https://www.openstreetmap.org/#map=19/-15.00252/-30.01524",
		"59PFXXWM+XW", "59pfxxwm+xw, Vila",
	} {
		// A plus code's cell is 14 m across.
		if got, err := Parse(text); err != nil || got.MetresTo(home) > 10 {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
}

func TestWhatIsNoLocationSaysWhy(t *testing.T) {
	for text, want := range map[string]string{
		"15":                              "a latitude and a longitude",
		"15,2,30":                         "two ways",
		"-122.3, 47.6":                    "swapped",
		"15 S, 30 N":                      "hemisphere of both",
		"-15 N, 30 W":                     "minus sign",
		`15°61'00"S, 30°00'00"W`:          "under 60",
		"-15.002.520; -30.015.240":        "thousands",
		"POLYGON ((1 1, 2 2, 1 2))":       "one point",
		"59PF0000+":                       "whole district",
		"XXXXXXXX+XX":                     "off the globe",
		"https://maps.app.goo.gl/abc":     "holds no coordinates",
		"geo:0,0?q=Rua+A":                 "holds no coordinates",
		"https://osm.org/#map=9/-15/-30":  "too wide",
		"google.com/maps/@-15,-30,11z":    "too wide",
		"google.com/maps/dir/A/B/@1,2,9z": "a route",
	} {
		if got, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, %v; want %q", text, got, err, want)
		}
	}
	for _, text := range []string{"Rua Canário 12", "12, Main St", "XXWM+XW", "Town Hall", "Oslo"} {
		if _, err := Parse(text); !errors.Is(err, ErrNeedsMap) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestAShortPlusCodeIsTheNearestCell(t *testing.T) {
	// The second reference is across the edges of the one-degree cell.
	for _, near := range []roads.Node{{Lat: -15.3, Lon: -30.3}, {Lat: -14.7, Lon: -29.7}} {
		for _, code := range []PlusCode{"XXWM+XW", "PFXXWM+XW", "XXWM+XWG"} {
			if got, err := code.Centre(near); err != nil || got.MetresTo(home) > 14 {
				t.Errorf("%s near %v: got %v, %v", code, near, got, err)
			}
		}
	}
}

func TestAHemisphereMustSuitItsColumn(t *testing.T) {
	if _, err := Degrees("30.01 W", Latitude); err == nil {
		t.Error("a longitude was taken for a latitude")
	}
}
