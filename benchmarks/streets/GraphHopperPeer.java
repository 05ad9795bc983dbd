import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.GraphHopper;
import com.graphhopper.config.CHProfile;
import com.graphhopper.config.Profile;
import com.graphhopper.isochrone.algorithm.ShortestPathTree;
import com.graphhopper.json.Statement;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.ch.CHRoutingAlgorithmFactory;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.querygraph.QueryGraph;
import com.graphhopper.routing.querygraph.QueryRoutingCHGraph;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.TraversalMode;
import com.graphhopper.routing.weighting.AbstractAdjustedWeighting;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.EdgeExplorer;
import com.graphhopper.util.GHUtility;
import com.graphhopper.util.PMap;
import com.graphhopper.util.TurnCostsConfig;
import com.graphhopper.util.shapes.GHPoint3D;
import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Scanner;

/**
 * Runs GraphHopper on the map args[1], with its graph in the empty folder args[2]. Standard input has
 * latitudes and longitudes. For args[0] = "pairs" it prints, for each two places, a line for the car and a line
 * for the walker: the metres of the shortest path (-1 if there is none) and its points. For "trees" or
 * "hierarchy" it prints the processor seconds that a table between all the places takes, import included.
 */
public class GraphHopperPeer {
    /** The queries from which the time of a whole table on the contraction hierarchy is scaled up. */
    static final int SAMPLE = 2_000;

    static final boolean TURNS_IN_MID_STREET = Boolean.getBoolean("midStreetTurns");

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        List<double[]> places = new ArrayList<>();
        for (Scanner in = new Scanner(System.in).useLocale(Locale.ROOT); in.hasNextDouble(); ) {
            places.add(new double[] {in.nextDouble(), in.nextDouble()});
        }
        if (args[0].equals("pairs")) {
            GraphHopper cars = forCars(args[1], args[2] + "/car").importOrLoad();
            printPairs(cars, forWalkers(args[1], args[2] + "/foot").importOrLoad(), places);
            return;
        }
        double began = processorSeconds();
        GraphHopper hopper = forCars(args[1], args[2]);
        boolean hierarchy = args[0].equals("hierarchy");
        if (hierarchy) {
            hopper.getCHPreparationHandler().setCHProfiles(new CHProfile("car"));
        }
        hopper.importOrLoad();
        Weighting weighting = hopper.createWeighting(hopper.getProfile("car"), new PMap());
        var subnetwork = hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key("car"));
        var filter = new DefaultSnapFilter(weighting, subnetwork);
        List<Snap> snaps = new ArrayList<>();
        for (double[] place : places) {
            Snap snap = hopper.getLocationIndex().findClosest(place[0], place[1], filter);
            if (snap.isValid()) {
                snaps.add(snap);
            }
        }
        QueryGraph graph = QueryGraph.create(hopper.getBaseGraph(), snaps);
        double prepared = processorSeconds() - began;
        double measured = hierarchy ? queryHierarchy(hopper, graph, snaps) : growTrees(graph, weighting, snaps);
        System.out.println(prepared + measured);
    }

    /** Every road has one speed, so that the least weight is the least length. */
    static CustomModel shortest(String closed) {
        return new CustomModel()
                .setDistanceInfluence(0.0)
                .addToSpeed(Statement.If("true", Statement.Op.LIMIT, "36"))
                .addToPriority(Statement.If(closed, Statement.Op.MULTIPLY, "0"));
    }

    /** It leaves out the footways, as GraphHopper advises for cars. Each crossing would otherwise be a junction. */
    static GraphHopper forCars(String map, String folder) {
        var lastResort = Statement.If("road_access != YES || road_class == TRACK", Statement.Op.MULTIPLY, "0.01");
        CustomModel model = shortest("!car_access").addToPriority(lastResort);
        var turns = new TurnCostsConfig(List.of("motorcar", "motor_vehicle"), 0);
        GraphHopper hopper = TURNS_IN_MID_STREET ? new GraphHopper() : new JunctionTurner();
        locate(hopper, map, folder).setEncodedValuesString("car_access,road_access,road_class");
        hopper.getReaderConfig().setIgnoredHighways(List.of("footway", "cycleway", "path", "pedestrian", "steps"));
        return hopper.setProfiles(new Profile("car").setCustomModel(model).setTurnCostsConfig(turns));
    }

    /** It keeps the small parts of the network, so that no walk is moved to begin in another. */
    static GraphHopper forWalkers(String map, String folder) {
        CustomModel model = shortest("!foot_access || hike_rating > 2 || road_environment == FERRY");
        GraphHopper hopper = locate(new GraphHopper(), map, folder);
        hopper.setEncodedValuesString("foot_access,hike_rating,road_environment");
        return hopper.setMinNetworkSize(0).setProfiles(new Profile("foot").setCustomModel(model));
    }

    static GraphHopper locate(GraphHopper hopper, String map, String folder) {
        return hopper.setOSMFile(map).setGraphHopperLocation(folder).setStoreOnFlush(false);
    }

    /**
     * GraphHopper lets a car turn round either nowhere, or wherever two ways of the map join, even in mid-street.
     * This one turns round at junctions and dead ends, which is Carona's rule.
     */
    static class JunctionTurner extends GraphHopper {
        @Override
        protected WeightingFactory createWeightingFactory() {
            WeightingFactory plain = super.createWeightingFactory();
            return (profile, hints, noTurnCosts) -> restrict(plain.createWeighting(profile, hints, noTurnCosts));
        }

        Weighting restrict(Weighting plain) {
            int nodes = getBaseGraph().getNodes();
            EdgeExplorer explorer = getBaseGraph().createEdgeExplorer();
            return new AbstractAdjustedWeighting(plain) {
                @Override
                public double calcTurnWeight(int inEdge, int node, int outEdge) {
                    if (inEdge == outEdge && node < nodes && GHUtility.count(explorer.setBaseNode(node)) == 2) {
                        return Double.POSITIVE_INFINITY;
                    }
                    return super.calcTurnWeight(inEdge, node, outEdge);
                }

                @Override
                public String getName() {
                    return superWeighting.getName();
                }
            };
        }
    }

    static void printPairs(GraphHopper cars, GraphHopper walkers, List<double[]> places) {
        for (int i = 0; i + 1 < places.size(); i += 2) {
            for (GraphHopper hopper : List.of(cars, walkers)) {
                double[] from = places.get(i);
                double[] to = places.get(i + 1);
                GHRequest request = new GHRequest(from[0], from[1], to[0], to[1]);
                request.setProfile(hopper == cars ? "car" : "foot");
                request.putHint("instructions", false).putHint("way_point_max_distance", 0);
                GHResponse response = hopper.route(request);
                if (response.hasErrors()) {
                    System.out.println(-1);
                    continue;
                }
                StringBuilder line = new StringBuilder().append(response.getBest().getDistance());
                for (GHPoint3D point : response.getBest().getPoints()) {
                    line.append(String.format(" %.7f %.7f", point.lat, point.lon));
                }
                System.out.println(line);
            }
        }
    }

    /** Fills the table with one shortest-path tree from each place, and returns the seconds that it took. */
    static double growTrees(QueryGraph graph, Weighting weighting, List<Snap> snaps) {
        double began = processorSeconds();
        double[][] table = new double[snaps.size()][snaps.size()];
        double[] metres = new double[graph.getNodes()];
        for (int from = 0; from < table.length; from++) {
            Arrays.fill(metres, Double.POSITIVE_INFINITY);
            var tree = new ShortestPathTree(graph, graph.wrapWeighting(weighting), false, TraversalMode.EDGE_BASED);
            tree.setWeightLimit(Double.MAX_VALUE);
            tree.search(snaps.get(from).getClosestNode(), label -> {
                if (metres[label.node] == Double.POSITIVE_INFINITY) {
                    metres[label.node] = label.distance;
                }
            });
            for (int to = 0; to < table.length; to++) {
                table[from][to] = metres[snaps.get(to).getClosestNode()];
            }
        }
        return processorSeconds() - began;
    }

    /** Returns the seconds for one query for each cell. Its open source has no many-to-many query. */
    static double queryHierarchy(GraphHopper hopper, QueryGraph graph, List<Snap> snaps) {
        var factory = new CHRoutingAlgorithmFactory(new QueryRoutingCHGraph(hopper.getCHGraphs().get("car"), graph));
        Random random = new Random(1);
        double seconds = 0;
        for (int round = 0; round < 2; round++) { // the first warms up the compiler
            double began = processorSeconds();
            for (int query = 0; query < SAMPLE; query++) {
                int from = snaps.get(random.nextInt(snaps.size())).getClosestNode();
                int to = snaps.get(random.nextInt(snaps.size())).getClosestNode();
                factory.createAlgo(new PMap()).calcPath(from, to);
            }
            seconds = processorSeconds() - began;
        }
        return seconds * snaps.size() * snaps.size() / SAMPLE;
    }

    static double processorSeconds() {
        return ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getProcessCpuTime() / 1e9;
    }
}
