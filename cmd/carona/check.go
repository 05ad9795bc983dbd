package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/results"
)

func checkCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE RESULT",
		Short: "Check a solution and name each violation",
		Long: `Check follows a solution arc by arc, with no code shared with the solvers, and
recomputes its objective. RESULT is a result record, a bare solution, or the
solution file of another solver for an exported model, which is decoded into routes.`,
		Example: "  carona check town.json result.json\n  carona check town.json gurobi.sol --json > result.json",
		Args:    arguments(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return check(cmd, args[0], args[1], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a result record, with any violations")
	addInstanceFlags(cmd)
	return cmd
}

func check(cmd *cobra.Command, instancePath, resultPath string, asJSON bool) error {
	instance, err := openInstance(cmd.Context(), cmd, instancePath)
	if err != nil {
		return err
	}
	claimed, err := openSolution(cmd.Context(), instance, resultPath)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("alpha") { // it overrides the result's own too
		claimed.Alpha = nil
	}
	record, err := results.Check(instance, claimed)
	if err != nil {
		return err
	}
	warn(cmd, append(warningsOf(instance), record.Warnings...))
	switch out := cmd.OutOrStdout(); {
	case asJSON:
		err = record.WriteJSON(out)
	case len(record.Violations) > 0:
		_, err = fmt.Fprintf(out, "%s: failed, with %d violation(s)\n%s\n", resultPath, len(record.Violations), listViolations(record))
	default:
		_, err = fmt.Fprintf(out, "%s: ok, a feasible solution\n\n", resultPath)
		err = cmp.Or(err, record.WriteSummary(out))
	}
	if err == nil && len(record.Violations) > 0 {
		return errNegative
	}
	return err
}

// mostViolations is how many are listed. A wrong solution of a large model has thousands.
const mostViolations = 100

func listViolations(record *results.Record) string {
	var lines []string
	for _, v := range record.Violations[:min(len(record.Violations), mostViolations)] {
		lines = append(lines, fmt.Sprintf("  %s: %s: %s", v.Rule, words.Printable(v.Place), v.Message))
	}
	if more := len(record.Violations) - mostViolations; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more, which check --json lists", more))
	}
	return strings.Join(lines, "\n")
}
