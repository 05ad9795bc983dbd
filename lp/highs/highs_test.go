package highs_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/highs"
	"github.com/carona/carona/lp/lptest"
)

func TestConformance(t *testing.T) { lptest.Run(t, testkit.HiGHS(t)) }

func TestOverrideIsTheOnlyPathTried(t *testing.T) {
	notALibrary := filepath.Join(t.TempDir(), "notes.so")
	if err := os.WriteFile(notALibrary, []byte("shopping list"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{notALibrary, filepath.Join(t.TempDir(), "absent.so"), t.TempDir()} {
		t.Setenv("CARONA_HIGHS", path)
		_, err := highs.Load()
		if !errors.Is(err, lp.ErrUnavailable) || !strings.Contains(err.Error(), path) ||
			strings.Count(err.Error(), "\n") != 1 {
			t.Errorf("CARONA_HIGHS=%s: %v", path, err)
		}
	}
}

func TestInstallWithoutPythonSaysSoAndLeavesNothing(t *testing.T) {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "PATH"} {
		t.Setenv(variable, home)
	}
	err := highs.Install(t.Context())
	if !errors.Is(err, lp.ErrUnavailable) || !strings.Contains(err.Error(), "python3-pip") {
		t.Errorf("got %v", err)
	}
	if left, _ := filepath.Glob(filepath.Join(testkit.Must(os.UserCacheDir()), "carona", "*")); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}

// HiGHS hands out 2000 callbacks at most, so one per solve would run out here.
func TestThousandsOfSolves(t *testing.T) {
	solver := testkit.HiGHS(t)
	for n := range 2100 {
		m := lp.NewModel("", lp.Maximize)
		m.AddVar(lp.Variable{Upper: float64(n), Cost: 1})
		if r, err := lp.Solve(t.Context(), solver, m, lp.Options{}); err != nil || r.Objective != float64(n) {
			t.Fatalf("solve %d: %v, %v", n, r.Objective, err)
		}
	}
}
