"""Keeps text in a CSV file from being run as a formula by the spreadsheet that opens it."""

_GUARDED = ("=", "+", "-", "@", "\t", "\r")
#: LibreOffice drops a NUL, and runs a formula that follows it.
_PASSED_OVER = "'\0"


def escape_formula(text: str) -> str:
    """Put an apostrophe before text that could run, and before text that looks so guarded.

    >>> escape_formula("=1+1"), escape_formula("'=1+1"), escape_formula("'tis")
    ("'=1+1", "''=1+1", "'tis")
    """
    return "'" + text if text.lstrip(_PASSED_OVER).startswith(_GUARDED) else text


def unescape_formula(text: str) -> str:
    """Undo `escape_formula` exactly.

    >>> unescape_formula("'=1+1"), unescape_formula("''=1+1"), unescape_formula("'tis")
    ('=1+1', "'=1+1", "'tis")
    """
    return (
        text[1:]
        if text.startswith("'") and text.lstrip(_PASSED_OVER).startswith(_GUARDED)
        else text
    )
