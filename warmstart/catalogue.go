package warmstart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/carona/carona/internal/words"
)

// MethodInfo is what the table of methods says about one of them.
type MethodInfo struct {
	Name string
	// UsesSolver reports whether Options.Solver can matter to it, and NeedsSolver whether it fails without a solver.
	UsesSolver  bool
	NeedsSolver bool
	// Certifies reports whether it obeys Options.Certify.
	Certifies bool
	// Registered reports whether this program added it, as with [RegisterHeuristic].
	Registered bool

	// exportable reports whether [Model] can build its integer program.
	exportable bool
}

// Methods returns the names of the methods for a problem, such as "ridematch".
func Methods(problem string) []string {
	var names []string
	for _, info := range methodsOf(problem) {
		names = append(names, info.Name)
	}
	return names
}

// LookupMethod describes a problem's method, if it has one of that name. "" means [DefaultMethod].
func LookupMethod(problem, name string) (MethodInfo, bool) {
	for _, info := range methodsOf(problem) {
		if info.Name == cmp.Or(name, DefaultMethod) {
			return info, true
		}
	}
	return MethodInfo{}, false
}

func methodsOf(problem string) []MethodInfo {
	for _, instance := range emptyInstances() {
		if instance.Kind() == problem {
			return pipelineFor(instance).describeMethods()
		}
	}
	return nil
}

func (r *run[S]) describeMethods() []MethodInfo {
	var infos []MethodInfo
	for _, m := range r.table() {
		infos = append(infos, MethodInfo{
			Name:        m.name,
			UsesSolver:  m.solver != noSolver,
			NeedsSolver: m.solver == solverRequired,
			exportable:  m.exportable,
			Certifies:   m.certifies,
			Registered:  m.registered,
		})
	}
	return infos
}

// table returns the problem's own methods, and then those that have been registered.
func (r *run[S]) table() []method[S] { return append(r.problem.methods(), r.registeredMethods()...) }

// namesOf lists the methods that have a property.
func (r *run[S]) namesOf(has func(method[S]) bool) []string {
	var names []string
	for _, m := range r.table() {
		if has(m) {
			names = append(names, m.name)
		}
	}
	return names
}

// selectMethod finds a method's row, and refuses the options that the method would ignore.
func (r *run[S]) selectMethod(name string) error {
	table := r.table()
	row := slices.IndexFunc(table, func(m method[S]) bool { return m.name == name })
	if row < 0 {
		kind := r.instance.Kind()
		return fmt.Errorf("unknown method %q; the methods for %s are %s", name, kind, strings.Join(Methods(kind), ", "))
	}
	r.method = table[row]
	if r.opts.Keep != nil && !r.method.keepsPairings {
		able := r.namesOf(func(m method[S]) bool { return m.keepsPairings })
		return fmt.Errorf("%s can't keep pairings; the methods %s can", name, words.List(able))
	}
	if r.opts.Certify && !r.method.certifies {
		return errNoCertificate
	}
	if r.opts.setsIterations() && !r.method.takesIterations {
		return errIterations
	}
	return nil
}
