package commute

import (
	"fmt"

	"github.com/carona/carona/internal/input"
)

// parsePaper reads the matrix file of section 2.6. It holds only places, so the
// instance has the paper's fleet and fare, and no limits.
func parsePaper(file *input.File) (*Instance, error) {
	w, size := file.Words(), 0
	w.Record("the number of places", 1, func(int) { size = w.Count("the number of places", 2, maxPlaces) })
	in := &Instance{Hub: size - 1, FarePerKM: 1, Vehicles: PaperFleet()}
	for i := 0; i < size && w.Err() == nil; i++ {
		place, metres, seconds := fmt.Sprintf("row %d", i+1), make([]float64, size), make([]float64, size)
		isPassenger := i < size-2 // the last two are the dummy garage and the hub
		w.Record(place, 2+2*size, func(index int) {
			switch j := index/2 - 1; {
			case j < 0 || !isPassenger || j == size-2 || j == i: // no route drives these, and files fill them in as they like
				w.Float(place)
			case index%2 == 0:
				metres[j] = w.Between(place, 0, maxMetres)
			default:
				seconds[j] = w.Between(place, 0, maxSeconds)
			}
		})
		if in.Distance, in.Time = append(in.Distance, metres), append(in.Time, seconds); isPassenger {
			in.Passengers = append(in.Passengers, Passenger{Origin: i})
		}
	}
	return in, w.Finish(fmt.Sprintf("row %d", size))
}
