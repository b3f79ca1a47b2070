import numpy as np
import pygame
from PIL import Image, ImageSequence

import edu_ga
from edu_ga.exporting.gif import GifWriter, palette_for


def frame(index):
    surface = pygame.Surface((160, 20), depth=32)
    surface.fill("white")
    surface.fill("red", (index, 0, 8, 20))
    return surface


def test_more_than_a_hundred_frames_read_back_in_order(tmp_path):
    with (tmp_path / "a.gif").open("wb") as stream, GifWriter(stream, (160, 20), palette_for([frame(0)])) as writer:
        for index in [*range(130), 129]:
            writer.add(frame(index), 20)
    with Image.open(tmp_path / "a.gif") as gif:
        frames = [(np.array(each.convert("RGB")), each.info["duration"]) for each in ImageSequence.Iterator(gif)]
    assert [delay for _, delay in frames] == [20] * 129 + [40]
    for index, (pixels, _) in enumerate(frames):
        assert np.array_equal(pixels, pygame.surfarray.array3d(frame(index)).swapaxes(0, 1))


def test_a_clip_ends_on_the_picture_of_its_last_step(tmp_path):
    edu_ga.export("schedule", tmp_path / "a.gif", inside="best", size="640x360")
    edu_ga.export("schedule", tmp_path / "a.png", at="best/end", size="640x360")
    with Image.open(tmp_path / "a.gif") as gif, Image.open(tmp_path / "a.png") as still:
        gif.seek(gif.n_frames - 1)
        assert gif.n_frames > 30
        assert np.abs(np.array(gif.convert("RGB"), float) - np.array(still.convert("RGB"))).mean() < 1
