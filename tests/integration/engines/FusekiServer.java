import java.io.File;
import java.io.OutputStream;
import org.apache.jena.riot.RDFDataMgr;

/** Serves each Turtle file of a folder at /NAME/sparql, on loopback, until its input closes. */
public class FusekiServer {
    public static void main(String[] arguments) throws Exception {
        var builder = org.apache.jena.fuseki.main.FusekiServer.create().port(0).loopback(true);
        for (File file : new File(arguments[0]).listFiles()) {
            String name = file.getName().replace(".ttl", "");
            builder.add("/" + name, RDFDataMgr.loadDatasetGraph(file.getPath()), false);
        }
        System.out.println("port " + builder.build().start().getHttpPort());
        System.in.transferTo(OutputStream.nullOutputStream());
        Runtime.getRuntime().halt(0);
    }
}
