"""Time and memory of `bevelcad build` by tooth count, and the start-up of the commands that need no
kernel.
"""

from __future__ import annotations

import tempfile

from benchmarks.timing import BEVELCAD, print_row, timed


def main() -> None:
    print_row("Command", "CPU s", "Peak MB")
    lines = ["--help", "new", "report --teeth 20 40 --module 3"]
    lines += [
        f"build --kind spiral --module 2 --teeth {wheel // 2} {wheel}"
        for wheel in (40, 100, 200, 400)
    ]
    lines += [
        f"build --kind spiral --module 2 --teeth {wheel // 2} {wheel} -f stl" for wheel in (40, 400)
    ]
    for line in lines:
        with tempfile.TemporaryDirectory() as folder:
            runs = [
                timed(*BEVELCAD, *line.split(), *(["-o", folder] * line.startswith("build")))
                for _ in range(3)
            ]
        run = sorted(runs, key=lambda run: run.cpu)[1]
        print_row(f"`{line}`", run.cpu, round(run.peak_mb))


if __name__ == "__main__":
    main()
