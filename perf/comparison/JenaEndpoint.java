import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executors;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.TDB2Factory;
import org.apache.jena.update.UpdateAction;

/**
 * Serves a TDB2 store on a free port of loopback, with as much of the SPARQL Protocol as
 * quadrille-bench uses: a posted form whose one field is a query or an update. It stands in for
 * Fuseki, which Debian does not have, and like it takes {@code ?timeout=SECONDS}.
 */
final class JenaEndpoint {
  private static final String JSON = "application/sparql-results+json";
  private static final String NTRIPLES = "application/n-triples";
  private static final String TEXT = "text/plain";
  private static final long NO_TIMEOUT = -1;

  private final Dataset dataset;

  private JenaEndpoint(String store) {
    dataset = TDB2Factory.connectDataset(store);
    // Loading Jena's classes takes seconds, which no request should be charged with.
    Query first = QueryFactory.create("SELECT (COUNT(?s) AS ?n) { SELECT * { ?s ?p ?o } LIMIT 1 }");
    Txn.executeRead(dataset, () -> answer(first, NO_TIMEOUT, OutputStream.nullOutputStream()));
  }

  public static void main(String[] arguments) throws IOException {
    // Otherwise each small answer waits 40 ms for an acknowledgement.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext("/sparql", new JenaEndpoint(arguments[0])::respond);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
    System.out.println("http://127.0.0.1:" + server.getAddress().getPort() + "/sparql");
  }

  private void respond(HttpExchange exchange) throws IOException {
    String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    String text = URLDecoder.decode(form.substring(form.indexOf('=') + 1), StandardCharsets.UTF_8);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    String type = TEXT;
    int status = 200;
    try {
      if (form.startsWith("update=")) {
        Txn.executeWrite(dataset, () -> UpdateAction.parseExecute(text, dataset));
      } else {
        long timeout = timeoutMilliseconds(exchange.getRequestURI().getQuery());
        type = Txn.calculateRead(dataset, () -> answer(QueryFactory.create(text), timeout, body));
      }
    } catch (RuntimeException | StackOverflowError failure) {
      status = 500;
      body.reset();
      body.write(failure.toString().getBytes(StandardCharsets.UTF_8));
    }
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.size() == 0 ? -1 : body.size());
    body.writeTo(exchange.getResponseBody());
    exchange.close();
  }

  private static long timeoutMilliseconds(String parameter) {
    if (parameter == null) {
      return NO_TIMEOUT;
    }
    return Math.round(1000 * Double.parseDouble(parameter.substring("timeout=".length())));
  }

  /** Writes the answer, and returns its media type. */
  private String answer(Query query, long timeoutMilliseconds, OutputStream out) {
    try (QueryExecution execution =
        QueryExecution.dataset(dataset).query(query).timeout(timeoutMilliseconds).build()) {
      if (query.isSelectType()) {
        ResultSetFormatter.outputAsJSON(out, execution.execSelect());
        return JSON;
      }
      if (query.isAskType()) {
        ResultSetFormatter.outputAsJSON(out, execution.execAsk());
        return JSON;
      }
      RDFDataMgr.write(
          out,
          query.isDescribeType() ? execution.execDescribe() : execution.execConstruct(),
          Lang.NTRIPLES);
      return NTRIPLES;
    }
  }
}
