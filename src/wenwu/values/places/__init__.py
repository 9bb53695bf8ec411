"""Divisions, countries, kilns and historical places."""
