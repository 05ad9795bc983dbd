package testkit

import (
	"os"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

// ForAll checks a property on so many values. The seeds are fixed, so a failure
// always repeats; CARONA_TEST_SCALE=100 tries a hundred times as many.
func ForAll[T any](t *testing.T, count int, values *rapid.Generator[T], property func(t *testing.T, value T)) {
	t.Helper()
	if scale, err := strconv.Atoi(os.Getenv("CARONA_TEST_SCALE")); err == nil {
		count *= scale
	}
	for seed := 0; seed < count && !t.Failed(); seed++ {
		t.Run("seed="+strconv.Itoa(seed), func(t *testing.T) { property(t, values.Example(seed)) })
	}
}
