"""Reading a shop from a user's file."""

from collections.abc import Callable

from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers.or_library import read_or_library
from edu_ga.topics.scheduling.readers.toml_shop import read_toml_shop
from edu_ga.wording import counted

FORMATS = "a job shop in the OR-Library format, or as TOML"


def read_shop(source: Source, note: Callable[[str], None] = lambda text: None) -> Shop:
    """The shop in a file. `note` is told what was read."""
    shop = read_toml_shop(source) if "[[product]]" in source.text() else read_or_library(source)
    note(
        f"Read {counted(len(shop.products), 'product')}, {counted(len(shop.machines), 'machine')} and "
        f"{counted(len(shop.operations), 'operation')} from {source.name}."
    )
    return shop
