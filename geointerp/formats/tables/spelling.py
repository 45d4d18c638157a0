"""The words of a column's name, whatever its letter case, accents and punctuation."""

import re
import unicodedata


def words(name: str) -> list[str]:
    """Return the words of a name, in lower case and without accents."""
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", bare.casefold())


def parts(name: str) -> list[str]:
    """Return the words of a name, with `LeaseNo` taken as two."""
    return words(re.sub("(?<=[a-z])(?=[A-Z])", " ", name))


def without_unit(name: str) -> str:
    """Return the words of a name run together, without what stands in brackets."""
    return "".join(words(re.sub(r"\([^()]*\)|\[[^\[\]]*\]", " ", name)))
