"""Record the default run of each lesson named, or of every lesson, and the runs that its lecture and quiz need.

With --keep, a lecture's runs that are there already are kept, which saves running its experiments again.
"""

import sys

import edu_ga
from edu_ga.lecture.preparing import Plan
from edu_ga.lecture.quiz import quiz_runs
from edu_ga.lecture.runs import SHIPPED
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import SILENT
from edu_ga.resources import ASSETS, RECORDINGS, SCENARIOS

BUDGET = 12_000_000  # bytes, for all of them


def main(names: list[str], keep: bool) -> None:
    lectures = {path.stem.replace("_", "-"): Plan(path) for path in SCENARIOS.glob("*.md")}
    courses = [Plan(path) for path in ASSETS.glob("lectures/*.md")]
    SHIPPED.mkdir(exist_ok=True)
    paths = {}
    for name in names or catalog.scripts():
        if name in catalog.scripts():
            edu_ga.run(name).save(paths.setdefault(catalog.shipped(name), catalog.shipped(name)))
    plans = [plan for name, plan in lectures.items() if name in names or not names]
    for plan in [*plans, *courses * (not names)]:
        plan.mistakes.check()
    asked = {name: quiz_runs(name) for name in catalog.scripts()}
    runs = [run for plan in plans for run in plan.runs.values()]
    for run in runs + [run for name in names or asked for run in asked[name]]:
        if not run.saved and run.shipped not in paths and not (keep and run.shipped.exists()):
            run.make(SILENT).save(paths.setdefault(run.shipped, run.shipped))
    needed = {run.shipped for plan in (*lectures.values(), *courses) for run in plan.runs.values()}
    needed |= {run.shipped for own in asked.values() for run in own}
    for path in set(SHIPPED.glob("*.edurec")) - needed:
        if not names or path.stem.rpartition("-")[0] in names:
            path.unlink()
    for path in paths:
        print(f"{path.stat().st_size / 1000:8.0f} kB  {path.stem}")
    total = sum(path.stat().st_size for path in RECORDINGS.rglob("*.edurec"))
    print(f"{total / 1000:8.0f} kB  in all, of {BUDGET / 1000:.0f}")


if __name__ == "__main__":
    main([word for word in sys.argv[1:] if word != "--keep"], "--keep" in sys.argv)
