"""The version of this package, and the helpers that it works with."""

from __future__ import annotations

import re

__version__ = "0.2.0"

# A helper's first number names its interface. Releases that share it only add commands, flags
# and fields, so this package can run them all.
INTERFACE = 0


def parse_version(text: str) -> tuple[int, ...]:
    """Return the numbers of a version such as "0.2.1", or none if it is no version."""
    numbers = re.match(r"(\d+)\.(\d+)\.(\d+)", text)
    return tuple(map(int, numbers.groups())) if numbers else ()
