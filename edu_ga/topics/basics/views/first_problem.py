"""How the individuals of the first GA are shown."""

from collections.abc import Sequence

from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Intro, Moments, Panel
from edu_ga.topics.basics.methods.schema import DEFAULT_SCHEMA, Schema
from edu_ga.topics.basics.model import Knapsack, from_json
from edu_ga.topics.basics.views.bits import PopulationTable, bit_genes
from edu_ga.topics.basics.views.decoding import Decoding, two_places
from edu_ga.topics.basics.views.landscapes import MOST_DOTS, Contours, Curve, Dot, Map, Packings
from edu_ga.topics.basics.views.schema_panel import SchemaTracker
from edu_ga.wording import number

_WATCH = (
    "A genetic algorithm (GA) breeds answers: better ones have more children, children mix their parents' bits, "
    "and a few bits flip by accident. Watch the dots gather, then step inside a generation to see why."
)


class FirstView(ProblemView):
    build_label = "Decode and evaluate"
    has_thumbnails = False

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        problem = self.problem = from_json(recording.problem)
        settings = recording.parameters
        schema = Schema.read(settings["schema"], problem.length)
        self.following = SchemaTracker(self.history, schema, settings["crossover_rate"], settings["mutation_rate"])
        self.schema_chosen = settings["schema"] != DEFAULT_SCHEMA  # Until then, the stage leaves it out.
        self.ground: Map
        if isinstance(problem, Knapsack):
            self.ground, self.noun, self.objective = Packings(problem), "packing", "score"
            self.axis, self.chromosome = "Score: value less penalty", "a bit for each item"
            task = (
                f"Pack the most valuable load of {problem.capacity} kg or less. Each bit says if an item goes in."
            )
        elif problem.name == "peaks":
            self.ground, self.noun, self.objective = Curve(problem), "point", "height"
            self.axis, self.chromosome = "Height f(x)", "x as a binary number"
            task = "Find the top of a curve with four peaks, blindfold: you may only ask for the height at an x."
        else:
            self.ground, self.noun, self.objective = Contours(problem), "point", "height"
            self.axis, self.chromosome = "Height f, to be made low", "x₁ and x₂ as binary numbers"
            task = "Find the lowest point of Ackley's function: a funnel full of hollows that trap a search."
        self.schema_ground = self.ground.showing(self.following.schema)
        self.intro = Intro(task, _WATCH)
        self.reference = ("optimum", recording.exact["objective"]) if recording.exact else None
        if self.reference and isinstance(problem, Knapsack):
            self.reference = ("best that fits", self.reference[1])

    def genes(self, genome: Array) -> list[Gene]:
        return bit_genes(genome)

    def recomputed(self, individual: int) -> float:
        return self.problem.objective(self.history.genome(individual))

    def format(self, value: float) -> str:
        return number(value) if isinstance(self.problem, Knapsack) else two_places(value)

    def numbers(self, individual: int) -> dict[str, str]:
        """An individual's columns in the population's table."""
        problem, genome = self.problem, self.history.genome(individual)
        if isinstance(problem, Knapsack):
            return {"kg": str(problem.weight(genome)), "score": self.value(individual)}
        point = dict(zip(problem.formula.variables, map(two_places, problem.point(genome)), strict=True))
        return point | {"height": self.value(individual)}

    def too_heavy(self, individual: int) -> str:
        """A sentence to follow a best score that breaks the weight limit; otherwise nothing."""
        excess = self.problem.excess(self.history.genome(individual)) if isinstance(self.problem, Knapsack) else 0
        return f" But the best-scoring packing is {excess} kg too heavy." if excess else ""

    def dot(self, individual: int, shown: bool = False) -> Dot:
        facts = ", ".join(f"{name} {text}" for name, text in self.numbers(individual).items())
        name, genome = self.name(individual), self.history.genome(individual)
        return Dot(individual, genome, f"{name}: {facts}", "b" if shown else "a", name * shown)

    def _dots(self, members: Sequence[int], shown: int) -> list[Dot]:
        first = members.index(shown) if shown in members else -1
        return [self.dot(member, place == first) for place, member in enumerate(members[:MOST_DOTS])]

    def overview(self, generation: int, shown: int, schema: bool = False) -> Panel:
        """The whole population, as a table and on the map. With `schema`, its matches are marked."""
        members = self.history.alive(generation)
        shown = shown if shown in members else members[0]
        ground = self.schema_ground if schema else self.ground
        members_table = PopulationTable(
            self, members, self.numbers, lambda one: schema and self.following.fits[one], shown
        )

        def draw(canvas: Canvas, box: Box) -> None:
            right = members_table.draw(canvas.scope("table"), box)
            ground.draw(canvas.scope("map"), right, self._dots(members, shown))

        headline = f"best {self.objective} {self.value(members[0])}" + ", too heavy" * bool(
            self.too_heavy(members[0])
        )

        def sketch(grid: Sketch) -> None:
            self.ground.sketch(grid, self._dots(members, shown), members_table.sketch(grid))

        return Panel(
            "overview",
            f"Generation {generation}, best first" if generation else "The initial population, best first",
            draw,
            headline,
            sketch,
            members_table.table,
        )

    def map_panel(self, title: str, members: Sequence[int]) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            self.ground.draw(canvas, box, self._dots(members, -1))

        return Panel("map", title, draw)

    def sketch_two(self, grid: Sketch, before: Sequence[int], after: Sequence[int]) -> None:
        half = grid.columns // 2
        self.ground.sketch(grid, self._dots(before, -1), right=half + 1)
        self.ground.sketch(grid, self._dots(after, -1), left=half + 1)

    def _decoding(self, individual: int, title: str) -> Decoding:
        return Decoding(self.problem, self.ground, self.dot(individual, shown=True), title)

    def stage(self, individual: int, title: str) -> Panel:
        return self._decoding(individual, title).panel()

    def build(self, individual: int) -> Moments:
        return self._decoding(individual, self._title(individual)).moments()

    def undecoded(self, individual: int) -> Panel:
        return self._decoding(individual, self._title(individual)).panel(0)

    def _title(self, individual: int) -> str:
        return f"{'Child' if self.history.parents(individual) else 'Individual'} {self.name(individual)}"

    def build_caption(self, individual: int) -> str:
        *place, _ = self.numbers(individual).items()
        if isinstance(self.problem, Knapsack):
            return f"Decoded, its bits pack {place[0][1]} kg; evaluated, that scores {self.value(individual)}."
        point = " and ".join(f"{name} = {text}" for name, text in place)
        return f"Decoded, its bits mean {point}; evaluated, the height there is {self.value(individual)}."
