"""The vocabulary as RDF. Each module makes the file that it is named for."""
