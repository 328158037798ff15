"""Sheets, beside DuckDB's scan of the same three columns inside this process."""

import random
import statistics
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from pathlib import Path

from harness import RENTFORTH, WORK, heading, run_once

ROWS = 300_000
NEW_YEAR = datetime(2026, 1, 1, tzinfo=UTC)


def stay(rng: random.Random, number: int) -> str:
    start = NEW_YEAR + timedelta(days=rng.randrange(3650))
    nights = rng.randrange(1, 15)
    status = "Canceled by guest" if rng.random() < 0.1 else "Request"
    dates = [f"{day.month}/{day.day}/{day.year}" for day in (start, start + timedelta(days=nights))]
    price = f"${nights * rng.randrange(4000, 20_000) / 100:,.2f}"
    cells = [f"R{number:X}", status, f"Guest {number}", *dates, f"Flat {rng.randrange(200)}", price]
    return ",".join(f'"{cell}"' for cell in cells) + "\n"


def export() -> Path:
    """Invented stays as a booking site writes them: quotes, month first, signs, units and statuses."""
    file, rng = WORK / "export.csv", random.Random(1)
    rows = "".join(stay(rng, number) for number in range(ROWS))
    file.write_text("code,status,guest,start,end,listing,price\n" + rows)
    return file


def scanner(file: Path, price: str) -> Callable[[], float]:
    import duckdb

    connection = duckdb.connect()

    def scan() -> float:
        began = time.perf_counter()
        connection.execute(
            f'SELECT min(start), max("end"), sum({price}) FROM read_csv(?)', [str(file)]
        ).fetchall()
        return time.perf_counter() - began

    return scan


def sheets(flights: Path | None) -> None:
    heading("sheet, output", "DuckDB")
    books = [("flights", flights, "price")] if flights else []
    books.append(("an export", export(), "replace(price[2:], ',', '')::DECIMAL(18, 2)"))
    for name, file, price in books:
        scan = scanner(file, price)
        for form in ("total", "csv", "json"):
            command = [RENTFORTH, "solve", "--format", form]
            rounds = [(run_once(command, file).seconds, scan()) for _ in range(11)]
            ours, peer = (statistics.median(side) for side in zip(*rounds))
            print(
                f"{name + ', ' + form:28}{ours * 1e3:9.2f} ms{peer * 1e3:10.2f} ms{peer / ours:8.2f}x",
                flush=True,
            )
