import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.RDFDataMgr;

/**
 * Times Jena's forward reasoning over data that is already in memory, and prints JSON. The
 * arguments are a data file, a rule file, {@code forward} or {@code rete}, and a limit in seconds.
 */
final class JenaReasoner {
  /** The same as that of -XX:+ExitOnOutOfMemoryError. */
  private static final int STATUS_UNFINISHED = 3;

  private JenaReasoner() {}

  public static void main(String[] arguments) {
    Graph data = RDFDataMgr.loadGraph(arguments[0]);
    List<Rule> rules = Rule.rulesFromURL(arguments[1]);
    GenericRuleReasoner reasoner = new GenericRuleReasoner(rules);
    boolean isRete = arguments[2].equals("rete");
    reasoner.setMode(isRete ? GenericRuleReasoner.FORWARD_RETE : GenericRuleReasoner.FORWARD);
    InfGraph graph = reasoner.bind(data);

    Timer watchdog = haltAfter(Double.parseDouble(arguments[3]));
    long start = System.nanoTime();
    graph.prepare();
    double seconds = (System.nanoTime() - start) / 1e9;
    watchdog.cancel();

    long inferred = countInferences(graph.getDeductionsGraph(), data);
    System.out.println("{\"seconds\": " + seconds + ", \"inferred\": " + inferred + "}");
  }

  /** The reasoner cannot be interrupted. */
  private static Timer haltAfter(double seconds) {
    TimerTask halt =
        new TimerTask() {
          @Override
          public void run() {
            Runtime.getRuntime().halt(STATUS_UNFINISHED);
          }
        };
    Timer timer = new Timer(true);
    timer.schedule(halt, Math.round(1000 * seconds));
    return timer;
  }

  private static long countInferences(Graph deductions, Graph data) {
    return deductions.stream().filter(each -> !isHidden(each) && !data.contains(each)).count();
  }

  /** Stands in for the rules' hide(), which the forward engines do not have. */
  private static boolean isHidden(Triple triple) {
    return triple.getPredicate().isURI()
        && triple.getPredicate().getURI().startsWith("urn:quadrille:");
  }
}
