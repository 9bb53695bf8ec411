"""SHACL engines, and the reports made from findings."""
