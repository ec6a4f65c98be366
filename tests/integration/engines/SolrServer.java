import java.io.OutputStream;
import org.apache.solr.embedded.JettyConfig;
import org.apache.solr.embedded.JettySolrRunner;

/** Runs Solr on loopback, with the home folder given. Prints its port, and stops when its input ends. */
public class SolrServer {
    public static void main(String[] args) throws Exception {
        JettySolrRunner solr = new JettySolrRunner(args[0], JettyConfig.builder().setContext("/solr").build());
        solr.start();
        System.out.println("port " + solr.getLocalPort());
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }
}
