package roads_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/roads"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/internal/testkit"
)

func TestGraphsThatDoNotFitAreRefusedInOneLine(t *testing.T) {
	const side = 1000
	matrix := make([][]float64, side)
	for i := range matrix {
		matrix[i] = make([]float64, side)
	}
	saved := testkit.Must(json.Marshal(testkit.Must(roads.Town(20_000, 1))))
	firstRow := `{"problem": "commute", "distance": [[0` + strings.Repeat(",1", side-1) + "]"
	defer memory.Restrict(1e6)()
	for want, build := range map[string]func() (any, error){
		"1000 nodes and 999000 arcs": func() (any, error) { return roads.FromMatrix(matrix, nil) },
		"4000000 nodes":              func() (any, error) { return roads.Town(4_000_000, 1) },
		"the road graph in saved":    func() (any, error) { return roads.Read(bytes.NewReader(saved), "saved") },
		"a matrix of 1000 rows":      func() (any, error) { return commute.Read(strings.NewReader(firstRow), "matrix") },
	} {
		_, err := build()
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "memory") {
			t.Errorf("got %v, want a refusal of %s", err, want)
		} else if strings.Contains(err.Error(), "\n") {
			t.Errorf("%q is more than a line", err)
		}
	}
}
