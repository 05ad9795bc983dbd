package warmstart

import (
	"context"

	"github.com/carona/carona/formulation"
	"github.com/carona/carona/formulation/arcflow"
	"github.com/carona/carona/heuristics/anneal"
	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
)

// This file is the table of methods. All that the rest of Carona knows about a method is in its row:
// no other code tests a method's name.

// DefaultMethod is the method that "" stands for. Every problem has one of this name.
const DefaultMethod = "exact"

// method is a row of the table: a heuristic, an exact method, or an exact method that starts from a heuristic.
type method[S any] struct {
	name      string
	heuristic func(context.Context) (*S, error)
	exact     func(context.Context) error
	// model is the integer program that the exact method solves, if it solves one.
	model *modelBuilder[S]
	// exportable is set if a file can hold the whole of that program.
	// By default, export takes the first such method that accepts the instance.
	exportable bool
	solver     solverUse

	// startName is the name of an exact method's heuristic, if that is not "search".
	startName string
	// briefStart is set if the exact method makes better use of the time than a full run of that heuristic would.
	briefStart bool
	// uncutStart is set if that heuristic is not to be stopped when half the time has passed.
	uncutStart bool

	// beforePruning and afterPruning may refuse an instance before any heuristic spends time on it.
	beforePruning func(context.Context) error
	afterPruning  func(context.Context) error

	// restrictsLargeMaps is set if, on a large map, a search with few pickup points may come before the tables.
	restrictsLargeMaps bool
	// keepsPairings is set if the method obeys Options.Keep.
	keepsPairings bool
	// certifies is set if it obeys Options.Certify.
	certifies bool
	// takesIterations is set if it obeys Options.Iterations and Options.ThresholdAlpha.
	takesIterations bool
	// registered is set for a method from another module.
	registered bool
}

// solverUse is how a method depends on an LP and MIP solver.
type solverUse int

const (
	noSolver solverUse = iota
	// solverOnDemand is for a method that loads one if it turns out to want one, and can do without.
	solverOnDemand
	// solverPreferred is for an exact method that needs one, but whose heuristic stands in for it if there is none.
	solverPreferred
	solverRequired
)

func (r *ridematchRun) methods() []method[ridematch.Solution] {
	return []method[ridematch.Solution]{
		{name: "greedy", heuristic: r.greedy, beforePruning: r.requireBasic},
		{name: "ils", heuristic: r.ils, beforePruning: r.requireBasic},
		{name: "grasp", heuristic: r.grasp, beforePruning: r.requireBasic},
		{name: "ga", heuristic: r.genetic(false), beforePruning: r.requireBasic},
		{name: "ga-ls", heuristic: r.genetic(true), beforePruning: r.requireBasic},
		{name: "search", heuristic: r.search, keepsPairings: true, restrictsLargeMaps: true},
		{
			name: "flow", exact: r.solveProgram, model: r.arcModel(arcflow.Flow), exportable: true, solver: solverRequired,
			heuristic: r.ils, startName: "ils", uncutStart: true,
			beforePruning: r.checkArcModel(arcflow.Flow), afterPruning: r.recordArcModelSizes(arcflow.Flow),
		},
		{
			name: "dfj", exact: r.solveProgram, model: r.arcModel(arcflow.DFJ), solver: solverRequired,
			heuristic: r.ils, startName: "ils", uncutStart: true,
			beforePruning: r.checkArcModel(arcflow.DFJ), afterPruning: r.recordArcModelSizes(arcflow.DFJ),
		},
		{
			name: "mtz", exact: r.solveProgram, model: r.stopModel(), exportable: true, solver: solverRequired,
			heuristic: r.search,
		},
		{
			name: DefaultMethod, exact: r.prove, solver: solverPreferred, heuristic: r.search, keepsPairings: true,
			certifies:          true,
			restrictsLargeMaps: true,
			afterPruning:       r.recordFlowSizesIfQuick,
		},
	}
}

func (r *socialRun) methods() []method[social.Solution] {
	return []method[social.Solution]{
		{name: "dfj", exact: r.solveModel, model: r.model(formulation.DFJ), solver: solverRequired, heuristic: r.search},
		{
			name: "mtz", exact: r.solveModel, model: r.model(formulation.MTZ), exportable: true, solver: solverRequired,
			heuristic: r.search,
		},
		{name: "search", heuristic: r.search},
		{
			name: DefaultMethod, exact: r.prove, model: r.model(formulation.DFJ), solver: solverOnDemand,
			heuristic: r.search, briefStart: true,
		},
	}
}

func (r *tourRun) methods() []method[tour.Solution] {
	return []method[tour.Solution]{
		{name: "backtrack", exact: r.backtrack, afterPruning: r.checkBacktrackSize},
		{name: "saop", heuristic: r.annealing(anneal.SAop)},
		{name: "sabl", heuristic: r.annealing(anneal.SABL)},
		{
			name: "mtz", exact: r.solveModel, model: r.model(formulation.MTZ), exportable: true, solver: solverRequired,
			heuristic: r.search, afterPruning: r.checkModelSize(formulation.MTZ),
		},
		{
			name: "dfj", exact: r.solveModel, model: r.model(formulation.DFJ), solver: solverRequired,
			heuristic: r.search, afterPruning: r.checkModelSize(formulation.DFJ),
		},
		{name: "search", heuristic: r.search},
		{
			name: DefaultMethod, exact: r.prove, model: r.model(formulation.DFJ), solver: solverOnDemand,
			heuristic: r.search, briefStart: true,
		},
	}
}

func (r *commuteRun) methods() []method[commute.Solution] {
	return []method[commute.Solution]{
		{name: "construct", heuristic: r.complete(r.construct)},
		{name: "ruin", heuristic: r.complete(r.ruin), takesIterations: true},
		{name: "search", heuristic: r.complete(r.search), solver: solverOnDemand},
		{
			name: "flow", exact: r.solveModel, model: r.flowModel(), exportable: true, solver: solverRequired,
			heuristic: r.complete(r.search), uncutStart: true,
			beforePruning: r.checkFlowPassengers, afterPruning: r.checkFlowSize,
		},
		{name: DefaultMethod, exact: r.prove, solver: solverOnDemand, heuristic: r.complete(r.search), uncutStart: true},
	}
}
