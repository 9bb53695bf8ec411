"""Text to meaning. Pure functions, with no RDF and no I/O but their tables."""
