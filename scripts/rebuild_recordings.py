"""Record the default run of each lesson named, or of every lesson, in recordings/."""

import sys

import edu_ga
from edu_ga.lessons import catalog

BUDGET = 5_000_000  # bytes, for all of them


def main(names: list[str]) -> None:
    for name in names or catalog.scripts():
        path = catalog.shipped(name)
        edu_ga.run(name).save(path)
        print(f"{path.stat().st_size / 1000:8.0f} kB  {name}")
    total = sum(path.stat().st_size for path in catalog.shipped("any").parent.glob("*.edurec"))
    print(f"{total / 1000:8.0f} kB  in all, of {BUDGET / 1000:.0f}")


if __name__ == "__main__":
    main(sys.argv[1:])
