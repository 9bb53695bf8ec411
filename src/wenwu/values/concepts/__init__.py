"""Concepts in phrases and titles."""
