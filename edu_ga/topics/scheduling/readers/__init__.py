"""Reading a shop from a user's file, whose format is recognised from its content."""

import re
from collections.abc import Callable

from edu_ga.inputs.source import Source
from edu_ga.inputs.table import has_header
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.benchmarks import read_benchmark
from edu_ga.topics.scheduling.readers.operations_table import TELLING_COLUMNS, read_operations_table
from edu_ga.topics.scheduling.readers.toml_shop import read_toml_shop
from edu_ga.wording import counted

FORMATS = "a job shop: OR-Library, Taillard, a CSV of operations, or TOML"


def read_shop(source: Source, note: Callable[[str], None] = lambda text: None, instance: str = "") -> Shop:
    """The shop in a file; of several, the `instance` named or numbered. `note` is told what was read."""
    if re.search(r"^\s*(\[\[\s*products?\s*\]\]|(machines|products?)\s*=\s*\[)", source.text(), re.M | re.I):
        shop = read_toml_shop(source)
    elif not re.search(r"^\W*(nb|number) of jobs", source.text(), re.M | re.I) and has_header(
        source, TELLING_COLUMNS
    ):
        shop = read_operations_table(source, note)
    else:
        shop = read_benchmark(source, instance)
    note(
        f"Read {counted(len(shop.products), 'product')}, {counted(len(shop.machines), 'machine')} and "
        f"{counted(len(shop.operations), 'operation')} from {source.name}."
    )
    return shop
