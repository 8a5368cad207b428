"""Large tables on several cores. The split never depends on their number, so nor does a result."""

import os
from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
SMALL = 1000  # unknowns; below this, threads cost more than they save


def for_each(work: Callable[[Item], None], items: Sequence[Item], unknowns: int) -> None:
    if unknowns < SMALL or len(items) < 2:
        for item in items:
            work(item)
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        list(pool.map(work, items))
