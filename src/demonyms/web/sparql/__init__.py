"""Answering SPARQL in worker processes, since nothing but a kill stops a running query."""
