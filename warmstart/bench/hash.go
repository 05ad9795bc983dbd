package bench

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/results/campaign"
)

// idDigits is how much of a hash names a run.
const idDigits = 24

func hashFile(path string) (campaign.File, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return campaign.File{}, err
	}
	f, err := os.Open(path)
	if err != nil {
		return campaign.File{}, err
	}
	defer f.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, f)
	return campaign.File{Path: absolute, SHA256: hex.EncodeToString(hash.Sum(nil))}, err
}

func hashFiles(paths []string) ([]campaign.File, error) {
	files := make([]campaign.File, len(paths))
	for n, path := range paths {
		file, err := hashFile(path)
		if err != nil {
			return nil, err
		}
		files[n] = file
	}
	return files, nil
}

// digest hashes lists of texts, and the content of files. Stored campaigns depend on it staying as it is.
func digest(files []campaign.File, lists ...[]string) string {
	hash := sha256.New()
	for _, file := range files {
		fmt.Fprintln(hash, file.SHA256)
	}
	for _, list := range lists {
		for _, text := range list {
			fmt.Fprintf(hash, "%d:%s", len(text), text)
		}
		fmt.Fprintln(hash)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// instanceHash leaves out the path of a matrix, whose content is among the files.
func instanceHash(files []campaign.File, flags []string) string {
	isMatrix := func(flag string) bool { return strings.HasPrefix(flag, matrixFlag) }
	return digest(files, slices.DeleteFunc(slices.Clone(flags), isMatrix))
}

// identity tells instances apart. Copies under different file names are different instances.
func identity(in campaign.Instance) string { return in.SHA256 + filepath.Base(in.Files[0].Path) }

// runID hashes all that can change a run's result.
func runID(in campaign.Instance, s campaign.Settings) string {
	numbers := fmt.Sprint(s.Seed, s.TimeLimit, s.Threads, s.MemoryMB)
	scalars := []string{identity(in), s.Method, s.Solver, s.Solutions, numbers}
	if s.Certify { // Runs without it keep the ids that saved campaigns have.
		scalars = append(scalars, "certify")
	}
	return digest(s.Files, scalars, s.Flags, s.Command)[:idDigits]
}

// checkUnchanged makes sure that a run's files are still those that its id stands for.
func checkUnchanged(run campaign.Run) error {
	own := run.Settings.Files
	if run.Settings.Command != nil && slices.Contains([]string{"/bin", "/usr/bin"}, filepath.Dir(own[0].Path)) {
		own = own[1:] // the system's interpreters may differ from one node of a cluster to the next
	}
	for _, planned := range slices.Concat(run.Instance.Files, own) {
		now, err := hashFile(planned.Path)
		if err != nil {
			return err
		}
		if now.SHA256 != planned.SHA256 {
			return fmt.Errorf("%s: this file has changed since the campaign was planned", planned.Path)
		}
	}
	return nil
}
