import com.graphhopper.jsprit.core.algorithm.VehicleRoutingAlgorithm;
import com.graphhopper.jsprit.core.algorithm.box.Jsprit;
import com.graphhopper.jsprit.core.algorithm.state.StateManager;
import com.graphhopper.jsprit.core.algorithm.termination.TimeTermination;
import com.graphhopper.jsprit.core.problem.Location;
import com.graphhopper.jsprit.core.problem.VehicleRoutingProblem;
import com.graphhopper.jsprit.core.problem.constraint.ConstraintManager;
import com.graphhopper.jsprit.core.problem.constraint.HardActivityConstraint.ConstraintsStatus;
import com.graphhopper.jsprit.core.problem.job.Service;
import com.graphhopper.jsprit.core.problem.misc.JobInsertionContext;
import com.graphhopper.jsprit.core.problem.solution.VehicleRoutingProblemSolution;
import com.graphhopper.jsprit.core.problem.solution.route.VehicleRoute;
import com.graphhopper.jsprit.core.problem.solution.route.activity.TourActivity;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleImpl;
import com.graphhopper.jsprit.core.problem.vehicle.VehicleTypeImpl;
import com.graphhopper.jsprit.core.util.FastVehicleRoutingTransportCostsMatrix;
import com.graphhopper.jsprit.core.util.Solutions;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Solves shuttle routes with jsprit, for a fleet with no counts and passengers who need not ride.
 *
 * <p>Usage: JspritPeer SECONDS SEED, with the network that network.go describes on standard input.
 * Prints a line for each route: its vehicle, and then its riders.
 *
 * <p>jsprit serves everyone that it can. So that it may give up a route, one that misses its margin
 * counts as the fares that are lost.
 */
public final class JspritPeer {
  private static final int SEATS = 0, READY = 1, LEAVES = 2, OPENS = 3, CLOSES = 4, METRES = 5, SECONDS = 6, FARE = 7;
  private static final int TRIAL_ITERATIONS = 200;

  private final int hub;
  private final double routeShare;
  private final double[][] vehicles, riders, legs;

  private JspritPeer(double[][] lines) {
    hub = (int) lines[0][0];
    int types = (int) lines[0][1];
    routeShare = lines[0][2];
    vehicles = Arrays.copyOfRange(lines, 1, 1 + types);
    riders = Arrays.copyOfRange(lines, 1 + types, 1 + types + hub);
    legs = Arrays.copyOfRange(lines, 1 + types + hub, lines.length);
  }

  public static void main(String[] args) {
    double[][] lines = new BufferedReader(new InputStreamReader(System.in)).lines()
        .map(line -> Arrays.stream(line.trim().split(" ")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
    new JspritPeer(lines).solve((long) (1000 * Double.parseDouble(args[0])), Long.parseLong(args[1]));
  }

  /** The threshold falls with the share of the iterations made, so trials, which are not charged, find how many fit. */
  private void solve(long millis, long seed) {
    algorithm(TRIAL_ITERATIONS, seed).searchSolutions();
    long began = System.currentTimeMillis();
    algorithm(TRIAL_ITERATIONS, seed).searchSolutions();
    long iterations = TRIAL_ITERATIONS * millis / Math.max(System.currentTimeMillis() - began, 1);
    VehicleRoutingAlgorithm algorithm = algorithm((int) (1.3 * iterations) + 1, seed);
    TimeTermination limit = new TimeTermination(millis);
    algorithm.setPrematureAlgorithmTermination(limit);
    algorithm.addListener(limit);
    for (VehicleRoute route : Solutions.bestOf(algorithm.searchSolutions()).getRoutes()) {
      StringBuilder line = new StringBuilder(route.getVehicle().getId());
      route.getActivities().forEach(stop -> line.append(' ').append(stop.getLocation().getIndex()));
      System.out.println(line);
    }
  }

  private VehicleRoutingAlgorithm algorithm(int iterations, long seed) {
    VehicleRoutingProblem problem = problem();
    StateManager states = new StateManager(problem);
    ConstraintManager constraints = new ConstraintManager(problem, states);
    constraints.addConstraint(
        (insertion, previous, added, next, time) ->
            keepsLimits(insertion, added, next) ? ConstraintsStatus.FULFILLED : ConstraintsStatus.NOT_FULFILLED,
        ConstraintManager.Priority.CRITICAL);
    VehicleRoutingAlgorithm algorithm = Jsprit.Builder.newInstance(problem)
        .setStateAndConstraintManager(states, constraints)
        .setObjectiveFunction(this::loss)
        .setRandom(new Random(seed))
        .setProperty(Jsprit.Parameter.ITERATIONS, Integer.toString(iterations))
        .setProperty(Jsprit.Parameter.THRESHOLD_ALPHA, "0.05")
        .setProperty(Jsprit.Parameter.FAST_REGRET, "true")
        .buildAlgorithm();
    algorithm.setMaxIterations(iterations);
    return algorithm;
  }

  /** The costs, and the fares that are not earned. */
  private double loss(VehicleRoutingProblemSolution solution) {
    double loss = Arrays.stream(riders).mapToDouble(rider -> rider[FARE]).sum();
    for (VehicleRoute route : solution.getRoutes()) {
      double fares = 0, metres = 0;
      for (int at = route.getActivities().size() - 1, next = hub; at >= 0; at--) {
        int index = route.getActivities().get(at).getLocation().getIndex();
        fares += riders[index][FARE];
        metres += legs[index][2 * next];
        next = index;
      }
      double cost = metres * route.getVehicle().getType().getVehicleCostParams().perDistanceUnit;
      loss -= cost <= routeShare * fares ? fares - cost : 0;
    }
    return loss;
  }

  /** Routes start at a garage from which every leg is free, as in the paper. */
  private VehicleRoutingProblem problem() {
    FastVehicleRoutingTransportCostsMatrix.Builder matrix = FastVehicleRoutingTransportCostsMatrix.Builder.newInstance(hub + 2, false);
    VehicleRoutingProblem.Builder problem = VehicleRoutingProblem.Builder.newInstance();
    for (int from = 0; from < hub; from++) {
      for (int to = 0; to <= hub; to++) {
        matrix.addTransportTimeAndDistance(from, to, 0, from == to ? 0 : legs[from][2 * to]);
      }
      problem.addJob(Service.Builder.newInstance("rider " + from).setLocation(Location.newInstance(from))
          .addSizeDimension(0, (int) riders[from][SEATS]).build());
    }
    for (int k = 0; k < vehicles.length; k++) {
      problem.addVehicle(vehicle(Integer.toString(k), (int) vehicles[k][0], vehicles[k][2]));
    }
    return problem.setRoutingCost(matrix.build()).build();
  }

  private VehicleImpl vehicle(String name, int seats, double costPerMetre) {
    return VehicleImpl.Builder.newInstance(name)
        .setType(VehicleTypeImpl.Builder.newInstance(name).addCapacityDimension(0, seats).setCostPerDistance(costPerMetre).build())
        .setStartLocation(Location.newInstance(hub + 1)).setEndLocation(Location.newInstance(hub)).build();
  }

  /** Follows the route back from the hub, with the added rider in it, and tests the tolerances and both windows. */
  private boolean keepsLimits(JobInsertionContext insertion, TourActivity added, TourActivity following) {
    List<TourActivity> stops = insertion.getRoute().getActivities();
    int place = stops.indexOf(following) < 0 ? stops.size() : stops.indexOf(following);
    double metres = 0, seconds = 0, leaves = Double.MAX_VALUE, opens = -Double.MAX_VALUE, closes = Double.MAX_VALUE;
    for (int at = stops.size(), next = hub; at >= 0; at--) {
      int index = (at == place ? added : stops.get(at > place ? at - 1 : at)).getLocation().getIndex();
      double[] rider = riders[index];
      metres += legs[index][2 * next];
      seconds += legs[index][2 * next + 1];
      leaves = Math.min(rider[LEAVES], leaves - legs[index][2 * next + 1]);
      opens = Math.max(opens, Math.max(rider[OPENS], rider[READY] + seconds));
      closes = Math.min(closes, Math.min(rider[CLOSES], leaves + rider[SECONDS]));
      if (metres > rider[METRES] || seconds > rider[SECONDS] || leaves < rider[READY] || opens > closes) {
        return false;
      }
      next = index;
    }
    return true;
  }
}
