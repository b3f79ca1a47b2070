"""The state just before a moment, with nothing in it that gives the moment's result away."""

from dataclasses import replace

from edu_ga.story.model import Moment, Path
from edu_ga.story.paths import Tree


def state_before(tree: Tree, path: Path) -> Moment | None:
    """The previous step, with the moment's own `before` as its stage if it has one. None at the very start.

    An enclosing moment shows what all its steps came to, so a first step looks further back, past that moment.
    """
    moment = tree.moment(path)
    first = path[-1] <= tree.numbers(path[:-1])[0]
    if not first:
        earlier: Moment | None = tree.moment(tree.before(path))
        if earlier and len(path) > 1 and earlier.side is tree.moment(path[:-1]).side:
            earlier = replace(earlier, side=())  # Inherited side panels show the enclosing moment's end.
    else:
        earlier = state_before(tree, path[:-1]) if len(path) > 1 else None
    if moment.before:
        if first or not earlier:  # The far-back state's strip and side panels are about something else.
            earlier = replace(moment, strip=None, side=())
        earlier = replace(earlier, stage=moment.before())
    return earlier and replace(earlier, label="", caption="", code=moment.code, line=moment.line, warning=None)
