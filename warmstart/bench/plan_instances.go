package bench

import (
	"cmp"
	"context"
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
func (p *plan) findInstances(ctx context.Context) ([]campaign.Instance, error) {
	var all []campaign.Instance
	seen := map[string]bool{}
	givenNames := map[string]bool{}
	for _, source := range p.spec.Instances {
		found, err := p.readSource(ctx, source)
		if err != nil {
			return nil, err
		}
		if source.Name != "" {
			if len(found) > 1 || givenNames[source.Name] {
				return nil, fmt.Errorf("%s: the name %q is given to more than one instance", source.Path, source.Name)
			}
			found[0].Name = source.Name
			givenNames[source.Name] = true
		}
		for _, in := range found {
			if !seen[identity(in)] {
				all = append(all, in)
				seen[identity(in)] = true
			}
		}
	}
	makeNamesUnique(all, givenNames)
	return all, nil
}

// readSource returns a source's instances, the smallest first. Among its files may be others than instances: those that
// an instance refers to, such as a road graph, and campaign files.
func (p *plan) readSource(ctx context.Context, source Source) ([]campaign.Instance, error) {
	flags, err := p.parseFlags(source.Flags)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Path, err)
	}
	if len(flags.ofMethod) > 0 {
		return nil, fmt.Errorf("%s: %s belongs to a method, not to an instance", source.Path, flags.ofMethod[0])
	}
	paths, err := p.expand(p.spec.path(source.Path))
	if err != nil {
		return nil, err
	}
	var found []campaign.Instance
	refused := map[string]error{}
	companions := map[string]bool{}
	for _, path := range paths {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		in, err := describe(path, flags)
		if err != nil {
			refused[path] = err
			continue
		}
		found = append(found, in)
		for _, file := range in.Files[1:] {
			companions[file.Path] = true
		}
	}
	for _, path := range paths {
		absolute, _ := filepath.Abs(path)
		if refused[path] == nil || companions[absolute] {
			continue
		}
		if _, err := OpenSpec(path); err != nil {
			return nil, refused[path]
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s: this is a campaign, not an instance; give it with --file", path)
		}
	}
	slices.SortStableFunc(found, func(a, b campaign.Instance) int { return cmp.Compare(a.Size, b.Size) })
	return found, nil
}

// reread gives the instances as a method's flags change them. They get other names, as their objectives are not
// comparable with those of the originals.
func (p *plan) reread(all []campaign.Instance, methodFlags []string) ([]campaign.Instance, error) {
	if len(methodFlags) == 0 {
		return all, nil
	}
	changed := make([]campaign.Instance, len(all))
	for n, in := range all {
		merged, err := p.parseFlags(slices.Concat(in.Flags, methodFlags))
		if err != nil {
			return nil, err
		}
		changed[n], err = describe(in.Files[0].Path, merged)
		if err != nil {
			return nil, err
		}
		changed[n].Name = withFlags(in.Name, methodFlags)
	}
	return changed, nil
}

// expand lists the files that a path stands for. There is at least one.
func (p *plan) expand(path string) ([]string, error) {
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
		return nil, fmt.Errorf("%s: each run reads its instance again, so it must be a file, not a pipe or device",
			path)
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

// holdsResults reports whether a folder is a campaign's, or has a method's solutions.
func (p *plan) holdsResults(folder string) bool {
	return runstore.Folder(folder).IsCampaign() || slices.ContainsFunc(p.spec.Methods, func(m Method) bool {
		return m.Solutions != "" && sameFile(folder, p.spec.path(m.Solutions))
	})
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// describe opens an instance, and hashes the files that it was read from.
func describe(path string, flags *parsedFlags) (campaign.Instance, error) {
	instance, err := instances.OpenWith(path, flags.overrides)
	if err != nil {
		return campaign.Instance{}, err
	}
	paths := append([]string{path}, instances.Companions(instance)...)
	if flags.overrides.Matrix != "" {
		paths = append(paths, flags.overrides.Matrix)
	}
	files, err := hashFiles(paths)
	name, size := nameAndSize(instance)
	shuttles, isCommute := instance.(*commute.Instance)
	return campaign.Instance{
		Name:        cmp.Or(name, input.Stem(path)),
		Problem:     instance.Kind(),
		Maximize:    instances.Sense(instance) == lp.Maximize,
		ServedFirst: isCommute && shuttles.Goal == commute.Served,
		Size:        size,
		Files:       files,
		Flags:       flags.ofInstance,
		SHA256:      instanceHash(files, flags.ofInstance),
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
