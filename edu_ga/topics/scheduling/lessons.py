"""What this topic's scripts share: their parameters, and the shop that those choose."""

from dataclasses import replace

from edu_ga.inputs.source import Source
from edu_ga.lessons.lesson import Run
from edu_ga.lessons.parameters import RANK_BIAS, Parameter
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers import read_shop

SHOP_PARAMETERS = [
    RANK_BIAS,
    Parameter(
        "objective",
        "weighted-completion",
        "the sum of priority × finish time over the products, or the last finish time",
        choices=("weighted-completion", "makespan"),
    ),
    Parameter(
        "shop",
        "workshop",
        "the built-in shop to use without --input",
        choices=("workshop", "paper", "small", "factory"),
    ),
    Parameter("setup_times", True, "whether jig changes and transfers take time", label="jig and transfer times"),
    Parameter("instance", "", "which instance to take, by name or number, from a file that holds several"),
]


def chosen_shop(run: Run) -> Shop:
    if run.input:
        shop = read_shop(run.input, run.note, run["instance"])
    else:
        shop = read_shop(Source.asset(f"shop-{run['shop']}.toml"))
    return shop if run["setup_times"] else replace(shop, changeover=0 * shop.changeover, transfer=0 * shop.transfer)
