package people

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/carona/carona/instances/internal/location"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/gazetteer"
)

// mapError is a failure to read the map. It is no mistake in a row, so it can't be skipped.
type mapError struct{ error }

func (e mapError) Unwrap() error { return e.error }

// Locate returns the place that a text stands for, in any of the forms of the columns location and address, or as the
// name of a place on the map. It asks for the gazetteer only if the text holds no coordinates.
func (o Options) Locate(text string) (gazetteer.Match, error) {
	at, err := location.Parse(text)
	switch {
	case !errors.Is(err, location.ErrNeedsMap):
		return gazetteer.Match{At: at, Precision: gazetteer.Exact}, err
	case o.Gazetteer == nil:
		return gazetteer.Match{}, errors.New("this holds no coordinates, and there is no map to find it on")
	}
	index, err := o.Gazetteer()
	if err != nil {
		return gazetteer.Match{}, mapError{err}
	}
	match, err := index.Find(text)
	// A map has seven decimals, and more would only clutter the outputs.
	match.At = roads.Node{Lat: math.Round(match.At.Lat*1e7) / 1e7, Lon: math.Round(match.At.Lon*1e7) / 1e7}
	return match, err
}

// locateHome sets an entry's home from its lat and lon or else its location, or else its address. It returns the remark
// on a match that the user should check.
func (o Options) locateHome(e *entry, h *header[entry]) (remark string, err error) {
	column, text := "location", e.location
	switch {
	case e.lat != nil && e.lon != nil:
		e.Home, err = location.Point(*e.lat, *e.lon)
		return "", err
	case e.lat != nil:
		return "", errors.New("lon is blank")
	case e.lon != nil:
		return "", errors.New("lat is blank")
	case e.location == "" && e.address == "":
		return "", errors.New(blankHome(h))
	case e.address != "" && !holdsCoordinates(e.location): // beside an address, a "location" may be a site or an office
		column, text = "address", e.wholeAddress()
	}
	match, err := o.Locate(text)
	if err == nil && match.Precision == gazetteer.Settlement {
		err = errors.New("this is a whole town or district; give a street and a number")
	}
	if _, failed := errors.AsType[mapError](err); failed {
		return "", err
	}
	if err != nil {
		return "", fmt.Errorf("%s is %.100q: %w", column, text, err)
	}
	e.Home = match.At
	if match.Name != "" {
		e.Match = match.String()
	}
	return match.Remark, nil
}

func holdsCoordinates(text string) bool {
	_, err := location.Parse(text)
	_, _, isPlusCode := location.CutPlusCode(text)
	return err == nil || isPlusCode
}

func (e *entry) wholeAddress() string {
	if holdsCoordinates(e.address) {
		return e.address
	}
	fields := []string{strings.TrimSpace(e.address + " " + e.houseNumber), e.postcode, e.town}
	return strings.Join(slices.DeleteFunc(fields, func(field string) bool { return field == "" }), ", ")
}

// blankHome names the columns that could have given a home.
func blankHome(h *header[entry]) string {
	names := []string{"lat", "lon", "location", "address"}
	names = slices.DeleteFunc(names, func(name string) bool { return !h.has(name) })
	last := len(names) - 1
	if last == 0 {
		return names[0] + " is blank"
	}
	return strings.Join(names[:last], ", ") + " and " + names[last] + " are blank"
}

// seats returns the seats of a passenger's party, or of a car.
func (e *entry) seats() *int {
	if e.Role == Passenger {
		return cmp.Or(e.Seats, e.seatsNeeded)
	}
	return cmp.Or(e.Seats, e.seatsOffered)
}
