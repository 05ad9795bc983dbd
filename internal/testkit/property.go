package testkit

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

// TB is what *testing.T and *rapid.T share. A helper that serves both plain and property tests takes one.
type TB interface {
	rapid.TB
	Context() context.Context
}

// init fixes rapid's seed, so that a failure always repeats and needs no file to record it.
// -rapid.seed=N or RAPID_SEED=N tries other cases.
func init() {
	if os.Getenv("RAPID_SEED") == "" {
		setFlag("rapid.seed", "1")
	}
	setFlag("rapid.nofailfile", "true")
}

// checksFlag guards the flag from which rapid reads its number of cases, since tests run in parallel.
var checksFlag sync.Mutex

// Check runs [rapid.Check] on so many cases, and shrinks one that fails.
// CARONA_TEST_SCALE=100 tries a hundred times as many.
func Check(t *testing.T, count int, property func(*rapid.T)) {
	t.Helper()
	checksFlag.Lock()
	usual := flag.Lookup("rapid.checks").Value.String()
	setFlag("rapid.checks", strconv.Itoa(scaled(count)))
	release := sync.OnceFunc(func() {
		setFlag("rapid.checks", usual)
		checksFlag.Unlock()
	})
	defer release()
	rapid.Check(t, func(t *rapid.T) {
		release() // rapid has read the flag by now
		property(t)
	})
}

// ForAll is [Check] for a property of one value.
func ForAll[T any, P func(*rapid.T, T) | func(*testing.T, T)](
	t *testing.T, count int, values *rapid.Generator[T], property P,
) {
	t.Helper()
	switch property := any(property).(type) {
	case func(*rapid.T, T):
		Check(t, count, func(t *rapid.T) { property(t, values.Draw(t, "value")) })
	case func(*testing.T, T):
		EachExample(t, count, values, property)
	}
}

// EachExample runs a subtest on each of so many values, with no shrinking. It is for a property that runs another
// program, and so needs a real test's folders and skips.
func EachExample[T any](t *testing.T, count int, values *rapid.Generator[T], test func(*testing.T, T)) {
	t.Helper()
	for seed := 0; seed < scaled(count) && !t.Failed(); seed++ {
		t.Run("seed="+strconv.Itoa(seed), func(t *testing.T) { test(t, values.Example(seed)) })
	}
}

func scaled(count int) int {
	if scale, err := strconv.Atoi(os.Getenv("CARONA_TEST_SCALE")); err == nil {
		return count * scale
	}
	return count
}

// evenSource returns a plain random source, whose draws are even where rapid's favour the small.
func evenSource(t *rapid.T) *rand.Rand {
	seed := rapid.Uint64().Draw(t, "seed")
	stream := rapid.Uint64().Draw(t, "stream")
	return rand.New(rand.NewPCG(seed, stream))
}

func setFlag(name, value string) {
	if err := flag.Set(name, value); err != nil {
		panic(err)
	}
}
