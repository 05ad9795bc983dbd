// Package setpack solves set packing and set partitioning by branch-cut-and-price.
//
// A column is a set of items that one member of a group covers, at a cost: the passengers of a car, or the contents of
// a bin. [Solve] chooses columns that share no item, so as to maximise the prizes of the items covered, less the
// costs. There are too many columns to list, so each [Problem] brings a [Pricer], which finds the profitable ones.
//
// Every bound is a Lagrangian bound, computed here from the duals and the pricer's answers. It holds whatever the LP
// solver returns, and whenever the search is stopped. The manual's page docs/branch-and-price.md gives the formulas.
//
// A first pricer needs only [PricingProblem.ItemProfits], the pairs Together and Apart, and
// [PricingProblem.AddColumn]. Each further strategy that a problem lists in Cuts or Branching says what more it asks
// of the pricer.
package setpack
