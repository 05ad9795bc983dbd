package atomicfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/testkit"
)

func write(path, text string, failure error) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, failure)
	})
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	dir, failure := t.TempDir(), errors.New("disk full")
	path := filepath.Join(dir, "result.json")
	if err := write(path, "old", nil); err != nil {
		t.Fatal(err)
	}
	if err := write(path, "half", failure); !errors.Is(err, failure) || !strings.HasPrefix(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	text := testkit.Must(os.ReadFile(path))
	files := testkit.Must(os.ReadDir(dir))
	if string(text) != "old" || len(files) != 1 {
		t.Errorf("left %q, and the files %v", text, files)
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(write(target, "old", nil), os.Symlink(target, link)); err != nil {
		testkit.Missing(t, "symbolic links", err)
	}
	if err := atomicfile.Check(link, target); err == nil || !strings.Contains(err.Error(), "input file") {
		t.Errorf("a link to an input gives %v", err)
	}
	if err := write(link, "new", nil); err != nil || string(testkit.Must(os.ReadFile(target))) != "new" {
		t.Errorf("the target was not written: %v", err)
	}
}
