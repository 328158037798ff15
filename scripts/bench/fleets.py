"""Fleets beside the faster of LEMON's two min-cost flow solvers."""

import subprocess
from pathlib import Path

from harness import HERE, RENTFORTH, WORK, heading, mean, orders, race, row, run_once

LEMON = str(WORK / "fleet-lemon")


def fleet(flights: Path | None) -> None:
    subprocess.run(["g++", "-O3", "-march=native", "-w", "-o", LEMON, HERE / "fleet-lemon.cpp"], check=True)
    small, large = orders("judge", 1, 10_000), orders("judge", 1, 100_000)
    books = [(100, "10,000 judge", small), (30, "100,000 judge", large), (300, "100,000 judge", large)]
    books += [(planes, "flights", flights) for planes in (50, 200) if flights]
    # Few distinct times and many planes, as at a large hotel.
    books += [(planes, "100,000 ties", orders("ties", 1, 100_000)) for planes in (100, 2000)]
    heading("planes, orders", "LEMON")
    ratios = []
    for planes, name, book in books:
        modes = [[LEMON, mode, str(planes)] for mode in ("simplex", "scaling")]
        faster = min(modes, key=lambda command: run_once(command, book).seconds)
        ours, peer = race([[RENTFORTH, "solve", "--planes", str(planes)], faster], book)
        ratios.append(row(f"{planes}, {name}", ours, peer, faster[1]))
    mean(ratios)
