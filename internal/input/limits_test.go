package input_test

import (
	"errors"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/carona/carona/internal/input"
)

// refuses requires an error that names the file and some cause, and that little memory was spent on it.
func (s sample) refuses(t *testing.T, text, cause string) (hasPlace bool) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := s.readAs(t.TempDir(), text)
	runtime.ReadMemStats(&after)
	mistake, placed := errors.AsType[*input.Error](err)
	spent := (after.TotalAlloc - before.TotalAlloc) >> 20
	if !placed || filepath.Base(mistake.File) != s.name || !strings.Contains(mistake.Cause, cause) || spent > 200 {
		t.Errorf("%s, as %.60q: %v, after %d MiB; want %q", s.name, text, err, spent, cause)
		return true
	}
	return mistake.Line > 0 || mistake.Place != ""
}

func TestAHeaderOfTwoBillionIsRefusedBeforeAnythingIsAllocated(t *testing.T) {
	for name, header := range map[string]string{
		"cities.tsp": `(DIMENSION: )3`, "open.vrp": `(DIMENSION : )2`, "tour.txt": `^()2`, "matrix.txt": `^()3`,
		"grafo.txt": `^()3`, "cfgCarona.txt": `^()1`, "people.txt": `^()1`, "km.txt": `^()4`,
		"social.json": `("nodes": )3`,
	} {
		s := named(name)
		s.refuses(t, replaced(header, "${1}2000000000")(s.text), "2000000000")
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, name := range []string{"ridematch.json", "result.json"} {
		named(name).refuses(t, `{"other": `+strings.Repeat("[", 1_000_000), "limit of 10000 levels")
	}
	named("town.osm").refuses(t, "<osm>"+strings.Repeat("<a>", 1_000_000), "limit of 10000 levels")
}

func TestAFileThatExpandsWithoutEndIsRefused(t *testing.T) {
	blanks := strings.Repeat(zipped(strings.Repeat(" \n", 1<<20)), 5_000) // 10 GiB
	for _, s := range samples {
		s.refuses(t, zipped(s.text[:len(s.text)/2])+blanks, "limit of 100 times its size")
	}
}

func TestWhatIsNotAFiniteNumberIsRefusedByPlace(t *testing.T) {
	decimal := regexp.MustCompile(`\d+\.[25]5?\b`)
	for _, s := range samples {
		for _, word := range []string{"NaN", "inf", "-Infinity", "1e999"} {
			// To the solvers, these words name a variable.
			if strings.HasSuffix(s.name, ".lp") && word == "NaN" || s.name == "lpsolve.lp" && word == "inf" {
				continue
			}
			at := decimal.FindStringIndex(s.text)
			if !s.refuses(t, s.text[:at[0]]+word+s.text[at[1]:], "") {
				t.Errorf("%s, with %s: the error has no place", s.name, word)
			}
		}
	}
}
