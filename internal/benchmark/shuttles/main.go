// Shuttles runs the search for shuttle routes beside a peer, at equal time, on one thread each.
//
//	go run ./internal/benchmark/shuttles [flags] FILE... -- PEER [its arguments]
//
// The peer is given the seconds and the seed as two more arguments, and the network on its standard input.
// Its clock starts once it has read that, while Carona's covers its whole process. Check judges both.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/carona/carona/instances/commute"
	"github.com/carona/carona/instances/commute/pruning"
	"github.com/carona/carona/internal/benchmark/reference"
	"github.com/carona/carona/results"
)

type benchmark struct {
	program string
	peer    []string
	limit   time.Duration
	seed    int
}

// outcome has the objectives of one instance, with signs that make more better. They are -Inf for no solution, and NaN if not known.
type outcome struct{ ours, theirs, known float64 }

func main() {
	if err := run(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) error {
	var b benchmark
	flags := flag.NewFlagSet("shuttles", flag.ContinueOnError)
	flags.StringVar(&b.program, "carona", "bin/carona", "the program to measure")
	flags.DurationVar(&b.limit, "time-limit", 4*time.Second, "of each run")
	flags.IntVar(&b.seed, "seed", 1, "of both")
	dashes := slices.Index(args, "--")
	if dashes < 0 || dashes+1 == len(args) {
		return errors.New("name some instances, and after -- the peer's command")
	}
	b.peer = args[dashes+1:]
	if err := flags.Parse(args[:dashes]); err != nil {
		return err
	}
	fmt.Printf("%-16s %12s %12s %12s\n", "instance", "search", "peer", "best known")
	var outcomes []outcome
	for _, path := range flags.Args() {
		o, err := b.compare(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		outcomes = append(outcomes, o)
	}
	summarise(outcomes)
	return nil
}

// compare runs both at once, so that whatever else the machine does slows them alike.
func (b *benchmark) compare(ctx context.Context, path string) (o outcome, err error) {
	in, err := commute.Open(path)
	if err != nil {
		return o, err
	}
	n, err := pruning.New(ctx, in, false, 0)
	known, knownErr := reference.Find(path)
	if err := cmp.Or(err, knownErr); err != nil {
		return o, err
	}
	var ours, theirs *commute.Solution
	var peerErr error
	var both sync.WaitGroup
	both.Go(func() { theirs, peerErr = b.runPeer(ctx, n) })
	ours, err = b.runSearch(ctx, path)
	both.Wait()
	o = outcome{judge(n, ours), judge(n, theirs), n.Sign() * known.Value("optimum", "best_known")}
	fmt.Printf("%-16s %12.2f %12.2f %12.2f\n", in.Name, n.Sign()*o.ours, n.Sign()*o.theirs, n.Sign()*o.known)
	return o, cmp.Or(err, peerErr)
}

func (b *benchmark) runSearch(ctx context.Context, path string) (*commute.Solution, error) {
	cmd := exec.CommandContext(ctx, b.program, "solve", path, "--json", "--method", "search", "--threads", "1", "--time-limit", b.limit.String(), "--seed", fmt.Sprint(b.seed))
	printed, runErr := cmd.Output()
	record, err := results.Read(strings.NewReader(string(printed)), b.program)
	if err != nil { // a run with no solution exits 1, but prints its record
		return nil, cmp.Or(runErr, err)
	}
	return record.Commute(), nil
}

func (b *benchmark) runPeer(ctx context.Context, n *pruning.Pruned) (*commute.Solution, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, b.peer[0], slices.Concat(b.peer[1:], []string{fmt.Sprint(b.limit.Seconds()), fmt.Sprint(b.seed)})...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(describe(n)), &complaints
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%w\n%s", err, &complaints)
	}
	plan, err := parsePlan(n, string(printed))
	return n.Solution(plan), err
}

func judge(n *pruning.Pruned, s *commute.Solution) float64 {
	if s == nil {
		return math.Inf(-1)
	}
	report := commute.Check(n.Instance, s)
	if len(report.Violations) > 0 {
		fmt.Println("  fails its check:", report.Violations[0])
		return math.Inf(-1)
	}
	return n.Sign() * report.Objective
}

// summarise takes means over the instances that both solved.
func summarise(outcomes []outcome) {
	const tie = 1e-4
	var ahead, behind, solved int
	var lead, ourGap, theirGap float64
	for _, o := range outcomes {
		if o.ours > o.theirs+tie {
			ahead++
		} else if o.theirs > o.ours+tie {
			behind++
		}
		if !math.IsInf(o.ours+o.theirs, 0) {
			solved, lead = solved+1, lead+100*(o.ours-o.theirs)/math.Abs(o.theirs)
			ourGap, theirGap = ourGap+100*(o.known-o.ours)/math.Abs(o.known), theirGap+100*(o.known-o.theirs)/math.Abs(o.known)
		}
	}
	fmt.Printf("\nsearch is ahead on %d and behind on %d of %d. On the %d that both solved, it leads by %.3f%% on average\n", ahead, behind, len(outcomes), solved, lead/float64(solved))
	if !math.IsNaN(ourGap) {
		fmt.Printf("mean gap to the best known: search %.3f%%, peer %.3f%%\n", ourGap/float64(solved), theirGap/float64(solved))
	}
}
