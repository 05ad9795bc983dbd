package atomicfile_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/carona/carona/internal/atomicfile"
	"github.com/carona/carona/internal/testkit"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantText(t *testing.T, path, want string) {
	t.Helper()
	if text, err := os.ReadFile(path); err != nil || string(text) != want {
		t.Errorf("%s holds %q, not %q: %v", path, text, want, err)
	}
}

func wantType(t *testing.T, path string, want fs.FileMode) {
	t.Helper()
	if got := testkit.Must(os.Lstat(path)).Mode().Type(); got != want {
		t.Errorf("%s has become a %v", path, got)
	}
}

func TestALinkToNothingMakesItsTarget(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "deep"), os.Symlink("deep/../target", "second"))
	must(t, os.Symlink("second", "first"), write("first", "new", nil))
	wantText(t, "a/target", "new")
	wantType(t, "first", fs.ModeSymlink)
	wantType(t, "second", fs.ModeSymlink)
}

func TestPathsThatAShellWouldRefuse(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"), os.Symlink("missing/target", "astray"), os.Mkdir("folder", 0o700))
	for _, path := range []string{"loop", "astray", "folder", "missing/", "missing/file"} {
		for _, err := range []error{atomicfile.Check(path), write(path, "new", nil)} {
			if err == nil || !strings.HasPrefix(err.Error(), path+": ") {
				t.Errorf("%s gives %v", path, err)
			}
		}
	}
}

func TestTwoNamesOfOneFileAreNotTwoOutputs(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("target", "link"))
	err := atomicfile.CheckAll([]atomicfile.File{{Path: "./target"}, {Path: "link"}})
	if err == nil || !strings.Contains(err.Error(), "two outputs") {
		t.Errorf("got %v", err)
	}
}

func TestAPipeIsWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, syscall.Mkfifo("pipe", 0o600), os.Symlink("pipe", "link"), atomicfile.Check("link"))
	done := make(chan error)
	go func() { done <- write("link", "new", nil) }()
	wantText(t, "pipe", "new")
	must(t, <-done)
	wantType(t, "pipe", fs.ModeNamedPipe)
}

func TestAPipeThatFailsLosesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	reader, writer, err := os.Pipe()
	must(t, err)
	defer writer.Close()
	must(t, os.Symlink(fmt.Sprint("/proc/self/fd/", writer.Fd()), "link"))
	err = atomicfile.WriteAll(
		atomicfile.File{Path: "link", Write: func(w io.Writer) error {
			must(t, reader.Close())
			return writing("lost")(w)
		}},
		atomicfile.File{Path: "file", Write: writing("kept")},
	)
	if !errors.Is(err, syscall.EPIPE) {
		t.Errorf("got %v", err)
	}
	wantText(t, "file", "kept")
}

func writing(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func TestALogBehindADescriptorKeepsWhatItHolds(t *testing.T) {
	t.Chdir(t.TempDir())
	log := testkit.Must(os.OpenFile("log", os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600))
	defer log.Close()
	must(t, writing("before ")(log), os.Symlink(fmt.Sprint("/proc/self/fd/", log.Fd()), "link"))
	must(t, write("link", "new", nil), writing(" after")(log))
	wantText(t, "log", "before new after")
}

func TestAFileKeepsItsModeAndItsOtherNames(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, write("file", "old", nil), os.Chmod("file", 0o660), write("file", "older", nil))
	if mode := testkit.Must(os.Stat("file")).Mode(); mode != 0o660 {
		t.Errorf("the mode is now %v", mode)
	}
	must(t, os.Link("file", "alias"), write("file", "new", nil))
	wantText(t, "alias", "new")
	if err := write("file", "half", errors.New("disk full")); err == nil {
		t.Error("a failed write gives no error")
	}
	wantText(t, "alias", "new")
}

// ordinaryFolder returns a folder of the test's own, and makes permissions bind the test even if root runs it.
func ordinaryFolder(t *testing.T) string {
	folder := t.TempDir()
	if os.Geteuid() != 0 {
		return folder
	}
	const nobody = 65534
	if err := errors.Join(os.Chmod(filepath.Dir(folder), 0o711), os.Chown(folder, nobody, nobody)); err != nil {
		testkit.Missing(t, "a user other than root", err)
	}
	runtime.LockOSThread() // the identity is the thread's, and the thread ends with the test
	must(t, syscall.Setfsuid(nobody))
	t.Cleanup(func() { must(t, syscall.Setfsuid(0)) })
	return folder
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	path := filepath.Join(ordinaryFolder(t), "file")
	must(t, write(path, "old", nil), os.Chmod(path, 0o444))
	for _, err := range []error{atomicfile.Check(path), write(path, "new", nil)} {
		if !errors.Is(err, fs.ErrPermission) {
			t.Errorf("got %v", err)
		}
	}
	wantText(t, path, "old")
}

func TestAWritableFileInAReadOnlyFolderIsWritten(t *testing.T) {
	folder := ordinaryFolder(t)
	path := filepath.Join(folder, "file")
	must(t, write(path, "older", nil), os.Chmod(folder, 0o555))
	defer func() { must(t, os.Chmod(folder, 0o755)) }()
	must(t, atomicfile.Check(path), write(path, "new", nil))
	wantText(t, path, "new")
}
