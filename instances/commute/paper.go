package commute

import (
	"fmt"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/memory"
)

// parsePaper reads the matrix file of Lima and Saúde, section 2.6. It holds only places, so the
// instance has the paper's fleet and fare, and no limits.
func parsePaper(file *input.File) (*Instance, error) {
	w := file.Words()
	size := 0
	w.Record("the number of places", 1, func(int) { size = w.Count("the number of places", 2, maxPlaces) })
	what := fmt.Sprintf("a matrix of %d places", size)
	if err := memory.Check(what, 16*float64(size)*float64(size)); err != nil {
		return nil, err
	}
	in := &Instance{Hub: size - 1, FarePerKM: 1, Vehicles: PaperFleet()}
	for i := 0; i < size && w.Err() == nil; i++ {
		place := fmt.Sprintf("row %d", i+1)
		metres := make([]float64, size)
		seconds := make([]float64, size)
		isPassenger := i < size-2 // the last two are the dummy garage and the hub
		w.Record(place, 2+2*size, func(index int) {
			j := index/2 - 1
			switch {
			case j < 0 || !isPassenger || j == size-2 || j == i:
				// No route drives these, and files fill them in as they like.
				w.Float(place)
			case index%2 == 0:
				metres[j] = w.Between(place, 0, maxMetres)
			default:
				seconds[j] = w.Between(place, 0, maxSeconds)
			}
		})
		in.Distance = append(in.Distance, metres)
		in.Time = append(in.Time, seconds)
		if isPassenger {
			in.Passengers = append(in.Passengers, Passenger{Origin: i})
		}
	}
	return in, w.Finish(fmt.Sprintf("row %d", size))
}
