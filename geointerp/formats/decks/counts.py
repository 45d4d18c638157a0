"""Pan's (1995) decks that open with `n m`, which a reader of tables would take for a row of data."""

from geointerp.core import notices
from geointerp.formats.decks.cards import DATA_COLUMNS
from geointerp.formats.decks.list_input import leading_numbers
from geointerp.formats.source import Source

MOST_VARIABLES = 50  # the size of the arrays in fit.f


def opening_counts(source: Source) -> tuple[int, int] | None:
    """Return the counts of variables and of rows, `n m`, if the first line could be those; else None."""
    counts = leading_numbers(source.head(4096)[0])
    if len(counts) == 2 and all(count >= 1 and count.is_integer() for count in counts):
        return (int(counts[0]), int(counts[1])) if counts[0] <= MOST_VARIABLES else None
    return None


def is_counted_deck(source: Source) -> bool:
    """Return whether the file opens with two counts and a blank line, as dis.f and fit.f write.

    A table with doubled line ends does not count.
    """
    lines = [line[:DATA_COLUMNS].strip() for line in source.head(4096)]
    if len(lines) < 3 or lines[1] or not (counts := opening_counts(source)):
        return False
    rows = [line for line in lines[2:] if line]
    double_spaced = len(rows) > 1 and not any(lines[1::2])
    return bool(rows) and (not double_spaced or len(rows) == counts[1])


def refuse_counted_deck(source: Source | None) -> None:
    """Refuse a deck that is about to be read as a table; warn if it lacks only the blank line."""
    if source is None or source.is_binary or not (counts := opening_counts(source)):
        return
    if is_counted_deck(source):
        raise source.error(
            "these are the counts of a deck; give it as INPUT to mod, lsq or krig, or for a table put the "
            "columns' names here",
            1,
        )
    rows = [leading_numbers(line) for line in source.head() if line.strip()][1:]
    if len(rows) == counts[1] and all(len(row) - counts[0] in (0, 1) for row in rows):
        notices.warn(
            f"{source.place(1)} is read as data, but could be a deck's counts; put a blank line after it "
            "if it is, or the columns' names above it if not"
        )
