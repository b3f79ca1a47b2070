import imageio.v3 as imageio
import numpy as np
import pygame
import pytest
from PIL import Image, ImageSequence

import edu_ga
from edu_ga.exporting import clips
from edu_ga.exporting.gif import GifWriter, palette_for


def frame(index):
    surface = pygame.Surface((160, 20), depth=32)
    surface.fill("white")
    surface.fill("red", (index, 0, 8, 20))
    return surface


def test_more_than_a_hundred_frames_read_back_in_order(tmp_path):
    with (tmp_path / "a.gif").open("wb") as stream, GifWriter(stream, palette_for([frame(0)])) as writer:
        for index in [*range(130), 129]:
            writer.add(frame(index), 0.02)
    assert delays(tmp_path / "a.gif") == [20] * 129 + [40]
    for index, pixels in enumerate(imageio.imiter(tmp_path / "a.gif", mode="RGB")):
        assert np.array_equal(pixels, pygame.surfarray.array3d(frame(index)).swapaxes(0, 1))


def test_a_clip_ends_on_the_picture_of_its_last_step(tmp_path):
    edu_ga.export("schedule", tmp_path / "a.gif", inside="best", size="640x360")
    edu_ga.export("schedule", tmp_path / "a.png", at="best/end", size="640x360")
    frames = imageio.imread(tmp_path / "a.gif", index=None, mode="RGB")
    assert len(frames) > 30
    assert np.abs(frames[-1].astype(int) - imageio.imread(tmp_path / "a.png", mode="RGB")).mean() < 1


def delays(path):
    with Image.open(path) as gif:
        return [each.info["duration"] for each in ImageSequence.Iterator(gif)]


@pytest.mark.parametrize("fps", [1, 24, 30, 60])
def test_the_duration_is_kept_at_any_rate_and_no_delay_is_too_short(cli, tmp_path, fps):
    _, _, err = cli(*f"export schedule -o a.gif --size 320x180 --duration 2.5 --fps {fps} --to 5".split())
    found = delays(tmp_path / "a.gif")
    assert sum(found) == 2500
    assert min(found) >= max(20, 1000 // fps // 10 * 10 if fps > 1 else 0)
    assert found[-1] == max(found) or fps == 1
    assert ("Using 50 frames a second" in err) == (fps == 60)


def test_too_many_steps_for_the_duration_are_thinned_and_the_user_is_told(cli, tmp_path):
    _, _, err = cli(*["export", "schedule", "-o", "a.gif", "--size", "320x180", "--from", 0, "--duration", 1])
    assert "evenly spaced" in err
    assert sum(delays(tmp_path / "a.gif")) == 1000


@pytest.mark.parametrize("once", [False, True])
def test_it_loops_unless_asked_not_to(tmp_path, once):
    with Image.open(edu_ga.export("schedule", tmp_path / "a.gif", stop=1, size="320x180", once=once)) as gif:
        assert ("loop" in gif.info) != once


def test_what_holds_still_never_flickers_and_flat_colours_are_exact(tmp_path):
    path = edu_ga.export("schedule", tmp_path / "a.gif", inside="best", stop=4)
    titles = [pixels[:50, :300].copy() for pixels in imageio.imiter(path, mode="RGB")]
    assert len(titles) > 10
    assert all(np.array_equal(title, titles[0]) for title in titles)
    assert (titles[0][:5] == (0xF3, 0xF5, 0xF8)).all()


@pytest.mark.parametrize(("most", "told"), [(2, True), (1000, False)])
def test_too_many_frames_for_google_slides_are_mentioned(cli, monkeypatch, most, told):
    monkeypatch.setattr(clips, "SLIDES_FRAMES", most)
    _, _, err = cli("export", "schedule", "-o", "a.gif", "--size", "320x180", "--to", 2)
    assert ("Google Slides" in err) == told


def test_max_size_is_met_and_says_what_it_cost(cli, tmp_path):
    status, _, err = cli("export", "schedule", "-o", "a.gif", "--to", 2, "--max-size", "120kB")
    assert status == 0
    assert (tmp_path / "a.gif").stat().st_size <= 120_000
    assert "To stay within 120 kB" in err


def test_max_size_that_cannot_be_met_says_why_and_keeps_the_old_file(cli, tmp_path):
    (tmp_path / "a.gif").write_text("old")
    status, _, err = cli("export", "schedule", "-o", "a.gif", "--to", 1, "--size", "640x360", "--max-size", "2kB")
    assert status == 2
    assert "Even at 640x360" in err
    assert "leave out --size" in err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_default_clip_that_would_be_too_large_gives_up_frames_but_not_pixels(tmp_path, monkeypatch):
    limit = edu_ga.export("schedule", tmp_path / "a.gif").stat().st_size - 1000
    monkeypatch.setattr(clips, "USUAL_LIMIT", limit)
    path = edu_ga.export("schedule", tmp_path / "a.gif")
    assert path.stat().st_size <= limit
    with Image.open(path) as gif:
        assert gif.size == (1280, 720)
