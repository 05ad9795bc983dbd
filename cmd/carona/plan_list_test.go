package main

import (
	"errors"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/carona/carona/internal/testkit"
)

// The folder has lists as people make them. Most are the same six people as base.csv.
func TestListsAsTheyCome(t *testing.T) {
	highs := testkit.HiGHS(t).Path()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/lists",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CARONA_HIGHS", highs)
			env.Setenv("MAP", "--map=examples/town.osm")
			env.Setenv("TO", "--to=-14.9998,-29.9938")
			return errors.Join(
				os.CopyFS(env.WorkDir, os.DirFS("testdata/lists")),
				os.CopyFS(env.WorkDir+"/examples", os.DirFS("../../examples")),
			)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "replace": replace},
	})
}
