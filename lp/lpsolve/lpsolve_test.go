package lpsolve_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/lp/lpsolve"
	"github.com/carona/carona/lp/lptest"
)

func TestConformance(t *testing.T) { lptest.Run(t, testkit.LPSolve(t)) }

func TestOverrideNamesTheLibraryOrItsFolder(t *testing.T) {
	library := testkit.LPSolve(t).Path()
	for _, path := range []string{library, filepath.Dir(library)} {
		t.Setenv("CARONA_LPSOLVE", path)
		if solver, err := lpsolve.Load(); filepath.IsAbs(library) && (err != nil || solver.Path() != library) {
			t.Errorf("CARONA_LPSOLVE=%s: %v", path, err)
		}
	}
}

func TestAWrongLibraryIsNamedWithTheRemedy(t *testing.T) {
	causes := map[string]string{
		testkit.HiGHS(t).Path():                 "another library",
		filepath.Join(t.TempDir(), "absent.so"): "no such file",
	}
	for path, want := range causes {
		t.Setenv("CARONA_LPSOLVE", path)
		_, err := lpsolve.Load()
		if !errors.Is(err, lp.ErrUnavailable) || !strings.Contains(err.Error(), path+": ") ||
			!strings.Contains(err.Error(), want) ||
			!strings.Contains(err.Error(), "apt install lp-solve") {
			t.Errorf("CARONA_LPSOLVE=%s: %v", path, err)
		}
	}
}
