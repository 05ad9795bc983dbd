package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/carona/carona/warmstart/bench"
)

// spec lays the flags over the campaign file or, if neither a file nor an instance is given, over the campaign that the
// folder holds.
func (f *benchFlags) spec(cmd *cobra.Command, paths []string) (spec bench.Spec, err error) {
	switch {
	case f.given.Threads < 1:
		err = fmt.Errorf("--threads must be at least 1, not %d", f.given.Threads)
	case f.file != "":
		spec, err = bench.OpenSpec(f.file)
	case len(paths) == 0:
		spec, err = bench.SavedSpec(f.folder)
		if errors.Is(err, os.ErrNotExist) {
			err = fmt.Errorf("%s holds no campaign to resume; name some instances, or give --file", f.folder)
		}
	}
	if err != nil {
		return spec, err
	}
	if len(paths) > 0 {
		spec.Instances = nil
	}
	elsewhere := spec.Base != "" && !isWorkingFolder(spec.Base)
	for _, path := range paths {
		if elsewhere {
			path, err = filepath.Abs(path)
		}
		if err != nil {
			return spec, err
		}
		spec.Instances = append(spec.Instances, bench.Source{Path: path})
	}
	if elsewhere && slices.ContainsFunc([]string{"command", "solutions", "matrix"}, cmd.Flags().Changed) {
		return spec, fmt.Errorf("this campaign's paths start from %s, so give --command, --solutions and --matrix "+
			"from there, or in its file", spec.Base)
	}
	f.override(&spec, cmd.Flags())
	return spec, nil
}

// override gives a campaign the settings of the flags that were used.
func (f *benchFlags) override(spec *bench.Spec, flags *pflag.FlagSet) {
	if len(f.given.Methods) > 0 {
		spec.Methods = f.given.Methods
	}
	if len(f.given.Solvers) > 0 {
		spec.Solvers = f.given.Solvers
	}
	if len(f.given.Seeds) > 0 {
		spec.Seeds = f.given.Seeds
	}
	if flags.Changed("threads") {
		spec.Threads = f.given.Threads
	}
	if flags.Changed("certify") {
		spec.Certify = f.given.Certify
	}
	spec.TimeLimit = cmp.Or(f.given.TimeLimit, spec.TimeLimit)
	spec.MemoryMB = cmp.Or(f.given.MemoryMB, spec.MemoryMB)

	// These come after an instance's own flags, and so win over them.
	ofInstances := &cobra.Command{}
	addInstanceFlags(ofInstances)
	flags.Visit(func(flag *pflag.Flag) {
		if ofInstances.Flags().Lookup(flag.Name) == nil {
			return
		}
		for n := range spec.Instances {
			spec.Instances[n].Flags = append(spec.Instances[n].Flags, "--"+flag.Name+"="+valueOf(flag))
		}
	})
}

func isWorkingFolder(path string) bool {
	folder, err := os.Stat(path)
	working, workingErr := os.Stat(".")
	return err == nil && workingErr == nil && os.SameFile(folder, working)
}
