package planner

import (
	"math"

	"github.com/carona/carona/instances/people"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/words"
)

const (
	// leastPrize is that of the papers. It is raised until one more passenger outweighs all detours.
	leastPrize = 100_000
	// mostPrize is the problem's limit.
	mostPrize = 1e9
)

// pose puts in the instance everyone who does not walk.
func (p *planner) pose() error {
	var mistakes []error
	p.instance = &ridematch.Instance{Name: p.Name, Roads: p.town.Graph, Destination: p.destination}
	direct := p.town.MetresTo(p.instance.Destination)
	for n := range p.members {
		switch who := &p.members[n]; {
		case !who.travels():
		case who.Role == people.Passenger:
			p.passengers = append(p.passengers, who)
			p.instance.Passengers = append(p.instance.Passengers, ridematch.Passenger{Origin: who.node, Points: who.points})
		case math.IsInf(direct[who.node], 1):
			mistakes = append(mistakes, p.mistake(who, "no road on the map leads from their home to the destination"))
		default:
			if who.direct = direct[who.node]; who.away > remarkMetres {
				p.warn(who, "their home is %s from the nearest road on the map, where their route starts", words.Distance(who.away))
			}
			p.drivers = append(p.drivers, who)
			p.instance.Drivers = append(p.instance.Drivers, ridematch.Driver{Origin: who.node, Seats: own(who.Seats, p.Seats), MaxLength: who.direct})
		}
	}
	if err := input.Join(mistakes); err != nil {
		return err
	}
	if err := p.timeDirectRoutes(); err != nil {
		return err
	}
	detours := 0.0
	for k, who := range p.drivers {
		detour := own(who.MaxDetour, p.MaxDetour)
		extra := max(detour.Ratio-1, 0)*who.direct + detour.Metres + 60*detour.Minutes*who.direct/max(who.directSeconds, 1)
		p.instance.Drivers[k].MaxLength += math.Floor(min(extra, longestDetour) + 1e-6)
		detours += p.instance.Drivers[k].MaxLength - who.direct
	}
	p.instance.Prize = min(leastPrize*math.Floor(detours/leastPrize+1), mostPrize)
	return nil
}

// longestDetour, in metres, stands for no limit.
const longestDetour = 1_000_000
