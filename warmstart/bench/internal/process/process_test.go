//go:build unix

package process

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/carona/carona/internal/testkit"
)

// The pipe ends only once no descendant holds it.
func TestAHangIsKilledWithAllThatItStarted(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("sh", "-c", `trap "" TERM; sleep 3600 & sleep 3600`)
	cmd.Stdout = writer
	if err := Run(t.Context(), cmd, nil, Limits{Time: 200 * time.Millisecond}); !errors.Is(err, ErrTime) {
		t.Errorf("got %v", err)
	}
	writer.Close()
	testkit.Must(io.ReadAll(reader))
}

func TestExcerptKeepsBothEnds(t *testing.T) {
	var e Excerpt
	for _, text := range []string{"first", strings.Repeat("x", 5000), "last"} {
		testkit.Must(e.Write([]byte(text)))
	}
	got := e.String()
	if !strings.HasPrefix(got, "first") || !strings.HasSuffix(got, "last") || len(got) > 2*excerptBytes+5 {
		t.Error(got)
	}
}
