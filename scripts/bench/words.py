"""The rent words: actions beside a plain array, the plan's memory, and a loaded book."""

from harness import HERE, RENTFORTH, heading, orders, peak_bytes, race, row

FAR_TIMES = 3_000_000


def words() -> None:
    heading("rent words", "gforth-fast")
    for longest in (100, 1_000_000):
        head, tail = ["-m", "64M", "-e", f"{longest} CONSTANT LONGEST"], ["-e", "MAIN BYE"]
        scripts = ((RENTFORTH, "actions.fs"), ("gforth-fast", "actions-on-array.fs"))
        ours, peer = race([[forth, *head, str(HERE / script), *tail] for forth, script in scripts])
        row("2,000,000 actions", ours, peer, f"orders up to {longest:,} long")

    far = peak_bytes([RENTFORTH, "-e", f": FAR {FAR_TIMES} 0 DO  I I 1000003 * PLAN!  LOOP ; FAR"])
    print(f"{FAR_TIMES:,} far-apart PLAN!s peak at {far / FAR_TIMES:.0f} bytes each")

    heading("LOAD-ORDERS SOLVE", "solve")
    for shape in ("judge", "short"):
        book = str(orders(shape, 1, 10**6))
        ours, peer = race([[RENTFORTH, "-e", f'S" {book}" LOAD-ORDERS SOLVE .'], [RENTFORTH, "solve", book]])
        row(f"1,000,000 {shape}", ours, peer, f"{ours.seconds / peer.seconds:.2f} times as long")
