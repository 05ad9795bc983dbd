package bench

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/model"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/internal/runstore"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results/campaign"
)

const matrixFlag = "--matrix="

// extensions are those of the files that are taken from a folder.
var extensions = []string{".json", ".txt", ".tsp", ".atsp", ".vrp", ".mps", ".lp"}

// findInstances reads every instance, so that a mistake in one stops the campaign before it begins.
func (p *planner) findInstances() ([]campaign.Instance, error) {
	var all []campaign.Instance
	seen, given := map[string]bool{}, map[string]bool{}
	for _, source := range p.spec.Instances {
		found, err := p.readSource(source)
		if err != nil {
			return nil, err
		}
		if source.Name != "" {
			if len(found) > 1 || given[source.Name] {
				return nil, fmt.Errorf("%s: the name %q is given to more than one instance", source.Path, source.Name)
			}
			found[0].Name, given[source.Name] = source.Name, true
		}
		for _, in := range found {
			if !seen[identity(in)] {
				all, seen[identity(in)] = append(all, in), true
			}
		}
	}
	nameApart(all, given)
	return all, nil
}

func (p *planner) readSource(source Source) ([]campaign.Instance, error) {
	flags, others, err := p.sortFlags(source.Flags)
	if err == nil && len(others) > 0 {
		err = fmt.Errorf("%s belongs to a method, not to an instance", others[0])
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Path, err)
	}
	paths, err := p.expand(p.spec.path(source.Path))
	if err != nil {
		return nil, err
	}
	var found []campaign.Instance
	refused, companions := map[string]error{}, map[string]bool{}
	for _, path := range paths {
		if err := p.ctx.Err(); err != nil {
			return nil, err
		}
		in, err := p.describe(path, flags)
		if refused[path] = err; err == nil {
			found = append(found, in)
			for _, file := range in.Files[1:] {
				companions[file.Path] = true
			}
		}
	}
	for _, path := range paths {
		if absolute, _ := filepath.Abs(path); refused[path] == nil || companions[absolute] {
			continue
		}
		if _, err := OpenSpec(path); err != nil {
			return nil, refused[path]
		} else if len(found) == 0 {
			return nil, fmt.Errorf("%s: this is a campaign, not an instance; give it with --file", path)
		}
	}
	slices.SortStableFunc(found, func(a, b campaign.Instance) int { return cmp.Compare(a.Size, b.Size) })
	return found, nil
}

// expand lists the files that a path stands for. There is at least one.
func (p *planner) expand(path string) ([]string, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		if matches, _ := filepath.Glob(path); len(matches) > 0 {
			return matches, nil
		}
		return nil, fmt.Errorf("%s: no such file or folder, and no file matches it as a pattern", path)
	case info.Mode().IsRegular():
		return []string{path}, nil
	case !info.IsDir():
		return nil, fmt.Errorf("%s: each run reads its instance again, so it must be a file, not a pipe or device", path)
	}
	var paths []string
	root := path + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(root, func(path string, file fs.DirEntry, err error) error {
		hidden := err == nil && path != root && strings.HasPrefix(file.Name(), ".")
		switch {
		case err != nil:
			return err
		case file.IsDir() && (hidden || p.holdsResults(path)):
			return fs.SkipDir
		case !file.IsDir() && !hidden && slices.Contains(extensions, extension(path)):
			paths = append(paths, path)
		}
		return nil
	})
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("%s: this folder has no instance: no file ends in %s", path, strings.Join(extensions, ", "))
	}
	return paths, err
}

func (p *planner) holdsResults(folder string) bool {
	return runstore.Folder(folder).IsCampaign() ||
		slices.ContainsFunc(p.spec.Methods, func(m Method) bool { return m.Solutions != "" && sameFile(folder, p.spec.path(m.Solutions)) })
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func (p *planner) describe(path string, flags []string) (campaign.Instance, error) {
	instance, err := p.engine.Open(path, flags)
	if err != nil {
		return campaign.Instance{}, err
	}
	paths := append([]string{path}, instances.Companions(instance)...)
	for _, flag := range flags {
		if matrix, ok := strings.CutPrefix(flag, matrixFlag); ok {
			paths = append(paths, matrix)
		}
	}
	files, err := hashFiles(paths)
	name, size := nameAndSize(instance)
	shuttles, isCommute := instance.(*commute.Instance)
	return campaign.Instance{
		Name: cmp.Or(name, input.Stem(path)), Problem: instance.Kind(), Maximize: instances.Sense(instance) == lp.Maximize,
		ServedFirst: isCommute && shuttles.Goal == commute.Served, Size: size, Files: files, Flags: flags, SHA256: instanceHash(files, flags),
	}, err
}

func nameAndSize(instance instances.Instance) (string, int) {
	switch in := instance.(type) {
	case *ridematch.Instance:
		return in.Name, len(in.Drivers) + len(in.Passengers)
	case *social.Instance:
		return in.Name, in.Nodes
	case *tour.Instance:
		return in.Name, len(in.Costs)
	case *commute.Instance:
		return in.Name, len(in.Passengers)
	case *model.Instance:
		return in.Name, in.Model.NumVars()
	}
	return "", 0
}

func extension(path string) string {
	_, extension, _ := input.SplitName(path)
	return extension
}

// nameApart renames instances that share a name, by ever more of their paths, and at last by their flags.
func nameApart(all []campaign.Instance, given map[string]bool) {
	byPath := func(parts int, withExtension bool) func(campaign.Instance) string {
		return func(in campaign.Instance) string {
			path := strings.Split(filepath.ToSlash(in.Files[0].Path), "/")
			if !withExtension {
				path[len(path)-1] = input.Stem(in.Files[0].Path)
			}
			return strings.Join(path[max(0, len(path)-parts):], "/")
		}
	}
	namers := []func(campaign.Instance) string{
		byPath(1, false), byPath(1, true), byPath(2, false), byPath(3, false), byPath(4, false),
		func(in campaign.Instance) string { return withFlags(input.Stem(in.Files[0].Path), in.Flags) },
		func(in campaign.Instance) string { return withFlags(in.Files[0].Path, in.Flags) },
	}
	sharers := map[string][]int{}
	for n, in := range all {
		sharers[in.Name] = append(sharers[in.Name], n)
	}
	taken := map[string]bool{}
	for name, group := range sharers {
		taken[name] = len(group) == 1 || given[name]
	}
	for _, in := range slices.Clone(all) {
		group := sharers[in.Name]
		if delete(sharers, in.Name); len(group) < 2 {
			continue
		}
		for _, namer := range namers {
			names := map[string]bool{}
			for _, n := range group {
				if all[n].Name = namer(all[n]); !taken[all[n].Name] {
					names[all[n].Name] = true
				}
			}
			if len(names) == len(group) {
				break
			}
		}
		for _, n := range group {
			taken[all[n].Name] = true
		}
	}
}

func withFlags(name string, flags []string) string {
	return strings.Join(append([]string{name}, flags...), " ")
}
