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

// settleCommand hashes the program and each argument that is a file, so that changing a heuristic runs it again.
func (p *planner) settleCommand(command []string, s *campaign.Settings) (err error) {
	line := strings.Join(command, " ")
	for _, match := range regexp.MustCompile(`(\$?)\{[a-z_-]+\}`).FindAllStringSubmatch(line, -1) {
		if match[1] == "" && !slices.Contains(placeholders, match[0]) {
			return fmt.Errorf("%s is not one of %s", match[0], strings.Join(placeholders, ", "))
		}
	}
	if !strings.Contains(line, "{instance}") {
		return errors.New("the command must have {instance}, which stands for the instance's path")
	}
	if s.Base, err = filepath.Abs(p.spec.Base); err != nil {
		return err
	}
	program := command[0]
	if filepath.Base(program) != program && !filepath.IsAbs(program) {
		program = filepath.Join(s.Base, program)
	}
	if program, err = exec.LookPath(program); err != nil {
		return fmt.Errorf("can't run %s: %w", command[0], errors.Unwrap(err))
	}
	paths := []string{program}
	for _, argument := range command[1:] {
		if _, value, ok := strings.Cut(argument, "="); ok && strings.HasPrefix(argument, "-") {
			argument = value
		}
		if info, err := os.Stat(p.spec.path(argument)); err == nil && info.Mode().IsRegular() {
			paths = append(paths, p.spec.path(argument))
		}
	}
	s.Command = command
	s.Files, err = hashFiles(paths)
	return err
}

// addSolutions adds a run for each solution file, and for each instance that has none.
func (p *planner) addSolutions(m Method, s campaign.Settings, all []campaign.Instance) error {
	folder := p.spec.path(m.Solutions)
	s.Solutions, s.TimeLimit = m.Solutions, defaultTimeLimit // it is for the check alone
	stems := map[string]int{}
	for _, in := range all {
		stems[input.Stem(in.Files[0].Path)]++
	}
	files, err := listSolutions(folder)
	if err != nil {
		return err
	}
	missing := 0
	for _, in := range all {
		found := files[in.Name]
		if own := input.Stem(in.Files[0].Path); found == nil && stems[own] == 1 {
			found = files[own]
		}
		if found == nil {
			found, missing = []solutionFile{{seed: 1}}, missing+1
		}
		for n, file := range found {
			if s.Files = nil; n > 0 && file.seed == found[n-1].seed {
				return fmt.Errorf("%s and %s are both for %q with the seed %d", found[n-1].path, file.path, in.Name, file.seed)
			} else if file.path != "" {
				s.Files, err = hashFiles([]string{file.path})
			}
			if err = errors.Join(err, p.add(m.Name, s, []campaign.Instance{in}, []uint64{file.seed})); err != nil {
				return err
			}
		}
	}
	if missing == len(all) {
		return fmt.Errorf("%s: no file here is named for an instance, as %s.json or %[2]s.seed2.json would be", folder, all[0].Name)
	}
	return nil
}

type solutionFile struct {
	path string
	seed uint64
}

// listSolutions finds the files NAME.EXT and NAME.seedN.EXT, by NAME and in order of seed.
func listSolutions(folder string) (map[string][]solutionFile, error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s: there is no such folder", folder)
	}
	files, pattern := map[string][]solutionFile{}, regexp.MustCompile(`(?is)^(.+?)(?:\.seed(\d{1,9}))?\.(?:json|sol|txt|mst)(?:\.gz)?$`)
	err := fs.WalkDir(os.DirFS(folder), ".", func(name string, file fs.DirEntry, err error) error {
		if match := pattern.FindStringSubmatch(name); err == nil && match != nil && !file.IsDir() {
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
