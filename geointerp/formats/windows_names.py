"""The names that Windows does not allow a file or a folder to have."""

import re
from pathlib import PureWindowsPath

# A colon would write a hidden stream of another file.
_FORBIDDEN = re.compile(r'[<>:"|?*\x00-\x1f]')
# These are devices whatever extension follows them.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9¹²³]) *(\..*)?", re.IGNORECASE)
_LONGEST = 255  # characters in a name, counted as UTF-16 counts them


def fault_in(path: str) -> str | None:
    """Return why Windows would refuse a path or write somewhere else, or None if the path is sound.

    >>> fault_in("C:/maps/top?.csv")
    "Windows allows no '?' in a name"
    """
    parsed = PureWindowsPath(path)
    for name in parsed.parts[bool(parsed.anchor) :]:
        if found := _FORBIDDEN.search(name):
            return f"Windows allows no {found[0]!r} in a name"
        if found := _DEVICE.fullmatch(name):
            return f"Windows keeps the name {found[1].upper()} for a device"
        if name.endswith((".", " ")) and name != "..":
            return "Windows drops a dot or a blank that ends a name"
        if len(name.encode("utf-16-le", "surrogatepass")) > 2 * _LONGEST:
            return f"Windows allows a name {_LONGEST} characters"
    return None
