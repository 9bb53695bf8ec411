"""File formats, each of which turns bytes into rows or into documents."""
