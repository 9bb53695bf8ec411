"""SHACL Core shapes, made from the term tables."""
