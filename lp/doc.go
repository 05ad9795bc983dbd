// Package lp holds sparse linear and mixed-integer programs and solves them
// through a bridge such as package highs.
//
// Build a [Model], then call [Solve], or open a [Session] to solve it again
// after adding rows or columns. Nothing a solver says is taken on trust: starts
// and returned points are checked against the model, and a result is [Optimal]
// only when its bound meets its objective. Where a model's numbers are out of the
// solver's range, that bound is computed here, from the duals of scaled relaxations.
package lp
