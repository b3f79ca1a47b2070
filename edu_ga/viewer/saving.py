"""Taking something out of the window: a picture into a file, or text to the clipboard."""

import pygame

from edu_ga.errors import UserError
from edu_ga.files import atomic_write, unused_name
from edu_ga.scene.shapes import Scene
from edu_ga.viewer.overlays import Notice
from edu_ga.viewer.window import Window


def copy_text(text: str, notice: Notice) -> None:
    try:
        pygame.scrap.put_text(text)
    except pygame.error as error:
        raise UserError(f"There is no clipboard here ({error}). The text is: {text}") from error
    notice.say(f"Copied: {text}")


def save_picture(window: Window, scene: Scene, stem: str, notice: Notice) -> None:
    path = unused_name(stem, ".png")
    with atomic_write(path) as draft:
        pygame.image.save(window.painter.picture(scene), draft)
    notice.say(f"Saved {path}")
