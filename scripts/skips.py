"""Fail if a test was skipped for any reason but that ../shared is absent.

Tests skip when a program is missing, which suits someone who runs a few of them by hand.
`make test` installs every program, so there a skip means that an install step is missing.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from xml.etree import ElementTree

from platforms import ROOT


def unexcused(junit_report: str) -> Iterator[str]:
    for case in ElementTree.parse(junit_report).iter("testcase"):
        for skip in case.iter("skipped"):
            reason = f"{skip.get('message', '')} {skip.text or ''}".strip()
            if "shared" not in reason or (ROOT.parent / "shared").is_dir():
                yield f"Skipped: {case.get('classname')} {case.get('name')}: {reason}"


if __name__ == "__main__":
    skips = [skip for report in sys.argv[1:] for skip in unexcused(report)]
    if skips:
        raise SystemExit("\n".join([*skips, "`make test` must install what these tests need."]))
