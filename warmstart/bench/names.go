package bench

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/carona/carona/internal/input"
	"github.com/carona/carona/results/campaign"
)

// namings are ways to name an instance, from the shortest to the surest: by ever more of its path, and then by its
// flags too.
var namings = []func(campaign.Instance) string{
	byPath(1),
	func(in campaign.Instance) string { return filepath.Base(in.Files[0].Path) },
	byPath(2),
	byPath(3),
	byPath(4),
	func(in campaign.Instance) string { return withFlags(input.Stem(in.Files[0].Path), in.Flags) },
	func(in campaign.Instance) string { return withFlags(in.Files[0].Path, in.Flags) },
}

// byPath names an instance by the last parts of its path, without the extension.
func byPath(parts int) func(campaign.Instance) string {
	return func(in campaign.Instance) string {
		path := strings.Split(filepath.ToSlash(in.Files[0].Path), "/")
		path[len(path)-1] = input.Stem(in.Files[0].Path)
		return strings.Join(path[max(0, len(path)-parts):], "/")
	}
}

func withFlags(name string, flags []string) string {
	return strings.Join(append([]string{name}, flags...), " ")
}

// makeNamesUnique renames each group of instances that share a name, by the first naming that tells them apart.
// No new name is one of those that the user gave.
func makeNamesUnique(all []campaign.Instance, given map[string]bool) {
	var names []string
	groups := map[string][]*campaign.Instance{}
	for n := range all {
		name := all[n].Name
		if groups[name] == nil {
			names = append(names, name)
		}
		groups[name] = append(groups[name], &all[n])
	}
	taken := map[string]bool{}
	for name, group := range groups {
		taken[name] = len(group) == 1 || given[name]
	}
	for _, name := range slices.DeleteFunc(names, func(name string) bool { return len(groups[name]) == 1 }) {
		renameGroup(groups[name], taken)
	}
}

func renameGroup(group []*campaign.Instance, taken map[string]bool) {
	for _, naming := range namings {
		free := map[string]bool{}
		for _, in := range group {
			in.Name = naming(*in)
			if !taken[in.Name] {
				free[in.Name] = true
			}
		}
		if len(free) == len(group) {
			break
		}
	}
	for _, in := range group {
		taken[in.Name] = true
	}
}
