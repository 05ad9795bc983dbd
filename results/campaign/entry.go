// Package campaign reads the records that "carona bench" saves. Package gaps compares them.
package campaign

import (
	"time"

	"github.com/carona/carona/results"
)

// Entry is the result record of one run, and how it came about. Its file is also a result that "carona check" reads.
type Entry struct {
	results.Record
	Bench Bench `json:"bench"`
}

// Bench is what a campaign adds to a result record.
type Bench struct {
	Format int `json:"format"`
	Run
	Outcome Outcome `json:"outcome"`
	// Error says why the outcome is not [Done].
	Error string `json:"error,omitempty"`
	// Timed is false for a solution file that does not say how long it took.
	Timed bool `json:"timed"`
	// PeakMB is the most memory that the run held, where the system says.
	PeakMB *float64 `json:"peak_mb"`
	// Trace is the best solution and bound over time, for Carona's own methods.
	Trace   []Point   `json:"trace,omitempty"`
	Ended   time.Time `json:"ended"`
	Machine Machine   `json:"machine"`
}

// Outcome is how a run ended. One that is [Done] can have a solution, and so can one that [Failed] after its
// method had found one.
type Outcome string

// The outcomes.
const (
	Done        Outcome = "done"
	Invalid     Outcome = "invalid" // its solution could not be read, or failed its check
	Missing     Outcome = "missing" // it gave no solution file
	Failed      Outcome = "failed"  // it crashed, or refused the instance
	Timeout     Outcome = "timeout" // it did not stop at its time limit
	OutOfMemory Outcome = "out_of_memory"
)

// Run is one method on one instance, with one seed.
type Run struct {
	// ID is a hash of all that can change the result. Names and folders are not part of it.
	ID string `json:"id"`
	// Label is the method's name in tables.
	Label    string   `json:"label"`
	Instance Instance `json:"instance"`
	Settings Settings `json:"settings"`
}

// Instance tells which instance was solved.
type Instance struct {
	Name     string `json:"name"`
	Problem  string `json:"problem"`
	Maximize bool   `json:"maximize"`
	// ServedFirst is set if the goal is to serve the most passengers, and the objective only breaks ties.
	ServedFirst bool `json:"served_first,omitempty"`
	// Size counts people, nodes, cities or variables.
	Size int `json:"size"`
	// Files has the instance's own file first.
	Files []File `json:"files"`
	// Flags are those that change how it is read, such as --alpha.
	Flags []string `json:"flags,omitempty"`
	// SHA256 covers the content of its files, and its flags.
	SHA256 string `json:"sha256"`
}

// File is a file as it was when a run was planned.
type File struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Settings is what a run was told to do. One of Method, Command and Solutions is set.
type Settings struct {
	Method string   `json:"method,omitempty"`
	Solver string   `json:"solver,omitempty"`
	Flags  []string `json:"flags,omitempty"`
	// Command is an outside program and its arguments, which runs in the folder Base.
	Command []string `json:"command,omitempty"`
	Base    string   `json:"base,omitempty"`
	// Solutions is a folder of solution files.
	Solutions string `json:"solutions,omitempty"`
	// Files has those that Command names, the run's solution file, or the program that registered Method.
	Files []File `json:"files,omitempty"`

	Seed uint64 `json:"seed"`
	// TimeLimit is in seconds.
	TimeLimit float64 `json:"time_limit"`
	Threads   int     `json:"threads"`
	// MemoryMB is 0 if there is no limit. A megabyte is 2^20 bytes, as in Slurm.
	MemoryMB int `json:"memory_mb,omitempty"`
	// Certify is set if the run was to write a certificate, and have it verified.
	Certify bool `json:"certify,omitempty"`
}

// Point is the state of a run at some time.
type Point struct {
	Seconds   float64  `json:"seconds"`
	Objective *float64 `json:"objective"`
	Bound     *float64 `json:"bound"`
}

// Machine is where a run took place, and with which versions. The solver's is in the record.
type Machine struct {
	Host     string `json:"host"`
	System   string `json:"system"`
	CPU      string `json:"cpu,omitempty"`
	Cores    int    `json:"cores"`
	MemoryMB int    `json:"memory_mb,omitempty"`
	Carona   string `json:"carona"`
	Go       string `json:"go"`
	SlurmJob string `json:"slurm_job,omitempty"`
}
