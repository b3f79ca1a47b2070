import signal
import tracemalloc

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edu_ga
from edu_ga.errors import UserError
from edu_ga.recording import columns, limits
from edu_ga.recording.columns import Events, Log
from edu_ga.recording.history import Change, History
from edu_ga.recording.recorder import Recorder

NUMBERS = st.integers(-3, 3) | st.integers(-(2**40), 2**40) | st.floats(-9, 9)


@given(
    st.lists(NUMBERS, min_size=1) | st.lists(st.lists(NUMBERS, max_size=3), min_size=1),
    st.sampled_from([lambda row: row, np.array]),
    st.integers(0, 9),
)
def test_rows_come_back_as_they_went_in_across_batches(rows, form, look):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(columns, "BATCH", 3)
        log, earlier = Log(), {}
        for index, row in enumerate(rows):
            log.add("table", field=form(row))
            earlier = log.arrays() if index == look else earlier
    for arrays, expected in ((log.arrays(), rows), (earlier, rows[: look + 1] if earlier else [])):
        events = Events(arrays, "table")
        assert [np.asarray(events.at("field", row)).tolist() for row in range(len(events))] == expected


def breed(log, births, genes=100):
    member = log.birth(np.zeros(genes, int), 0)
    for child in range(1, births):
        crossed, swapped = np.full(genes, child % 100), np.full(genes, child % 99)
        changes = [Change("cross", crossed, [child] * (child % 3)), Change("swap", swapped, (1, 2))]
        member = log.birth(swapped, child / 2, [member], changes)
    log.end_generation([member])
    return log.history()


def test_every_birth_is_kept_whole():
    history = breed(Recorder(), 2500)
    for child in (1, 1024, 1025, 1026, 2499):
        cross, swap = history.changes(child)
        assert (history.parents(child), history.objective[child]) == ([child - 1], child / 2)
        assert (cross.operator, cross.genome[0], cross.choices) == ("cross", child % 100, [child] * (child % 3))
        assert (swap.genome[0], history.genome(child)[0]) == (child % 99, child % 99)


def test_a_birth_costs_little_more_memory_than_its_genes():
    peaks = []
    for births in (3000, 12000):
        tracemalloc.start()
        breed(Recorder(), births)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert (peaks[1] - peaks[0]) / 9000 < 350  # two genomes of 100 one-byte genes, and the bookkeeping


def test_too_many_births_are_refused_before_the_run(cli):
    status, _, err = cli("run", "schedule", "--set", "population=10000", "--set", "generations=100000")
    assert (status, "set generations to 200 or fewer" in err) == (2, True)


def test_a_million_births_are_allowed_unless_the_genome_is_very_long():
    limits.check_births(1000, 1000)
    assert Recorder(planned=10**6).birth(np.zeros(250, int), 0).id == 0
    with pytest.raises(UserError, match="1,000,000 births of 2,000 genes"):
        Recorder(planned=10**6).birth(np.zeros(2000, int), 0)


def test_a_run_stops_while_its_recording_can_still_be_saved(monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 500_000)
    notes = []
    log = Recorder(note=notes.append)
    for _ in log.generations(10_000):
        log.birth(np.zeros(100, int), 0)
    assert log.generation < 5000
    assert "as large as one can be" in notes[0]


def test_ctrl_c_keeps_the_generations_done_so_far(cli, tmp_path, monkeypatch):
    end_generation = Recorder.end_generation

    def interrupted(log, population):
        end_generation(log, population)
        if log.generation == 3:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Recorder, "end_generation", interrupted)
    assert cli("run", "fuzzy-failure-modes")[0] == 130
    (kept,) = tmp_path.iterdir()
    assert History.of(edu_ga.load(kept)).last == 3
    assert cli("play", kept, "--at", "end")[0] == 0
