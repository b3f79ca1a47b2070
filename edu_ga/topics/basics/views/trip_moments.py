"""The operators lesson's parents and children on large maps."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.story.replacement import before_after
from edu_ga.topics.basics.methods.inheritance import kept_roads
from edu_ga.topics.basics.views.round_trips import RoundTrips, trip_length
from edu_ga.wording import listed


@dataclass(frozen=True)
class TripMoments:
    trips: Callable[[str], RoundTrips]  # by an operator's name
    broken: str  # the name of the one that may repeat towns

    def problem(self) -> Moment:
        trips = self.trips("ox")
        caption = (
            f"Each chromosome is an order in which to visit {len(trips.names)} towns and return to the first. "
            f"A's trip is {trip_length(trips.inputs[0])} long, and B's {trip_length(trips.inputs[1])}."
        )
        return Moment("The problem", caption, trips.large("Two round trips", ["Parent A", "Parent B"]), side=())

    def child(self, name: str, label: str) -> Moment:
        trips = self.trips(name)
        headings = ["Parent A", "Parent B", "Child"] if len(trips.inputs) == 2 else ["Before", "After"]
        missed = [town for gene, town in enumerate(trips.names) if gene not in trips.child]
        caption = (
            f"The child never reaches {listed(missed, 4)}, so it is not a round trip."
            if missed
            else f"The child's trip is {trip_length(trips.child)} long. It inherits "
            f"{kept_roads(trips.child, trips.inputs)} of its {len(trips.child)} roads."
        )
        waiting = trips.large(label, headings, known=len(trips.inputs))
        return Moment(label, caption, trips.large(label, headings), side=(), before=lambda: waiting)

    def children(self) -> Moment:
        made = {name.upper(): self.trips(name) for name in ("pmx", "ox", "cx")}
        lengths = [trip_length(parent) for parent in made["OX"].inputs]
        title = f"Three children of the same parents, whose trips are {listed(lengths)}"
        panels = {name: trips.large(title, [name], first=2) for name, trips in made.items()}
        rows = [[name, trip_length(trips.child)] for name, trips in made.items()]

        def draw(canvas: Canvas, box: Box) -> None:
            made["OX"].draw_key(canvas, box)
            for (name, panel), cell in zip(panels.items(), box.trim(bottom=26).columns(3, 24), strict=True):
                panel.draw(canvas.scope(name), cell)

        stage = Panel("trips", title, draw, table=lambda: Table(title, ["child of", "length"], rows))
        return Moment("Three children", f"{listed(': '.join(row) for row in rows)}.", stage, side=())

    def before_after(self) -> Moment:
        before, after = (
            replace(self.trips(name).large("", [""], first=2), title=title)
            for name, title in ((self.broken, "One-point crossover"), ("ox", "Order crossover"))
        )
        moment = before_after(before, after, "The same parents: a plain cut may repeat towns, and OX never does.")
        lengths = [trip_length(self.trips(name).child) for name in (self.broken, "ox")]
        rows = [[stage.title, length] for stage, length in zip((before, after), lengths, strict=True)]
        return replace(moment, stage=replace(moment.stage, table=lambda: Table("The two children", [], rows)))
