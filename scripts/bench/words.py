"""The rent words: actions beside a plain array, the plan's memory, and a loaded book."""

from harness import HERE, RENTFORTH, heading, orders, race, row, run_once

FAR_TIMES = 3_000_000


def words() -> None:
    heading("rent words", "gforth-fast")
    tail = ["-e", "main bye"]
    array = ["gforth-fast", "-m", "64M", str(HERE / "actions-on-array.fs"), *tail]
    ours, peer = race([[RENTFORTH, str(HERE / "actions.fs"), *tail], array])
    row("2,000,000 actions", ours, peer)

    far = run_once([RENTFORTH, "-e", f": FAR {FAR_TIMES} 0 DO  I I 1000003 * PLAN!  LOOP ; FAR"])
    print(f"{FAR_TIMES:,} far-apart PLAN!s peak at {far.peak_bytes / FAR_TIMES:.0f} bytes each")

    heading("LOAD-ORDERS SOLVE", "solve")
    for shape in ("judge", "short"):
        book = str(orders(shape, 1, 10**6))
        ours, peer = race([[RENTFORTH, "-e", f'S" {book}" LOAD-ORDERS SOLVE .'], [RENTFORTH, "solve", book]])
        row(f"1,000,000 {shape}", ours, peer, f"{ours.seconds / peer.seconds:.2f} times as long")
