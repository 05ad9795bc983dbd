package milp

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/carona/carona/internal/testkit"
)

func TestRoundingIsOutwardAndShort(t *testing.T) {
	if down, up := RoundDown(28.961000000000002), RoundUp(28.961000000000002); down != 28.961 || up != 28.96100001 {
		t.Errorf("got %v and %v", down, up)
	}
	testkit.ForAll(t, 2000, rapid.Float64Range(-1e9, 1e9), func(t *rapid.T, x float64) {
		down, up := RoundDown(x), RoundUp(x)
		isShort := len(strconv.FormatFloat(down, 'f', -1, 64)) <= 12
		if down > x || up < x || up-down > 1.1e-9*max(1, math.Abs(x)) || !isShort {
			t.Errorf("%v lies in [%v, %v]", x, down, up)
		}
	})
}
