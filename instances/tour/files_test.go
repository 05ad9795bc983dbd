package tour_test

import (
	"bytes"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/testkit"
)

func read(text string) (*tour.Instance, error) {
	return tour.Read(strings.NewReader(text), "random.txt")
}

func TestWrittenInstancesReadBack(t *testing.T) {
	testkit.ForAll(t, 100, testkit.Tours(1, 8, 8), func(t *rapid.T, in *tour.Instance) {
		for _, write := range []func(io.Writer) error{in.Write, in.WritePaper} {
			var text bytes.Buffer
			if err := write(&text); err != nil {
				t.Fatal(err)
			}
			back := testkit.Must(read(text.String()))
			back.Lanes = append([]tour.Lane(nil), back.Lanes...)
			back.Passengers = append([]tour.Passenger(nil), back.Passengers...)
			if !reflect.DeepEqual(back, in) {
				t.Errorf("%+v came back as %+v", in, back)
			}
		}
	})
}

func TestAHeaderOfThreeNumbersCountsSeatsWithoutTheDriver(t *testing.T) {
	in, err := read("2 1 3\r\n\r\n0 5 \r\n7 0 \r\n\r\n9.5 0 1\r\n")
	want := &tour.Instance{
		Name:       "random",
		Capacity:   4,
		Costs:      [][]float64{{0, 5}, {7, 0}},
		Passengers: []tour.Passenger{{Origin: 0, Destination: 1, Budget: 9.5}},
	}
	if err != nil || !reflect.DeepEqual(in, want) {
		t.Errorf("%+v, %v", in, err)
	}
}

func TestOneVehicleIsATour(t *testing.T) {
	if in, err := read("VEHICLES : 1\n" + coordinates + "2 3 4"); err != nil || in.Costs[0][1] != 5 {
		t.Errorf("%+v, %v", in, err)
	}
}

func TestGenerateFollowsThePaper(t *testing.T) {
	recipe := tour.Recipe{Cities: 20, Passengers: 20, Capacity: 3, Lanes: 0.25, Discount: 0.3, Budget: 0.5, Seed: 7}
	in := testkit.Must(tour.Generate(recipe))
	again := testkit.Must(tour.Generate(recipe))
	if len(in.Lanes) != 47 || in.Passengers[19].Origin != 19 || !reflect.DeepEqual(in, again) {
		t.Errorf("%+v", in)
	}
	for i, row := range in.Costs {
		for j, cost := range row[:i] {
			if cost < 50 || cost > 500 || cost != in.Costs[j][i] {
				t.Errorf("the edge %d-%d costs %v and %v", i, j, cost, in.Costs[j][i])
			}
		}
	}
	recipe.Cities = 2 // its one edge is the spanning tree
	if in := testkit.Must(tour.Generate(recipe)); in.Passengers[0].Budget != in.Costs[0][1]/2 {
		t.Errorf("%+v", in)
	}
}

const explicit = "NAME: four\nTYPE: TSP\nCOMMENT: Gr\xf6\xdfe\nDIMENSION: 4\n" +
	"EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "

func TestEveryExplicitLayout(t *testing.T) {
	want := [][]float64{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}
	for layout, numbers := range map[string]string{
		"FULL_MATRIX": "99 1 2 3 1 99 4 5\n2 4 -1 6 3 5 6 99",
		"UPPER_ROW":   "1 2 3 4 5 6", "LOWER_COL": "1 2 3 4 5 6", "LOWER_ROW": "1 2 4 3 5 6", "UPPER_COL": "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0", "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		in, err := read(explicit + layout + "\nEDGE_WEIGHT_SECTION\n" + numbers)
		if err != nil || !reflect.DeepEqual(in.Costs, want) || in.Name != "four" {
			t.Errorf("%s: %+v, %v", layout, in, err)
		}
	}
}

func TestEveryMetric(t *testing.T) {
	// On TSPLIB's sphere, 1 degree 30 minutes is 166.98 km.
	for metric, c := range map[string]struct {
		second string
		want   float64
	}{
		"EUC_2D": {"1 1", 1}, "CEIL_2D": {"1 1", 2}, "MAN_2D": {"3 -4", 7}, "MAX_2D": {"3 -4", 4},
		"ATT": {"30 40", 16}, "GEO": {"-1.30 0", 167},
		"EUC_3D": {"2 3 6", 7}, "MAN_3D": {"2 3 6", 11}, "MAX_3D": {"2 3 6", 6},
	} {
		first := strings.Repeat(" 0", len(strings.Fields(c.second)))
		header := "DIMENSION : 2\nEDGE_WEIGHT_TYPE : " + metric
		in, err := read(header + "\nNODE_COORD_SECTION\n2 " + c.second + "\n1" + first + "\nEOF\n")
		if err != nil || in.Costs[0][1] != c.want {
			t.Errorf("%s: %+v, %v", metric, in, err)
		}
	}
}

const coordinates = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n"

// mistakes pairs a text with a part of its error.
var mistakes = [][2]string{
	{"2 0\n", "1:3: the first line (cities, passengers, capacity, lanes): the line is short"},
	{"2 0 1000\n", "1:5: seats: 1000 is over the limit of 999"},
	{"VEHICLES: 2\n", "a tour has one vehicle"},
	{"2000000000 0 3 0\n", "1:1: cities: 2000000000 is over the limit of 4000"},
	{"2 0 0 0\n", "capacity: it must be at least 1"},
	{"2 0 3 1\n20 0 1\n", "2:6: lane 0 (discount, city, city): a discount is a fraction"},
	{"2 0 3 2\n0.2 0 1\n0.3 1 0\n", "already has the discount 0.2"},
	{"2 0 3 1\n0.2 0 2\n", "2:7: lane 0 (discount, city, city): there is no city 2"},
	{"2 1 3 0\n0\n5 0\n9 0 1\n", "2:1: row 0 of the cost matrix: the line is short: it has 1 of its 2 numbers"},
	{"2 1 3 0\n0 5\n9 0 1\n", "3:5: row 1 of the cost matrix: the line has more"},
	{"2 0 3 0\n0 5\n", "row 1 of the cost matrix: the file ends too soon"},
	{"2 0 3 0\n0 NaN\n5 0\n", `2:3: row 0 of the cost matrix: expected a finite number, found "NaN"`},
	{"2 0 3 0\n0 -5\n5 0\n", "-5 is not between 0"},
	{"2 0 3 0\n0 1,500\n5 0\n", "could mark decimals or thousands"},
	{"2 1 3 0\n0 5\n5 0\n9,5 1 1\n", "passenger 0 (budget, origin, destination): destination: city 1 is also the origin"},
	{"2 0 3 0\n0 5\n5 0\n9 0 1\n", "4:1: expected the end of the file after its 0 passengers"},
	{explicit + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5\nEOF", "row 3: the matrix is short"},
	{explicit + "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6 7", "more numbers than a DIMENSION of 4"},
	{explicit + "UPPER_ROW\n", "no EDGE_WEIGHT_SECTION"},
	{explicit + "SPIRAL\n", `"SPIRAL" is not known`},
	{"TYPE: CVRP\n", "only TSP and ATSP"},
	{"DIMENSION: 2000000000\n", "over the limit of 4000"},
	{coordinates + "EOF", "it has 1 of the 2 nodes"},
	{coordinates + "3 1 1", "5:1: NODE_COORD_SECTION: there is no node 3"},
	{coordinates + "1 1 1", "node 1 is given twice"},
	{coordinates + "2 1 1\nFIXED_EDGES_SECTION\n1 2\n-1", `"FIXED_EDGES_SECTION" is not one that Carona can honour`},
	{
		`{"problem": "tour", "capacity": 3, "costs": [[0, 1], [1]]}`,
		"1:54: costs[1]: the row has 1 costs",
	},
	{
		`{"problem": "tour", "capacity": 3, "costs": [[0]], 
		"passengers": [{"origin": 0, "destination": 4, "budget": 1}]}`,
		"passengers[0].destination: there is no city 4",
	},
}

func TestMistakesAreNamedByPlace(t *testing.T) {
	for _, mistake := range mistakes {
		text, want := mistake[0], mistake[1]
		_, err := read(text)
		if err == nil || !strings.HasPrefix(err.Error(), "random.txt:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v; want %s", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, mistake := range mistakes {
		f.Add(mistake[0])
	}
	f.Add(coordinates + "2 3 4")
	f.Add("2 1 3 1\n0.2 0 1\n0 5\n5 0\n9 0 1\n")
	f.Fuzz(func(t *testing.T, text string) {
		in, err := read(text)
		_, placed := errors.AsType[*input.Error](err)
		if err != nil && !placed || err == nil && in.Validate() != nil {
			t.Errorf("%+v, %v", in, err)
		}
	})
}
