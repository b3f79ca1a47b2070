"""Pictures of a lesson's moments on one sheet, as the window shows them, or as text as the terminal does.

python scripts/contact_sheet.py schedule                      list a sample of its moments, with captions
python scripts/contact_sheet.py schedule 0 end best/3 -o sheet.png
python scripts/contact_sheet.py schedule 0 end --terminal
"""

import argparse
import math

from rich.console import Console

from edu_ga.lessons.runner import Request, obtain
from edu_ga.paint.painter import Painter
from edu_ga.player.player import Player
from edu_ga.scene.audit import faults
from edu_ga.scene.colours import theme_named
from edu_ga.scene.shapes import canvas_size
from edu_ga.story.paths import path_text
from edu_ga.story.sampling import sample
from edu_ga.story.stories import story_of
from edu_ga.terminal.screen import screen
from edu_ga.viewer.replay import replay_scene


def main() -> None:
    import pygame  # after edu_ga, which silences its greeting

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("target", help="a lesson or a recording")
    parser.add_argument("moments", nargs="*")
    parser.add_argument("-o", "--output", default="sheet.png")
    parser.add_argument("--size", default="1280x720")
    parser.add_argument("--theme", default="light")
    parser.add_argument("--panel", help="a side panel to bring into view")
    parser.add_argument("--terminal", action="store_true")
    asked = parser.parse_args()
    player = Player(story_of(obtain(asked.target, Request())))
    player.panel = asked.panel
    if not asked.moments:
        for path in sample(player.tree):
            print(f"{path_text(path):14} {player.tree.moment(path).label}: {player.tree.moment(path).caption}")
        return
    width, height = map(int, asked.size.split("x"))
    size, across = canvas_size((width, height)), min(2, len(asked.moments))
    painter, console = Painter(width / size[0], theme_named(asked.theme)), Console(width=80, height=24)
    sheet = pygame.Surface((across * width, math.ceil(len(asked.moments) / across) * height))
    for index, moment in enumerate(asked.moments):
        player.go(player.tree.read(moment))
        if asked.terminal:
            console.print(*screen(console, player, 0), "─" * 80, sep="\n")
            continue
        scene = replay_scene(player, size)
        sheet.blit(painter.picture(scene), (index % across * width, index // across * height))
        for fault in faults(scene):
            print(f"{moment}: {fault}")
    if not asked.terminal:
        pygame.image.save(sheet, asked.output)


if __name__ == "__main__":
    main()
