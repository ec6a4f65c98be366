"""The vocabulary as RDF: its graph, dumps, validation and SPARQL."""
