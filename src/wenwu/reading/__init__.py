"""Bytes to rows to records: formats, encodings, headers and mappings."""
