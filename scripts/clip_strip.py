"""Draws the frames of a clip on one sheet, in-between ones too, and prints what is wrong with them.

python scripts/clip_strip.py LESSON [--inside MOMENT] [--steps LIST] [--preset NAME] -o strip.png
"""

import argparse

import pygame

from edu_ga.exporting.formats import job_for
from edu_ga.exporting.frames import cuts
from edu_ga.exporting.options import Options
from edu_ga.lessons.runner import SILENT, Request, obtain
from edu_ga.paint.transition import Transition
from edu_ga.scene.audit import faults, motion_faults

SHARES = (0.3, 0.7, 1)  # of the way from the shot before
WIDTH = 2000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lesson")
    parser.add_argument("-o", "--output", required=True)
    parser.add_argument("--stills", action="store_true", help="leave the in-between frames out")
    for name in ("inside", "steps", "preset"):
        parser.add_argument(f"--{name}")
    given = parser.parse_args()
    recording = obtain(given.lesson, Request(preset=given.preset), SILENT)
    job = job_for(recording, Options(inside=given.inside, steps=given.steps))
    shots = job.shots(20)
    scenes = [job.shot_scene(shot) for shot in shots]
    shares, across = ((1,), 3) if given.stills else (SHARES, 6)
    cell = (WIDTH // across, WIDTH // across * 9 // 16)
    sheet = pygame.Surface((WIDTH, -(-len(shots) * len(shares) // across) * (cell[1] + 4)))
    painter = job.painter(scenes[0])
    frame = painter.blank(scenes[0])
    for index, (shot, scene) in enumerate(zip(shots, scenes, strict=True)):
        before = scenes[index - 1] if index and not cuts(scenes[index - 1], scene) else scene
        print(f"{job.tree.address(shot.path):>16} {shot.seconds:5.1f} s  {shot.stop.caption if shot.stop else ''}")
        for fault in faults(scene) + motion_faults(before, scene):
            print(f"{'':>26}FAULT: {fault}")
        transition = Transition(painter, before, scene)
        for place, share in enumerate(shares, index * len(shares)):
            transition.paint(frame, share)
            row, column = divmod(place, across)
            small = pygame.transform.smoothscale(frame, (cell[0] - 4, cell[1]))
            sheet.blit(small, (column * cell[0], row * (cell[1] + 4)))
    pygame.image.save(sheet, given.output)
    print(f"{sum(shot.seconds for shot in shots):.1f} s in all")


if __name__ == "__main__":
    main()
