package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/results/campaign"
)

// placeholders are the words of a command that stand for a run's own values.
var placeholders = []string{"{instance}", "{output}", "{seed}", "{time_limit}", "{threads}"}

// placeholder matches a word in braces. One after a dollar sign is a shell's variable.
var placeholder = regexp.MustCompile(`(\$?)\{[a-z_-]+\}`)

// addCommand adds the runs of an outside command. It hashes the program and each argument that is a file, so that a
// heuristic that has been changed runs again.
func (p *plan) addCommand(m Method, s campaign.Settings, all []campaign.Instance, seeds []uint64) error {
	if err := checkPlaceholders(strings.Join(m.Command, " ")); err != nil {
		return err
	}
	base, err := filepath.Abs(p.spec.Base)
	if err != nil {
		return err
	}
	program := m.Command[0]
	if filepath.Base(program) != program && !filepath.IsAbs(program) {
		program = filepath.Join(base, program)
	}
	program, err = exec.LookPath(program)
	if err != nil {
		return fmt.Errorf("can't run %s: %w", m.Command[0], errors.Unwrap(err))
	}
	paths := []string{program}
	for _, argument := range m.Command[1:] {
		if _, value, ok := strings.Cut(argument, "="); ok && strings.HasPrefix(argument, "-") {
			argument = value
		}
		if info, err := os.Stat(p.spec.path(argument)); err == nil && info.Mode().IsRegular() {
			paths = append(paths, p.spec.path(argument))
		}
	}
	s.Command, s.Base = m.Command, base
	s.Files, err = hashFiles(paths)
	if err != nil {
		return err
	}
	return p.add(m.Name, s, all, seeds)
}

func checkPlaceholders(command string) error {
	for _, match := range placeholder.FindAllStringSubmatch(command, -1) {
		if match[1] == "" && !slices.Contains(placeholders, match[0]) {
			return fmt.Errorf("%s is not one of %s", match[0], strings.Join(placeholders, ", "))
		}
	}
	if !strings.Contains(command, "{instance}") {
		return errors.New("the command must have {instance}, which stands for the instance's path")
	}
	return nil
}

// addSolutions adds a run for each solution file, and for each instance that has none.
func (p *plan) addSolutions(m Method, s campaign.Settings, all []campaign.Instance) error {
	folder := p.spec.path(m.Solutions)
	s.Solutions = m.Solutions
	s.TimeLimit = defaultTimeLimit.Seconds() // it is for the check alone
	stems := map[string]int{}
	for _, in := range all {
		stems[input.Stem(in.Files[0].Path)]++
	}
	files, err := listSolutions(folder)
	if err != nil {
		return err
	}
	anyFound := false
	for _, in := range all {
		found := files[in.Name]
		if stem := input.Stem(in.Files[0].Path); found == nil && stems[stem] == 1 {
			found = files[stem]
		}
		anyFound = anyFound || found != nil
		if err := p.addSolutionFiles(m.Name, s, in, found); err != nil {
			return err
		}
	}
	if !anyFound {
		return fmt.Errorf("%s: no file here is named for an instance, as %s.json or %[2]s.seed2.json would be",
			folder, all[0].Name)
	}
	return nil
}

// addSolutionFiles adds the runs of one instance. With no file it adds one run, whose outcome will be "missing".
func (p *plan) addSolutionFiles(label string, s campaign.Settings, in campaign.Instance, files []solutionFile) error {
	only := []campaign.Instance{in}
	if len(files) == 0 {
		return p.add(label, s, only, []uint64{1})
	}
	for n, file := range files {
		if n > 0 && file.seed == files[n-1].seed {
			return fmt.Errorf("%s and %s are both for %q with the seed %d",
				files[n-1].path, file.path, in.Name, file.seed)
		}
		hashed, err := hashFile(file.path)
		if err != nil {
			return err
		}
		s.Files = []campaign.File{hashed}
		if err := p.add(label, s, only, []uint64{file.seed}); err != nil {
			return err
		}
	}
	return nil
}

// solutionName matches NAME.EXT and NAME.seedN.EXT.
var solutionName = regexp.MustCompile(`(?is)^(.+?)(?:\.seed(\d{1,9}))?\.(?:json|sol|txt|mst)(?:\.gz)?$`)

type solutionFile struct {
	path string
	seed uint64
}

// listSolutions finds the solution files of a folder, by the name of their instance and in order of seed.
func listSolutions(folder string) (map[string][]solutionFile, error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s: there is no such folder", folder)
	}
	files := map[string][]solutionFile{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, file fs.DirEntry, err error) error {
		if match := solutionName.FindStringSubmatch(name); err == nil && match != nil && !file.IsDir() {
			seed, err := strconv.ParseUint(match[2], 10, 64)
			if err != nil {
				seed = 1
			}
			files[match[1]] = append(files[match[1]], solutionFile{filepath.Join(folder, name), seed})
		}
		return err
	})
	for _, list := range files {
		slices.SortStableFunc(list, func(a, b solutionFile) int { return int(a.seed) - int(b.seed) })
	}
	return files, err
}
