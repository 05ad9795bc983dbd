package lpsolve

import (
	"fmt"
	"sync"

	"github.com/carona/carona/lp/internal/dynlib"
)

// handle is a pointer to an lprec.
type handle uintptr

// Values from lp_lib.h.
const (
	infinity = 1e30

	rowAtMost  = 1
	rowAtLeast = 2
	rowEqual   = 3

	codeOptimal    = 0
	codeSuboptimal = 1
	codeInfeasible = 2
	codeUnbounded  = 3

	reducedCostFixing = 16384 // a bit of the branching rule

	messageSolution = 128 | 512 // the first, and each better one
)

// api is the part of the C interface that the bridge uses. A MYBOOL is one
// byte, like a bool. Rows and columns count from 1.
type api struct {
	release string

	version func(major, minor, release, build *int32)
	create  func(rows, columns int32) handle
	destroy func(handle)

	setRowMode   func(h handle, on bool) bool
	setObjective func(h handle, count int32, coefs []float64, columns []int32) bool
	addRow       func(h handle, count int32, coefs []float64, columns []int32, kind int32, side float64) bool
	setRange     func(h handle, row int32, span float64) bool
	setBounds    func(h handle, column int32, lower, upper float64) bool
	setInt       func(h handle, column int32, whole bool) bool

	setVerbose       func(h handle, level int32)
	setScaling       func(h handle, mode int32)
	setSimplex       func(h handle, kind int32)
	setImprove       func(h handle, mode int32)
	setDepthLimit    func(h handle, limit int32)
	setSolutionLimit func(h handle, limit int32)
	branchRule       func(handle) int32
	setBranchRule    func(h handle, rule int32)
	setGap           func(h handle, absolute bool, gap float64)
	setCutoff        func(h handle, value float64)
	setBasis         func(h handle, basis []int32, withNonbasic bool) bool
	defaultBasis     func(handle)
	onPoll           func(h handle, callback, unused uintptr)
	onMessage        func(h handle, callback, unused uintptr, mask int32)
	solve            func(handle) int32

	// These are only for a user's settings.
	setPivoting         func(h handle, rule int32)
	setMaxPivot         func(h handle, count int32)
	setFloorFirst       func(h handle, mode int32)
	setAntiDegeneracy   func(h handle, mode int32)
	setIntegerTolerance func(handle, float64)
	setPrimalTolerance  func(handle, float64)
	setDualTolerance    func(handle, float64)
	setZeroTolerance    func(handle, float64)
	setPivotTolerance   func(handle, float64)
	setOutputFile       func(h handle, path string) bool
	onLog               func(h handle, callback, unused uintptr)

	variables  func(h handle, values []float64) bool
	duals      func(h handle, values []float64) bool
	basis      func(h handle, basis []int32, withNonbasic bool) bool
	nodes      func(handle) int64
	iterations func(handle) int64
}

// loading serialises the first create, which fills the library's global table of BLAS routines.
var loading sync.Mutex

func loadAPI(path string) (*api, error) {
	a := &api{}
	err := dynlib.Bind(path, map[string]any{
		"lp_solve_version":  &a.version,
		"make_lp":           &a.create,
		"delete_lp":         &a.destroy,
		"set_add_rowmode":   &a.setRowMode,
		"set_obj_fnex":      &a.setObjective,
		"add_constraintex":  &a.addRow,
		"set_rh_range":      &a.setRange,
		"set_bounds":        &a.setBounds,
		"set_int":           &a.setInt,
		"set_verbose":       &a.setVerbose,
		"set_scaling":       &a.setScaling,
		"set_simplextype":   &a.setSimplex,
		"set_improve":       &a.setImprove,
		"set_bb_depthlimit": &a.setDepthLimit,
		"set_solutionlimit": &a.setSolutionLimit,
		"get_bb_rule":       &a.branchRule,
		"set_bb_rule":       &a.setBranchRule,
		"set_mip_gap":       &a.setGap,
		"set_obj_bound":     &a.setCutoff,
		"set_basis":         &a.setBasis,
		"default_basis":     &a.defaultBasis,
		"put_abortfunc":     &a.onPoll,
		"put_msgfunc":       &a.onMessage,
		"solve":             &a.solve,
		"set_pivoting":      &a.setPivoting,
		"set_maxpivot":      &a.setMaxPivot,
		"set_bb_floorfirst": &a.setFloorFirst,
		"set_anti_degen":    &a.setAntiDegeneracy,
		"set_epsint":        &a.setIntegerTolerance,
		"set_epsb":          &a.setPrimalTolerance,
		"set_epsd":          &a.setDualTolerance,
		"set_epsel":         &a.setZeroTolerance,
		"set_epspivot":      &a.setPivotTolerance,
		"set_outputfile":    &a.setOutputFile,
		"put_logfunc":       &a.onLog,
		"get_variables":     &a.variables,
		"get_dual_solution": &a.duals,
		"get_basis":         &a.basis,
		"get_total_nodes":   &a.nodes,
		"get_total_iter":    &a.iterations,
	})
	if err != nil {
		return nil, err
	}
	var v [4]int32
	a.version(&v[0], &v[1], &v[2], &v[3])
	a.release = fmt.Sprintf("%d.%d.%d.%d", v[0], v[1], v[2], v[3])
	if v[0] != 5 || v[1] != 5 {
		return nil, fmt.Errorf("it is version %s, and Carona needs 5.5", a.release)
	}
	loading.Lock()
	defer loading.Unlock()
	a.destroy(a.create(0, 0))
	return a, nil
}
