// Carona solves ride-sharing problems to proven optimality. Run "carona --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/carona/carona/internal/buildinfo"
	"github.com/carona/carona/internal/memory"
	"github.com/carona/carona/lp"
	"github.com/carona/carona/warmstart"
)

// The exit codes.
const (
	exitOK         = 0
	exitNoSolution = 1
	exitBadInput   = 2
	exitSolver     = 3
	// exitClosedPipe is what a shell reports for a program that SIGPIPE has ended.
	exitClosedPipe = 141
)

// errNegative is a run that went well and has printed a negative answer.
var errNegative = errors.New("no solution, or a failed check")

func main() { os.Exit(run()) }

func run() int {
	memory.PaceCollector()
	memory.LimitCollector()
	ctx, stop := catchSignals()
	defer stop()

	err := rootCommand().ExecuteContext(ctx)
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errNegative):
		return exitNoSolution
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "carona: interrupted; nothing was written")
		return exitNoSolution
	case isClosedStdout(err):
		return exitClosedPipe
	}
	fmt.Fprintln(os.Stderr, "carona:", err)
	if errors.Is(err, lp.ErrUnavailable) || errors.Is(err, lp.ErrFailed) || errors.Is(err, warmstart.ErrInternal) {
		return exitSolver
	}
	return exitBadInput
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "carona",
		Short: "Solve ride-sharing problems to proven optimality",
		Long: `Carona solves ride-sharing problems to proven optimality.

Exit codes: 0 success; 1 no solution, or a failed check; 2 bad usage or input;
3 the solver is missing or failed.`,
		Example: `  carona setup
  carona plan --map town.osm.pbf --people staff.xlsx --to=-20.45,-45.43 --html plan.html
  carona gen ridematch --drivers 20 --passengers 80 -o town.json
  carona solve town.json -o result.json
  carona check town.json result.json
  carona bench instances/ --methods exact,ils --seeds 10 -o study && carona report study`,
		Version:       "unknown", // the template finds it, which can take a moment
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})
	root.AddCommand(planCommand(), solveCommand(), checkCommand(), exportCommand(), genCommand(), setupCommand())
	root.AddCommand(benchCommand(), reportCommand(), reproduceCommand())
	root.AddCommand(workerCommands()...)
	cobra.AddTemplateFunc("version", buildinfo.Version)
	system := runtime.GOOS + "/" + runtime.GOARCH
	root.SetVersionTemplate("carona {{version}} (" + runtime.Version() + ", " + system + ")\n")
	addCompletions(root)
	return root
}

// arguments accepts exactly count arguments.
func arguments(count int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != count {
			return fmt.Errorf("expected %d argument(s), found %d; usage: %s", count, len(args), cmd.UseLine())
		}
		return nil
	}
}
