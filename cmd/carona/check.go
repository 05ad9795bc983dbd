package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/results"
)

func checkCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE RESULT",
		Short: "Check a solution and name each violation",
		Long: `Check follows a solution arc by arc, with no code shared with the solvers, and
recomputes its objective. RESULT is a result record or a bare solution.`,
		Example: "  carona check town.json result.json",
		Args:    arguments(2),
		RunE:    func(cmd *cobra.Command, args []string) error { return check(cmd, args[0], args[1], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a result record, with any violations")
	return cmd
}

func check(cmd *cobra.Command, instancePath, resultPath string, asJSON bool) error {
	instance, err := instances.Open(instancePath)
	if err != nil {
		return err
	}
	claimed, err := results.Open(resultPath)
	if err != nil {
		return err
	}
	record, err := results.Check(instance, claimed)
	if err != nil {
		return err
	}
	switch out := cmd.OutOrStdout(); {
	case asJSON:
		err = record.WriteJSON(out)
	case len(record.Violations) > 0:
		_, err = fmt.Fprintf(out, "%s: failed, with %d violation(s)\n%s\n", resultPath, len(record.Violations), listViolations(record))
	default:
		plain := func(x *float64) string { return strconv.FormatFloat(*x, 'f', -1, 64) }
		_, err = fmt.Fprintf(out, "%s: ok, a feasible solution: objective %s, %d served, %s m driven\n",
			resultPath, plain(record.Objective), *record.Served, plain(record.Length))
	}
	if err == nil && len(record.Violations) > 0 {
		return errNegative
	}
	return err
}

func listViolations(record *results.Record) string {
	lines := make([]string, len(record.Violations))
	for n, v := range record.Violations {
		lines[n] = fmt.Sprintf("  %s: %s: %s", v.Rule, v.Place, v.Message)
	}
	return strings.Join(lines, "\n")
}
