package commute

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/carona/carona/instances/internal/tsplib"
	"github.com/carona/carona/internal/input"
)

// The solution files of vehicle routing list routes as they leave the depot, and don't name vehicles. A vehicle with
// no garage drives an open route towards the depot, so its routes are reversed.

// CheckOneVehicle returns an error unless the instance is valid and has one type of vehicle,
// as it must if its solutions are to be in the forms of CVRPLIB or LKH.
func (in *Instance) CheckOneVehicle() error {
	if err := in.Validate(); err != nil {
		return err
	}
	if len(in.Vehicles) > 1 {
		return errors.New("the solutions of CVRPLIB and LKH don't name vehicles, and this instance has several types")
	}
	return nil
}

// fromDepot turns the passengers of a route into the order of a file, or back.
func (in *Instance) fromDepot(passengers []int) []int {
	passengers = slices.Clone(passengers)
	if in.Vehicles[0].Origin == nil {
		slices.Reverse(passengers)
	}
	return passengers
}

// solutionOf leaves out routes that are empty.
func (in *Instance) solutionOf(routes [][]int) *Solution {
	s := &Solution{Routes: []Route{}}
	for _, passengers := range routes {
		if len(passengers) > 0 {
			s.Routes = append(s.Routes, Route{Vehicle: in.Vehicles[0].Name, Passengers: in.fromDepot(passengers)})
		}
	}
	return s
}

var (
	routeLine = regexp.MustCompile(`(?i)^route\s*#?\s*\d+\s*:(.*)$`)
	// remarkLine is one such as "Cost 784" or "Time: 1.5".
	remarkLine = regexp.MustCompile(`^[\pL#]`)
)

// ReadCVRPLIB reads a solution of an instance in the form of CVRPLIB: a line such as "Route #1: 3 1 2" for each
// route, in which customer 1 is passenger 0. Other lines, such as the cost, are skipped. The solution has yet to pass
// [Check]. path names r in errors.
func ReadCVRPLIB(r io.Reader, path string, in *Instance) (*Solution, error) {
	file, err := readSolutionFile(r, path, in)
	if err != nil {
		return nil, err
	}
	w := file.Words()
	var routes [][]int
	for line := w.Line(); line != ""; line = w.Line() {
		match := routeLine.FindStringSubmatch(line)
		isRemark := remarkLine.MatchString(line) && !strings.HasPrefix(strings.ToLower(line), "route ")
		if match != nil {
			routes = append(routes, readCustomers(w, match[1], len(in.Passengers)))
		} else if !isRemark {
			w.Failf("", `expected a line such as "Route #1: 3 1 2", found %.40q`, line)
		}
	}
	if err := w.Finish("the routes"); err != nil {
		return nil, err
	}
	return in.solutionOf(routes), nil
}

func readCustomers(w *input.Words, text string, count int) (passengers []int) {
	for word := range strings.FieldsSeq(text) {
		customer, err := strconv.Atoi(word)
		if err != nil || customer < 1 || customer > count {
			w.Failf("", "%.40q is not a customer; they run from 1 to %d", word, count)
		}
		passengers = append(passengers, customer-1)
	}
	return passengers
}

// ReadLKH reads a solution of an instance as Helsgaun's LKH writes it: one tour through the nodes of the instance's
// matrix, counted from 1, and through a copy of the depot for each further vehicle. The solution has yet to pass
// [Check]. path names r in errors.
func ReadLKH(r io.Reader, path string, in *Instance) (*Solution, error) {
	file, err := readSolutionFile(r, path, in)
	if err != nil {
		return nil, err
	}
	nodes := len(in.Distance)
	passengerAt := map[int]int{}
	for i, p := range in.Passengers {
		passengerAt[p.Origin] = i
	}
	if _, atHub := passengerAt[in.Hub]; atHub || len(passengerAt) != len(in.Passengers) || len(passengerAt) != nodes-1 {
		cause := "a tour can be the solution only of an instance that has one passenger at each node but the hub"
		return nil, &input.Error{File: path, Cause: cause}
	}
	tour, err := tsplib.ReadTour(file, nodes, maxPlaces)
	if err != nil {
		return nil, err
	}
	first := max(slices.Index(tour, in.Hub), 0)
	routes := [][]int{nil}
	for _, node := range slices.Concat(tour[first:], tour[:first]) {
		if i, isCustomer := passengerAt[node]; isCustomer {
			routes[len(routes)-1] = append(routes[len(routes)-1], i)
		} else {
			routes = append(routes, nil)
		}
	}
	return in.solutionOf(routes), nil
}

func readSolutionFile(r io.Reader, path string, in *Instance) (*input.File, error) {
	if err := in.CheckOneVehicle(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return input.Read(r, path)
}

// WriteCVRPLIB writes a solution of an instance in the form that [ReadCVRPLIB] reads, with the cost of its routes.
// One that fails [Check] is an error.
func (s *Solution) WriteCVRPLIB(w io.Writer, in *Instance) error {
	if err := in.CheckOneVehicle(); err != nil {
		return err
	}
	report := Check(in, s)
	if len(report.Violations) > 0 {
		return fmt.Errorf("this is not a solution of the instance: %v", report.Violations[0])
	}
	out := bufio.NewWriter(w)
	for r, route := range s.Routes {
		fmt.Fprintf(out, "Route #%d:", r+1)
		for _, i := range in.fromDepot(route.Passengers) {
			fmt.Fprint(out, " ", i+1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, "Cost", number(report.Cost))
	return out.Flush()
}
