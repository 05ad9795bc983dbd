package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/atomicfile"
)

func genCommand() *cobra.Command {
	const problems = "ridematch, social, tour, commute, list or town"
	cmd := &cobra.Command{
		Use:   "gen PROBLEM",
		Short: "Generate a random instance",
		Example: `  carona gen ridematch --drivers 20 --passengers 80 -o town.json
  carona gen tour --cities 30 -o tour.json
  carona gen commute --help`,
		Args:               cobra.ArbitraryArgs,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // they belong to the problem meant
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return errors.New("gen needs a problem: " + problems)
			}
			return fmt.Errorf("unknown problem %q; use %s", args[0], problems)
		},
	}
	cmd.AddCommand(genRidematchCommand(), genSocialCommand(), genTourCommand(), genCommuteCommand())
	cmd.AddCommand(genListCommand(), genTownCommand())
	return cmd
}

// emit writes to the file output, which must not be one of inputs, or to stdout if there is none.
func emit(stdout io.Writer, output string, write func(io.Writer) error, inputs ...string) error {
	if output == "" {
		return write(stdout)
	}
	if err := atomicfile.Check(output, inputs...); err != nil {
		return err
	}
	return atomicfile.Write(output, write)
}
