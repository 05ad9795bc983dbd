package commute

// Unserved is a passenger left out, and why.
type Unserved struct {
	Passenger int `json:"passenger"`
	// Reason is the cause in words.
	Reason string `json:"reason"`
	// Reachable is false if it is proven that no route can carry them.
	Reachable bool `json:"reachable"`
	// Cause is empty in a solution that does not say.
	Cause Cause `json:"cause,omitempty"`
	// Needed is the least that they need, and Limit the most that is allowed, for the causes that say so.
	Needed float64 `json:"needed,omitempty"`
	Limit  float64 `json:"limit,omitempty"`
}

// Cause is the rule or the trade-off that leaves a passenger out.
type Cause string

// These causes prove that no route can carry the passenger.
const (
	// CauseNoRoad means that no road leads from them to the hub.
	CauseNoRoad Cause = "no_road"
	// CauseNoVehicle means that the fleet is empty, or that no vehicle can get to them from its garage.
	CauseNoVehicle Cause = "no_vehicle"
	// CauseSeats means that they need more seats than the largest vehicle has.
	CauseSeats Cause = "seats"
	// CauseRideMetres means that their shortest ride needs more metres than their limit.
	CauseRideMetres Cause = "ride_metres"
	// CauseRideSeconds means that their quickest ride needs more seconds than their limit.
	CauseRideSeconds Cause = "ride_seconds"
	// CauseWindows means that no ride within their limit fits both their pickup and their arrival window.
	CauseWindows Cause = "windows"
	// CauseRouteMargin means that no route which carries them earns enough to meet the route margin.
	CauseRouteMargin Cause = "route_margin"
)

// These causes hold for one plan. Another plan might carry the passenger.
const (
	// CauseNoPlace means that the fleet, the limits and the margins leave no place for them.
	CauseNoPlace Cause = "no_place"
	// CauseUnprofitable means that no place for them adds to the profit.
	CauseUnprofitable Cause = "unprofitable"
	// CauseNotTried means that the run ended before the search began.
	CauseNotTried Cause = "not_tried"
)
