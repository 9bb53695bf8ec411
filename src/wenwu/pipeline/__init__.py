"""The whole path from files to triples and findings, in batches, on one core or many."""
