import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.synonym.*;
import org.apache.lucene.analysis.util.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.QueryParser;
import org.apache.lucene.search.*;
import org.apache.lucene.store.ByteBuffersDirectory;

/** A small search engine on Lucene. It answers each line of tab-separated arguments with one line. */
public class Engine {
    static final String FIELD = "text";
    final Map<String, Analyzer> analyzers = new HashMap<>();
    final Path folder;
    IndexWriter writer;
    IndexSearcher searcher;

    Engine(Path folder) {
        this.folder = folder;
    }

    static Analyzer chain(List<UnaryOperator<TokenStream>> filters) {
        var steps = List.copyOf(filters);
        return new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                Tokenizer source = new StandardTokenizer();
                TokenStream stream = source;
                for (var step : steps) stream = step.apply(stream);
                return new TokenStreamComponents(source, stream);
            }

            @Override
            public int getPositionIncrementGap(String field) {
                return 100;
            }
        };
    }

    /** Each step is a filter's name and its settings, as in "stop ignoreCase=true". */
    Analyzer analyzer(List<String> steps) throws Exception {
        List<UnaryOperator<TokenStream>> filters = new ArrayList<>();
        for (String step : steps) {
            String[] parts = step.split(" ");
            Map<String, String> settings = new HashMap<>();
            for (int i = 1; i < parts.length; i++) settings.put(parts[i].split("=")[0], parts[i].split("=")[1]);
            if (parts[0].equals("elasticsearchSynonyms")) {
                // Elasticsearch analyzes the rules with the tokenizer and the filters that precede them.
                var parser = new SolrSynonymParser(true, true, chain(filters));
                try (var rules = Files.newBufferedReader(folder.resolve(settings.get("synonyms")))) {
                    parser.parse(rules);
                }
                SynonymMap map = parser.build();
                filters.add(stream -> new SynonymGraphFilter(stream, map, false));
            } else {
                TokenFilterFactory factory = TokenFilterFactory.forName(parts[0], settings);
                if (factory instanceof ResourceLoaderAware aware) {
                    aware.inform(new FilesystemResourceLoader(folder, Engine.class.getClassLoader()));
                }
                filters.add(factory::create);
            }
        }
        return chain(filters);
    }

    String search(String command, Analyzer analyzer, String text) throws Exception {
        var parser = new QueryParser(FIELD, analyzer);
        parser.setAutoGenerateMultiTermSynonymsPhraseQuery(true);
        Query query = switch (command) {
            case "words" -> parser.createBooleanQuery(FIELD, text, BooleanClause.Occur.MUST);
            case "syntax" -> parser.parse(text);
            default -> throw new IllegalArgumentException(command);
        };
        var found = new StringJoiner(" ");
        if (query != null && command.equals("syntax")) {
            for (ScoreDoc hit : searcher.search(query, Math.max(1, searcher.count(query))).scoreDocs) {
                found.add(String.valueOf(hit.doc));
            }
        } else if (query != null) {
            Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
            for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
                Scorer scorer = weight.scorer(leaf);
                DocIdSetIterator hits = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
                while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) found.add(String.valueOf(leaf.docBase + hits.docID()));
            }
        }
        return found.toString();
    }

    String answer(List<String> words) throws Exception {
        List<String> rest = words.subList(1, words.size());
        switch (words.get(0)) {
            case "analyzer" -> analyzers.put(rest.get(0), analyzer(rest.subList(1, rest.size())));
            case "open" -> {
                // Without merges, documents are numbered in the order in which they came.
                var config = new IndexWriterConfig(analyzers.get(rest.get(0))).setRAMBufferSizeMB(256);
                writer = new IndexWriter(new ByteBuffersDirectory(), config.setMergePolicy(NoMergePolicy.INSTANCE));
            }
            case "add" -> {
                var document = new Document();
                for (String value : rest) document.add(new TextField(FIELD, value, Field.Store.NO));
                writer.addDocument(document);
            }
            case "commit" -> {
                searcher = new IndexSearcher(DirectoryReader.open(writer));
                searcher.setQueryCache(null);
            }
            default -> {
                return search(words.get(0), analyzers.get(rest.get(0)), rest.get(1));
            }
        }
        return "";
    }

    public static void main(String[] args) throws IOException {
        var engine = new Engine(Path.of(args[0]));
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);
        for (String line; (line = in.readLine()) != null; ) {
            try {
                out.println(engine.answer(List.of(line.split("\t", -1))));
            } catch (Exception error) {
                out.println(("!" + error + " " + error.getCause()).replaceAll("\\R", " "));
            }
            if (!in.ready()) out.flush();
        }
    }
}
