"""The jigsaw, with genes that give an order."""

from collections.abc import Sequence

from edu_ga.recording.model import Recording
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.model import Example, Illustration, Intro, Panel
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.topics.nesting.views.order import OrderView
from edu_ga.topics.nesting.views.search_spaces import counting, power_of_ten, space_sizes, spaces_panel
from edu_ga.wording import counted, number


def puzzle_in_words(view: LayoutView) -> str:
    parts = counted(len(view.job.parts), "part")
    if not view.optimum:
        return f"Fit {parts} together on a sheet {number(view.job.width)} wide, as short as possible."
    return (
        f"A rectangle {number(view.optimum)} long has been cut into {parts} and shuffled. So the shortest "
        "layout is known, and we can see whether the GA finds it."
    )


class JigsawView(OrderView):
    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self._rival = Coordinates(self.stencils, 0)
        orders, coordinates = map(power_of_ten, space_sizes(self._rival).values())
        self.intro = Intro(
            puzzle_in_words(self),
            f"The genes give only an order, so there are {orders} chromosomes to search. With "
            f"encoding=coordinates they give each x and y, and there are {coordinates}.",
        )

    def extra_panels(self, generation: int) -> Sequence[Panel]:
        return [spaces_panel(self._rival, "order")]

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        spaces = Illustration("how many chromosomes each encoding has", lambda: counting(self._rival))
        return super().named(narrator) | {"search-spaces": spaces}
