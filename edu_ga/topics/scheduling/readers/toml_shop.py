"""A shop written as TOML, with jigs, transfers and priorities. See assets/shop-workshop.toml."""

import tomllib

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.model import Operation, Shop


def read_toml_shop(source: Source) -> Shop:
    try:
        data = tomllib.loads(source.text())
        machines, products = [str(name) for name in data["machines"]], data["product"]
        steps = [(index, step) for index, product in enumerate(products) for step in product["steps"]]
        jigs = list(dict.fromkeys(str(step.get("jig", "")) for _, step in steps))
        operations = [
            Operation(
                index,
                machines.index(str(step["machine"])),
                float(step["time"]),
                jigs.index(str(step.get("jig", ""))),
            )
            for index, step in steps
        ]
        changeover = float(data.get("changeover", 0)) * (1 - np.eye(len(jigs)))
        transfer = np.array(data.get("transfer", np.zeros((len(machines),) * 2)), dtype=np.float64)
        priorities = np.array([product.get("priority", 1) for product in products], dtype=np.float64)
        names = [str(product["name"]) for product in products]
    except KeyError as error:
        raise source.error(f"{error} is missing.") from error
    except (ValueError, TypeError, AttributeError) as error:
        raise source.error(f"{error}.") from error
    if transfer.shape != (len(machines),) * 2:
        raise source.error(f"'transfer' needs a row and a column for each of the {len(machines)} machines.")
    if not all(product["steps"] for product in products) or min(operation.duration for operation in operations) < 0:
        raise source.error("every product needs steps, with times of 0 or more.")
    return Shop(names, machines, operations, jigs, changeover, transfer, priorities, str(data.get("unit", "")))
