package ridematch

import (
	"fmt"
	"math"

	"github.com/carona/carona/instances/internal/roadsource"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/input"
)

// The thesis's files leave out what is the same in all its instances.
const (
	thesisSeats = 4
	thesisPrize = 10_000
)

// OpenThesis reads the text format of Bruno Soares Santos's thesis, with the file that holds its matrix
// in kilometres. Cars have 4 seats, the prize is 10 km, and a passenger's first point stands
// for their home. Its errors name the file, the place and the cause.
func OpenThesis(path, matrixPath string) (*Instance, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	in := &Instance{Name: input.Stem(path), RoadsFile: matrixPath, Prize: thesisPrize}
	in.Roads, err = openKilometres(matrixPath)
	if err != nil {
		return nil, err
	}
	w := file.Words()
	node := func(place string) int { return w.Index(place, "node", 0, in.Roads.NumNodes()) }
	drivers := w.Count("the number of drivers", 0, maxDrivers)
	passengers := w.Count("the number of passengers", 0, maxPassengers)
	in.Destination = node("the destination")
	ratio := w.Between("max_detour, a multiple of the shortest route", 1, 1e6)
	direct := in.Roads.MetresTo(in.Destination)
	const origins = "the drivers' origins"
	w.Record(origins, drivers, func(int) {
		origin := node(origins)
		in.Drivers = append(in.Drivers, Driver{Origin: origin, Seats: thesisSeats, MaxLength: ratio * direct[origin]})
	})
	for i := 0; i < passengers && w.Err() == nil; i++ {
		p := Passenger{Origin: in.Destination, Points: []int{}}
		place := fmt.Sprintf("passenger %d (count, points)", i)
		w.Rest(place, w.Count(place, 0, maxPoints), func(int) { p.Points = append(p.Points, node(place)) })
		if len(p.Points) > 0 {
			p.Origin = p.Points[0]
		}
		in.Passengers = append(in.Passengers, p)
	}
	if err := w.Finish(fmt.Sprintf("its %d passengers", passengers)); err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, &input.Error{File: path, Cause: err.Error()}
	}
	return in, nil
}

func openKilometres(path string) (*roads.Graph, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, err
	}
	const header, mostKilometres = "the number of nodes", 40_000
	w, side := file.Words(), 0
	w.Record(header, 1, func(int) { side = w.Count(header, 1, roadsource.MaxMatrixSide) })
	var metres [][]float64
	for i := 0; i < side && w.Err() == nil; i++ {
		row, place := make([]float64, side), fmt.Sprintf("row %d of the matrix", i)
		w.Record(place, side, func(j int) { row[j] = math.Round(1e6*w.Between(place, 0, mostKilometres)) / 1e3 })
		metres = append(metres, row)
	}
	if err := w.Finish(fmt.Sprintf("its %d rows", side)); err != nil {
		return nil, err
	}
	return roads.FromMatrix(metres, nil)
}
