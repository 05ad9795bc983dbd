package planner

import (
	"fmt"

	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/instances/roads/streetmap"
	"github.com/carona/carona/internal/words"
)

const (
	// remarkMetres is how far a driver or the destination may be from the road without a warning.
	remarkMetres = 150
)

func (p *planner) vetSurvey(survey *roads.Survey) {
	if survey != nil && survey.SkippedRestrictions > 0 {
		const format = "%d of the map's turn restrictions are skipped, as their roads are missing or do not join"
		p.warnings = append(p.warnings, fmt.Sprintf(format, survey.SkippedRestrictions))
	}
}

func (p *planner) vetDestination(at streetmap.Location) {
	switch {
	case at.OffMap:
		p.mistakes = append(p.mistakes, fmt.Errorf("the destination %s", p.whyOffMap(p.Destination, at)))
	case at.Moved != nil:
		p.warnings = append(p.warnings, "the destination "+whyMoved(at))
	case at.Away > remarkMetres:
		const format = "the destination is %s from the nearest road on the map, where the routes end"
		p.warnings = append(p.warnings, fmt.Sprintf(format, words.Distance(at.Away)))
	}
}

func (p *planner) vetLandmark(l *landmark, at streetmap.Location) {
	switch {
	case l.optional:
	case at.OffMap:
		p.mistakes = append(p.mistakes, fmt.Errorf("%s %s", l.what, p.whyOffMap(l.at, at)))
	case at.Moved != nil:
		p.warnings = append(p.warnings, fmt.Sprintf("%s %v, %v %s", l.what, l.at.Lat, l.at.Lon, whyMoved(at)))
	}
}

func (p *planner) vetHome(who *member, at streetmap.Location) {
	switch {
	case at.OffMap:
		p.reject(who, "%s", p.whyOffMap(who.Home, at))
	case at.Moved != nil:
		p.warn(who, "their home %s", whyMoved(at))
	}
}

func (p *planner) whyOffMap(place roads.Node, at streetmap.Location) string {
	limit := words.Distance(p.OffMapMetres)
	switch {
	case at.Moved != nil:
		return fmt.Sprintf("%v, %v can't be reached: %s, and no other is within %s",
			place.Lat, place.Lon, whyNotNearest(at.Moved), limit)
	case at.Swapped:
		return fmt.Sprintf("%v, %v is off the map, but %v, %v is on it: latitude and longitude seem to be swapped",
			place.Lat, place.Lon, place.Lon, place.Lat)
	}
	return fmt.Sprintf("%v, %v is off the map: no road where a car may stop is within %s", place.Lat, place.Lon, limit)
}

func whyMoved(at streetmap.Location) string {
	return fmt.Sprintf("is moved to a road %s away: %s", words.Distance(at.Away), whyNotNearest(at.Moved))
}

func whyNotNearest(move *streetmap.Move) string {
	name := ""
	if move.Street != "" {
		name = fmt.Sprintf("%.60q, ", move.Street)
	}
	return fmt.Sprintf("the nearest street (%s%s away) %s", name, words.Distance(move.Away), move.Cause)
}
