package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances"
	"github.com/carona/carona/instances/ridematch/certificate"
	"github.com/carona/carona/internal/parallel"
	"github.com/carona/carona/internal/words"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/results"
)

type checkFlags struct {
	json        bool
	certificate string
}

func checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check FILE RESULT",
		Short: "Check a solution and name each violation",
		Long: `Check follows a solution arc by arc, with no code shared with the solvers, and
recomputes its objective. RESULT is a result record, a bare solution, or the
solution file of another solver for an exported model, which is decoded into routes.

With a certificate, it also verifies a carpool's bound. That needs no solver. It says
optimal only if the solution meets that bound.`,
		Example: `  carona check town.json result.json
  carona check town.json result.json --certificate proof.json
  carona check town.json gurobi.sol --json > result.json`,
		Args: arguments(2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.check(cmd, args[0], args[1]) },
	}
	cmd.Flags().BoolVar(&f.json, "json", false, "print a result record, with any violations")
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "verify the proof of a bound in this `FILE`")
	addInstanceFlags(cmd)
	return cmd
}

func (f *checkFlags) check(cmd *cobra.Command, instancePath, resultPath string) error {
	instance, err := openInstance(cmd.Context(), cmd, instancePath)
	if err != nil {
		return err
	}
	claimed, err := openSolution(cmd.Context(), instance, resultPath)
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("alpha") { // It overrides the result's own too.
		claimed.Alpha = nil
	}
	record, err := f.judge(cmd.Context(), instance, claimed)
	if err != nil {
		return err
	}
	record.Warnings = slices.Concat(warningsOfReading(claimed), record.Warnings)
	warn(cmd, slices.Concat(warningsOf(instance), record.Warnings))
	switch out := cmd.OutOrStdout(); {
	case f.json:
		err = record.WriteJSON(out)
	case len(record.Violations) > 0:
		if record.Violations[0].Rule == "certificate" {
			resultPath = f.certificate
		}
		_, err = fmt.Fprintf(out, "%s: failed, with %d violation(s)\n%s\n",
			resultPath, len(record.Violations), listViolations(record))
	default:
		verdict := "a feasible solution"
		if record.Status == lp.Optimal {
			verdict = "an optimal solution, as " + f.certificate + " proves"
		}
		_, err = fmt.Fprintf(out, "%s: ok, %s\n\n", resultPath, verdict)
		err = cmp.Or(err, record.WriteSummary(out))
	}
	if err == nil && len(record.Violations) > 0 {
		return errNegative
	}
	return err
}

func (f *checkFlags) judge(
	ctx context.Context, instance instances.Instance, claimed *results.Record,
) (*results.Record, error) {
	if f.certificate == "" {
		return results.Check(instance, claimed)
	}
	proof, err := parallel.Await(ctx, func() (*certificate.Certificate, error) { return certificate.Open(f.certificate) })
	if err != nil {
		return nil, err
	}
	return results.CheckCertified(ctx, instance, claimed, proof)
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
