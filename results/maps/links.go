package maps

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/carona/carona/results"
)

// The links are Google's "Maps URLs", which open its app where there is one, and a web page elsewhere.
const (
	searchURL     = "https://www.google.com/maps/search/?"
	directionsURL = "https://www.google.com/maps/dir/?"
	// mostWaypoints is how many places one link may have between its ends.
	mostWaypoints = 9
)

func coordinates(p results.Place) string { return fmt.Sprintf("%.6f,%.6f", p.Lat, p.Lon) }

// placeLink opens a place in a maps app.
func placeLink(p results.Place) string {
	return searchURL + url.Values{"api": {"1"}, "query": {coordinates(p)}}.Encode()
}

// routeLinks open the directions through some places. A long route takes several, each starting where the last ends.
func routeLinks(places []results.Place) (links []string) {
	var stops []string
	for _, p := range places {
		stops = append(stops, coordinates(p))
	}
	stops = slices.Compact(stops)
	for len(stops) > 1 {
		last := min(len(stops)-1, mostWaypoints+1)
		query := url.Values{"api": {"1"}, "travelmode": {"driving"}, "origin": {stops[0]}, "destination": {stops[last]}}
		if last > 1 {
			query.Set("waypoints", strings.Join(stops[1:last], "|"))
		}
		links = append(links, directionsURL+query.Encode())
		stops = stops[last:]
	}
	return links
}
