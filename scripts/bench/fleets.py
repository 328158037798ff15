"""Fleets beside the faster of LEMON's two min-cost flow solvers."""

import subprocess
from pathlib import Path

from harness import HERE, RENTFORTH, WORK, heading, mean, orders, race, row, run_once

LEMON = str(WORK / "fleet-lemon")


def faster_mode(planes: int, book: Path) -> list[str]:
    """The simplex can take minutes, so it is given only as long as cost scaling took."""
    simplex, scaling = ([LEMON, mode, str(planes)] for mode in ("simplex", "scaling"))
    limit = run_once(scaling, book).seconds
    with book.open("rb") as stdin:
        try:
            subprocess.run(simplex, stdin=stdin, stdout=subprocess.DEVNULL, timeout=limit, check=True)
        except subprocess.TimeoutExpired:
            return scaling
    return simplex


def versus(planes: int, name: str, book: Path) -> float:
    faster = faster_mode(planes, book)
    ours, peer = race([[RENTFORTH, "solve", "--planes", str(planes)], faster], book)
    return row(f"{planes}, {name}", ours, peer, faster[1])


def fleet(flights: Path | None) -> None:
    subprocess.run(["g++", "-O3", "-march=native", "-w", "-o", LEMON, HERE / "fleet-lemon.cpp"], check=True)
    small, large = orders("judge", 1, 10_000), orders("judge", 1, 100_000)
    books = [(100, "10,000 judge", small), (30, "100,000 judge", large), (300, "100,000 judge", large)]
    books += [(planes, "flights", flights) for planes in (50, 200) if flights]
    heading("planes, orders", "LEMON")
    mean([versus(*book) for book in books])
    # Each plane costs a search, so thousands of them are the worst case.
    versus(2000, "100,000 ties", orders("ties", 1, 100_000))
    versus(2000, "10,000 judge", small)
