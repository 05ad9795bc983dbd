package highs

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/carona/carona/lp"
)

const pinnedVersion = "1.15.1"

// requirement pins the wheels for Linux (amd64, arm64), macOS (amd64, arm64)
// and Windows (amd64), in that order.
const requirement = "highsbox==" + pinnedVersion +
	" --hash=sha256:17f30d23ef37488467732b45f141146f7c287826a576b4514ae39a8cc4068b28" +
	" --hash=sha256:d1a3c1742d6fae36a3a18e0c7500530e46de5faa1a42dee65677bf0ae80acda3" +
	" --hash=sha256:bfc6176c73b7653e2aa7d6890d50d862819ef55db801cc0296c12320fcf82500" +
	" --hash=sha256:69dde421f36098b9aac4d2dc315350e4c21afb689ee16b51542b933eb099b318" +
	" --hash=sha256:03f230716dca09dc1cb36454887f6f24df3d4459f9a5668ca71bcb1d603106e7\n"

// Install puts HiGHS in the user's cache folder, where [Load] looks for it, and
// does nothing if a working copy is there. It runs pip to download the highsbox
// package, at a pinned version and hash. Python is not needed afterwards.
func Install(ctx context.Context) error {
	if err := install(ctx); err != nil {
		return fmt.Errorf("%w: installing HiGHS %s: %w", lp.ErrUnavailable, pinnedVersion, err)
	}
	return nil
}

func install(ctx context.Context) error {
	dir, err := installDir()
	if err != nil {
		return err
	}
	works := func() error {
		_, err := loadAPI(installedLibrary(dir))
		return err
	}
	if works() == nil {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	// Unpacking beside the final folder and renaming leaves no half-installed copy.
	staging, err := os.MkdirTemp(filepath.Dir(dir), "download-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(staging)
	if err := download(ctx, staging); err != nil {
		return err
	}
	if works() == nil { // another process finished first
		return nil
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	renameErr := os.Rename(filepath.Join(staging, "highsbox", "highs_dist"), dir)
	if err := works(); err != nil {
		return errors.Join(renameErr, err)
	}
	return nil
}

func download(ctx context.Context, dir string) error {
	python, err := findPython(ctx, dir)
	if err != nil {
		return err
	}
	requirements := filepath.Join(dir, "requirements.txt")
	if err := os.WriteFile(requirements, []byte(requirement), 0o600); err != nil {
		return err
	}
	pip := exec.CommandContext(ctx, python, "-m", "pip", "install", "--quiet", "--no-input", "--no-deps",
		"--no-compile", "--only-binary=:all:", "--require-hashes", "--requirement", requirements, "--target", dir)
	pip.Dir = dir
	if output, err := pip.CombinedOutput(); err != nil {
		return fmt.Errorf("pip: %w\n%s", err, bytes.TrimSpace(output))
	}
	return nil
}

// findPython probes inside dir, because "python -m" would prefer a pip.py in the
// user's own folder.
func findPython(ctx context.Context, dir string) (string, error) {
	for _, name := range []string{"python3", "python", "py"} {
		probe := exec.CommandContext(ctx, name, "-m", "pip", "--version")
		probe.Dir = dir
		if probe.Run() == nil {
			return name, nil
		}
	}
	return "", errors.New("no Python with pip is on the PATH; install one (Debian: python3-pip), " +
		"or get HiGHS another way and set " + overrideVariable + " to the path of " + libraryName)
}

func installDir() (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(cache, "carona", "highs-"+pinnedVersion), nil
}

func installedLibrary(dir string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(dir, "bin", libraryName)
	}
	return filepath.Join(dir, "lib", libraryName)
}
