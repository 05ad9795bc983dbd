package highs

import (
	"fmt"
	"runtime"
	"unsafe"

	"github.com/carona/carona/lp/internal/dynlib"
)

// handle is a pointer to a C++ Highs object.
type handle uintptr

// Values from highs_c_api.h.
const (
	callFailed = -1

	senseMinimize = 1
	senseMaximize = -1
	formatRowwise = 2
	pointFeasible = 2

	modelOptimal               = 7
	modelInfeasible            = 8
	modelUnboundedOrInfeasible = 9
	modelUnbounded             = 10
	modelObjectiveBound        = 11
	modelObjectiveTarget       = 12
	modelTimeLimit             = 13
	modelIterationLimit        = 14
	modelSolutionLimit         = 16
	modelInterrupt             = 17

	optionInt    = 1
	optionDouble = 2

	eventLog               = 0
	eventSimplexInterrupt  = 1
	eventIpmInterrupt      = 2
	eventImprovingSolution = 4
	eventMipInterrupt      = 6
)

// api is the part of the C interface that the bridge uses.
type api struct {
	version   func() string
	create    func() handle
	destroy   func(handle)
	sizeofInt func(handle) int32

	// passLp stands in for Highs_passMip, whose 16 arguments overflow on Windows.
	passLp func(h handle, cols, rows, nonzeros, format, sense int32, offset float64,
		cost, colLower, colUpper, rowLower, rowUpper []float64, start, index []int32, value []float64) int32
	addCols func(h handle, n int32, cost, lower, upper []float64,
		nonzeros int32, start, index []int32, value []float64) int32
	addRows func(h handle, n int32, lower, upper []float64,
		nonzeros int32, start, index []int32, value []float64) int32
	changeIntegrality func(h handle, from, to int32, kinds []int32) int32
	changeCosts       func(h handle, n int32, set []int32, cost []float64) int32
	changeColBounds   func(h handle, n int32, set []int32, lower, upper []float64) int32
	changeRowBounds   func(h handle, n int32, set []int32, lower, upper []float64) int32
	changeOffset      func(h handle, offset float64) int32

	optionType func(h handle, name string, kind *int32) int32
	setBool    func(h handle, name string, value int32) int32
	setInt     func(h handle, name string, value int32) int32
	setDouble  func(h handle, name string, value float64) int32
	setString  func(h handle, name, value string) int32

	setSolution   func(h handle, colValue, rowValue, colDual, rowDual []float64) int32
	setBasis      func(h handle, cols, rows []int32) int32
	setCallback   func(h handle, callback, id uintptr) int32
	startCallback func(h handle, event int32) int32
	stopCallback  func(h handle, event int32) int32
	callbackItem  func(data uintptr, name string) unsafe.Pointer
	zeroClocks    func(handle) int32
	clearSolver   func(handle) int32
	run           func(handle) int32

	modelStatus func(handle) int32
	getSolution func(h handle, colValue, colDual, rowValue, rowDual []float64) int32
	getBasis    func(h handle, cols, rows []int32) int32
	intInfo     func(h handle, name string, value *int32) int32
	int64Info   func(h handle, name string, value *int64) int32
	doubleInfo  func(h handle, name string, value *float64) int32
}

func loadAPI(path string) (*api, error) {
	a := &api{}
	// The version is read first, as it is a better reason to give than a function that an old library lacks.
	if err := dynlib.Bind(path, map[string]any{"Highs_version": &a.version}); err != nil {
		return nil, err
	}
	if err := checkVersion(a.version()); err != nil {
		return nil, err
	}
	err := dynlib.Bind(path, map[string]any{
		"Highs_create":                       &a.create,
		"Highs_destroy":                      &a.destroy,
		"Highs_getSizeofHighsInt":            &a.sizeofInt,
		"Highs_passLp":                       &a.passLp,
		"Highs_addCols":                      &a.addCols,
		"Highs_addRows":                      &a.addRows,
		"Highs_changeColsIntegralityByRange": &a.changeIntegrality,
		"Highs_changeColsCostBySet":          &a.changeCosts,
		"Highs_changeColsBoundsBySet":        &a.changeColBounds,
		"Highs_changeRowsBoundsBySet":        &a.changeRowBounds,
		"Highs_changeObjectiveOffset":        &a.changeOffset,
		"Highs_getOptionType":                &a.optionType,
		"Highs_setBoolOptionValue":           &a.setBool,
		"Highs_setIntOptionValue":            &a.setInt,
		"Highs_setDoubleOptionValue":         &a.setDouble,
		"Highs_setStringOptionValue":         &a.setString,
		"Highs_setSolution":                  &a.setSolution,
		"Highs_setBasis":                     &a.setBasis,
		"Highs_setCallback":                  &a.setCallback,
		"Highs_startCallback":                &a.startCallback,
		"Highs_stopCallback":                 &a.stopCallback,
		"Highs_getCallbackDataOutItem":       &a.callbackItem,
		"Highs_zeroAllClocks":                &a.zeroClocks,
		"Highs_clearSolver":                  &a.clearSolver,
		"Highs_run":                          &a.run,
		"Highs_getModelStatus":               &a.modelStatus,
		"Highs_getSolution":                  &a.getSolution,
		"Highs_getBasis":                     &a.getBasis,
		"Highs_getIntInfoValue":              &a.intInfo,
		"Highs_getInt64InfoValue":            &a.int64Info,
		"Highs_getDoubleInfoValue":           &a.doubleInfo,
	})
	if err != nil {
		return nil, err
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	h := a.create()
	defer a.destroy(h)
	if size := a.sizeofInt(h); size != 4 {
		return nil, fmt.Errorf("it was built with %d-bit integers, and Carona needs 32", 8*size)
	}
	return a, nil
}
