"""Records to triples: IRIs, statements and serialisation."""
