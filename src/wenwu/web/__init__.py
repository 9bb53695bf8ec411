"""The SPARQL endpoint, the collection's pages and the term documentation."""
