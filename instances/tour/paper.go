package tour

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/number"
)

// parsePaper reads the format of the paper's public files, and that of Calheiros's.
func parsePaper(file *input.File) (*Instance, error) {
	in, w := &Instance{}, file.Words()
	var cities, passengers, lanes int
	readCities := func(string) { cities = w.Count("cities", 1, maxCities) }
	readPassengers := func(string) { passengers = w.Count("passengers", 0, maxPassengers) }
	if header := file.Words().Line(); len(strings.Fields(header)) == 3 {
		// Calheiros's files have no lanes, and their capacity leaves out the driver.
		record(w, "the first line (cities, passengers, seats)", readCities, readPassengers,
			func(string) { in.Capacity = 1 + w.Count("seats", 0, maxCapacity-1) },
		)
	} else {
		record(w, "the first line (cities, passengers, capacity, lanes)", readCities, readPassengers,
			func(string) { in.Capacity = w.Count("capacity", 1, maxCapacity) },
			func(string) { lanes = w.Count("lanes", 0, maxLanes) },
		)
	}
	city := func(target *int) func(string) {
		return func(place string) { *target = w.Index(place, "city", 0, cities) }
	}
	discounts := edgeDiscounts{}
	for l := 0; l < lanes && w.Err() == nil; l++ {
		var lane Lane
		place := fmt.Sprintf("lane %d (discount, city, city)", l)
		record(w, place, func(string) { lane.Discount = w.Float(place) }, city(&lane.From), city(&lane.To))
		if _, cause := discounts.add(lane, cities); cause != "" {
			w.Failf(place, "%s", cause)
		}
		in.Lanes = append(in.Lanes, lane)
	}
	for i := 0; i < cities && w.Err() == nil; i++ {
		row := make([]float64, cities)
		place := fmt.Sprintf("row %d of the cost matrix", i)
		w.Record(place, cities, func(j int) { row[j] = tsplib.Weight(w, place, i == j, maxAmount) })
		in.Costs = append(in.Costs, row)
	}
	for p := 0; p < passengers && w.Err() == nil; p++ {
		var passenger Passenger
		place := fmt.Sprintf("passenger %d (budget, origin, destination)", p)
		readBudget := func(string) { passenger.Budget = w.Float(place) }
		record(w, place, readBudget, city(&passenger.Origin), city(&passenger.Destination))
		if field, cause := passenger.mistake(cities); cause != "" {
			w.Failf(place, "%s: %s", field, cause)
		}
		in.Passengers = append(in.Passengers, passenger)
	}
	return in, w.Finish(fmt.Sprintf("its %d passengers", passengers))
}

// record reads a line that has one word for each of fields.
func record(w *input.Words, place string, fields ...func(place string)) {
	w.Record(place, len(fields), func(index int) { fields[index](place) })
}

// WritePaper writes a valid instance in the paper's format, which has no name.
func (in *Instance) WritePaper(w io.Writer) error {
	if err := in.Validate(); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%d %d %d %d\n\n", len(in.Costs), len(in.Passengers), in.Capacity, len(in.Lanes))
	for _, lane := range in.Lanes {
		fmt.Fprintln(out, number.Plain(lane.Discount), lane.From, lane.To)
	}
	for _, row := range in.Costs {
		before := "\n"
		for _, cost := range row {
			fmt.Fprint(out, before, number.Plain(cost))
			before = " "
		}
	}
	fmt.Fprint(out, "\n\n")
	for _, p := range in.Passengers {
		fmt.Fprintln(out, number.Plain(p.Budget), p.Origin, p.Destination)
	}
	return out.Flush()
}
