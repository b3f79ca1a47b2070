"""The interactive terminal view."""

import signal
import sys
import time

from rich.console import Console, Group

from edu_ga.story.keys import command_for
from edu_ga.story.player import Player
from edu_ga.terminal.keyboard import keyboard
from edu_ga.terminal.screen import screen


def interact(player: Player) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # so that the terminal is restored
    console, turn, drawn, then = Console(highlight=False), 0, None, time.monotonic()
    with keyboard() as read, console.screen() as page:
        while True:
            state = (player.tree, player.path, player.playing, player.speed, player.help, turn, console.size)
            if state != drawn:
                lines = screen(console, player, turn)
                for line in lines:
                    line.no_wrap, line.overflow = True, "crop"
                page.update(Group(*lines))
                drawn = state
            for key in read(0.02 if player.playing else 0.2):
                command = command_for(key, "terminal")
                if command == "quit":
                    return
                if command == "panel":
                    turn += 1
                elif command:
                    player.do(command)
            now = time.monotonic()
            player.tick(min(now - then, 0.1))
            then = now
