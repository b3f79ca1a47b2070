"""The guided tour: a story's own bookmarks, and those that a lecturer has saved in the recording."""

from dataclasses import dataclass, replace

from edu_ga.recording.model import Recording
from edu_ga.story.model import Bookmark, Story
from edu_ga.story.paths import Tree


def tour_of(story: Story) -> list[Bookmark]:
    """The story's stops in its order. A saved one replaces the stop at its moment, or joins where it falls."""
    stops, tree = list(story.tour()), Tree(story)
    for saved in saved_bookmarks(story.recording):
        paths = [stop.path for stop in stops]
        if saved.path in paths:
            stops[paths.index(saved.path)] = saved
        elif tree.nearest(saved.path) == saved.path:
            stops.insert(next((index for index, path in enumerate(paths) if path > saved.path), len(paths)), saved)
    return stops


def saved_bookmarks(recording: Recording) -> list[Bookmark]:
    """Recordings come from strangers, so an entry of another shape is passed over."""
    entries, found = recording.details.get("bookmarks"), []
    for entry in entries if isinstance(entries, list) else ():
        match entry:
            case {"path": [_, *_] as path, "title": str(title), "note": str(note)}:
                if all(type(step) is int for step in path):
                    found.append(Bookmark(tuple(path), title, note))
    return found


def with_bookmark(recording: Recording, bookmark: Bookmark) -> Recording:
    """The recording with this bookmark in place of any at its moment. One without a title only removes."""
    kept = [saved for saved in saved_bookmarks(recording) if saved.path != bookmark.path]
    entries = [
        {"path": [int(step) for step in path], "title": title, "note": note}
        for path, title, note in sorted([*kept, bookmark])
        if title
    ]
    return replace(recording, details=recording.details | {"bookmarks": entries})


@dataclass
class Tour:
    """A walk through the stops."""

    stops: list[Bookmark]
    index: int = 0

    @property
    def stop(self) -> Bookmark:
        return self.stops[self.index]

    @property
    def heading(self) -> str:
        return f"{self.index + 1}/{len(self.stops)}  {self.stop.title}"
