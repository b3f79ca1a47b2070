"""A recorded reliability run worked again in plain Python, from its problem's data alone."""

import math
import re
from statistics import fmean, pstdev

from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of


def figures(text):
    """The numbers in a sentence, apart from individuals' names."""
    found = re.findall(r"(?<![#\w.])−?\d[\d,]*\.?\d*(?<![.,])", text)
    return [float(each.replace(",", "").replace("−", "-")) for each in found]


def words(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1200, 440))
    return " | ".join([panel.title, panel.headline, *(shape.text for shape in canvas.shapes if shape.text)])


class ByHand:
    """A design is its reliability and then its use of each resource. Only for plain parallel units."""

    def __init__(self, recording):
        self.recording, self.history, self.tree = recording, History.of(recording), Tree(story_of(recording))
        self.budget, self.tradeoff = recording.problem.get("budget"), recording.problem.get("tradeoff")
        self.options = []
        for subsystem, scores in zip(
            recording.problem["system"]["subsystems"], recording.arrays["efficiency"], strict=True
        ):
            options = [
                (1 - (1 - design["reliability"]) ** units, *uses)
                for design in subsystem["designs"]
                for units, uses in zip(design["units"], design["uses"], strict=True)
            ]
            self.options.append([options[i] for i in sorted(range(len(options)), key=lambda i: -scores[i])])

    def ranks(self, individual):
        genes = self.history.genome(individual).tolist()
        if len(genes) == len(self.options):
            return genes
        bits = iter(genes)
        return [[next(bits) for _ in options].index(1) + 1 for options in self.options]

    def design(self, ranks):
        chances, *uses = zip(
            *(options[rank - 1] for options, rank in zip(self.options, ranks, strict=True)), strict=True
        )
        return math.prod(chances), *map(sum, uses)

    def of(self, individual):
        return self.design(self.ranks(individual))

    def priced(self, amounts):
        return sum(price * amount for price, amount in zip(self.budget["prices"], amounts, strict=True))

    def bill(self, design):
        return self.priced(max(0, use - own) for use, own in zip(design[1:], self.budget["amounts"], strict=True))

    def feasible(self, design):
        return self.bill(design) <= self.budget["extra"] if self.budget else design[2] <= self.tradeoff["limits"][0]

    def load(self, design):
        return self.priced(design[1:]) if self.budget else design[2]

    def pool(self, generation):
        return [self.of(one) for one in self.history.table("pool").at("members", generation - 1)]

    def weight(self, generation):
        sweep = self.tradeoff["sweep"]
        return math.cos(math.pi * generation / sweep) ** 2 if sweep else self.tradeoff["weight"]

    def merit(self, generation):
        """What the local search climbs: the reliability, or the score F."""
        if self.budget:
            return lambda design: design[0]
        logs, costs = zip(*((math.log(design[0]), design[1]) for design in self.pool(generation)), strict=True)
        (a, b), (c, d) = ((fmean(x), pstdev(x) if pstdev(x) > 1e-12 else 1) for x in (logs, costs))
        weight = self.weight(generation)
        return lambda design: weight * (math.log(design[0]) - a) / b - (1 - weight) * (design[1] - c) / d

    def fitness(self, generation):
        pool, merit = self.pool(generation), self.merit(generation)
        if self.budget:
            whole = self.priced(self.budget["amounts"]) + self.budget["extra"]
            return [self.feasible(design) * design[0] * self.load(design) / whole for design in pool]
        lowest = min(map(merit, filter(self.feasible, pool)), default=0)
        return [self.feasible(design) * (merit(design) - lowest + 0.05) for design in pool]

    def neighbours(self, ranks):
        return [
            [*ranks[:group], rank + step, *ranks[group + 1 :]]
            for group, rank in enumerate(ranks)
            for step in (-1, 1)
            if 1 <= rank + step <= len(self.options[group])
        ]
