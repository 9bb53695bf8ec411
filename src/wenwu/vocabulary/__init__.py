"""The term and thesaurus tables, their model, and the RDF and SHACL made from them."""
