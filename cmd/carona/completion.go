package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/ridematch"
	"github.com/carona/carona/instances/social"
	"github.com/carona/carona/instances/tour"
	"github.com/carona/carona/results/report"
	"github.com/carona/carona/warmstart"
)

// addCompletions adds the command that prints a shell's script, and the choices that the script offers.
func addCompletions(root *cobra.Command) {
	var methods []string
	for _, problem := range []string{ridematch.Kind, social.Kind, tour.Kind, commute.Kind} {
		methods = append(methods, warmstart.Methods(problem)...)
	}
	methods = slices.Compact(slices.Sorted(slices.Values(methods)))
	solvers := []string{"highs", "lpsolve"}
	offer(root, map[string][]string{
		"method":       methods,
		"methods":      methods,
		"solver":       solvers,
		"solvers":      solvers,
		"dialect":      {"cplex", "lpsolve"},
		"goal":         asStrings([]commute.Goal{commute.Profit, commute.Served, commute.Cost}),
		"format":       asStrings(report.Formats()),
		"table":        asStrings(report.Tables()),
		"plot-formats": asStrings(report.ImageFormats()),
	})
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(carona completion bash)\n" +
			"  carona completion fish > ~/.config/fish/completions/carona.fish"
	}
}

// offer gives the flags of a command, and of those below it, their choices.
func offer(cmd *cobra.Command, choices map[string][]string) {
	for flag, values := range choices {
		complete := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
		_ = cmd.RegisterFlagCompletionFunc(flag, complete) // the command may lack the flag
	}
	for _, below := range cmd.Commands() {
		offer(below, choices)
	}
}
