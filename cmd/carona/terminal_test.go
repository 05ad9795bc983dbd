//go:build unix

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"io"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/creack/pty"

	"github.com/carona/carona/internal/testkit"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

// The flow model of this town takes far longer than the test waits.
func TestProgressLineAndCtrlC(t *testing.T) {
	testkit.HiGHS(t)
	path := filepath.Join(t.TempDir(), "town.json")
	testkit.Must(exec.Command("carona", "gen", "ridematch", "--drivers=12", "--passengers=50", "-o", path).Output())
	var stdout bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "carona", "solve", path, "--method", "flow", "--json")
	cmd.Stdout = &stdout
	terminal, err := pty.Start(cmd)
	if err != nil {
		testkit.Missing(t, "a pseudo-terminal", err)
	}
	defer terminal.Close()

	solving := regexp.MustCompile(`\ds +flow +best \d+ +bound [\d.]+ +gap [\d.]+%`)
	screen := bufio.NewReader(terminal)
	for line := ""; !solving.MatchString(line); {
		line, err = screen.ReadString('\r')
		if err != nil {
			t.Fatalf("no progress line was shown: %q, %v", line, err)
		}
	}
	testkit.Must(terminal.WriteString("\x03"))
	_, _ = io.Copy(io.Discard, screen) // it ends in an error when the other side closes

	var r results.Record
	if err := cmp.Or(cmd.Wait(), json.Unmarshal(stdout.Bytes(), &r)); err != nil {
		t.Fatal(err)
	}
	if r.Status != lp.Feasible || *r.Limit != lp.Interrupted ||
		*r.Objective < r.Start.Objective || *r.Bound <= *r.Objective || r.Solution == nil {
		t.Errorf("got %s", &stdout)
	}
}
