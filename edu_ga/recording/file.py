"""The .edurec file: a zip of one JSON manifest and numpy arrays. See docs/recording-format.md."""

import json
import math
import tokenize
import zipfile
import zlib
from pathlib import Path
from typing import IO, NoReturn

import numpy as np

from edu_ga.errors import UserError, unreadable
from edu_ga.files import atomic_write
from edu_ga.kernels import mark_untrusted
from edu_ga.recording import limits
from edu_ga.recording.checks import check_arrays, checked_fields
from edu_ga.recording.model import Array, Json, Recording
from edu_ga.resources import RECORDINGS

FORMAT_VERSION = 1
SUFFIX = ".edurec"
MANIFEST = "manifest.json"

_KINDS = "biufU"  # truth values, numbers and text; never objects, which would need pickle
_BLOCK = 2**20
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, tokenize.TokenError),
    *(ValueError, TypeError, SyntaxError, OverflowError, RecursionError),
)


def save(recording: Recording, path: Path) -> None:
    """The same recording always gives the same bytes: entries carry no date."""
    manifest = _manifest(recording, path)
    thorough = limits.ALLOWANCE - len(manifest)  # bytes that may still be packed hard
    with atomic_write(path) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
        with archive.open(MANIFEST, "w") as member:
            member.write(manifest)
        for name, array in recording.arrays.items():
            hard = array.nbytes < min(thorough, 4 * _BLOCK)
            archive.compresslevel, thorough = (6, thorough - array.nbytes - 256) if hard else (1, thorough)
            with archive.open(f"{name}.npy", "w", force_zip64=array.nbytes > 2**30) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def _manifest(recording: Recording, path: Path) -> bytes:
    """The manifest, once it is sure that the file could be opened again."""
    try:
        fields = {"format": FORMAT_VERSION, **recording.manifest(), "arrays": list(recording.arrays)}
        manifest = json.dumps(fields, separators=(",", ":"), allow_nan=False).encode()
        for name, array in recording.arrays.items():
            if array.dtype.kind not in _KINDS:
                raise ValueError(f"'{name}' is not an array of numbers")
    except (ValueError, TypeError) as error:
        raise UserError(
            f"Cannot save '{path}': a result must be finite numbers, text and lists ({error})."
        ) from error
    sizes = [len(manifest), *(array.nbytes + 256 for array in recording.arrays.values())]
    if sizes[0] > limits.MOST_MANIFEST_BYTES or sum(sizes) > limits.MOST_BYTES or len(sizes) > limits.MOST_ARRAYS:
        raise UserError(f"Cannot save '{path}': the run is past the limits of a recording. Make a smaller run.")
    return manifest


def load(path: Path) -> Recording:
    """Sizes are checked before memory is spent on them. Nothing is run, imported or written."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise unreadable(path, error) from error
    try:
        with file:
            recording = _read(file, path)
    except (OSError, *_DAMAGE) as error:
        cause = " ".join(str(error).split())[:100].rstrip(".") or "it ends too soon"
        raise UserError(f"'{path}' is not a whole recording ({cause}). Get a new copy, or run it again.") from error
    except MemoryError as error:
        raise UserError(f"There is not enough free memory to open '{path}'. Close other programs.") from error
    if RECORDINGS not in path.resolve().parents:
        mark_untrusted(recording)
    return recording


def _read(file: IO[bytes], path: Path) -> Recording:
    if file.read(2) != b"PK":
        raise UserError(
            f"'{path}' is not a recording. If it is a problem to solve, give it to a lesson with --input."
        )
    size = file.seek(0, 2)
    if size > limits.MOST_BYTES:
        raise _oversized(path, size)
    if not zipfile.is_zipfile(file):
        raise ValueError("it is cut short")
    with zipfile.ZipFile(file) as archive:
        entries = {entry.filename: entry for entry in archive.infolist()}
        if MANIFEST not in entries:
            raise ValueError("it has no manifest")
        if entries[MANIFEST].file_size > limits.MOST_MANIFEST_BYTES:
            raise _oversized(path, entries[MANIFEST].file_size)
        manifest = _read_manifest(archive, entries[MANIFEST], path)
        fields = checked_fields(manifest)
        unpacked = sum(entry.file_size for entry in entries.values())
        most = min(limits.MOST_BYTES, limits.ALLOWANCE + limits.MOST_PACKING * size)
        if unpacked > most or len(entries) > limits.MOST_ARRAYS:
            raise _oversized(path, unpacked)
        names = [name for name in entries if name.endswith(".npy")]
        arrays = {name.removesuffix(".npy"): _array(archive, entries[name]) for name in names}
    if lost := [name for name in manifest.get("arrays", ()) if name not in arrays]:
        raise ValueError(f"it has no {lost[0]!r}")  # A zip's list of entries has no checksum.
    recording = Recording(**fields, arrays=arrays)
    check_arrays(recording)
    return recording


def _oversized(path: Path, size: int) -> UserError:
    return UserError(
        f"'{path}' is too large to open: it would unpack to {size / 2**20:,.0f} MB, past the limit for its size "
        "or its number of entries. edu_ga saves no such file; get a new copy."
    )


def _opened(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    """Other methods of packing cannot be unpacked a bounded block at a time."""
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or entry.flag_bits & 1:
        raise ValueError(f"{entry.filename!r} is encrypted or packed in an unknown way")
    return archive.open(entry)


def _read_manifest(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: Path) -> Json:
    def refuse(constant: str) -> NoReturn:
        raise ValueError(f"its manifest holds {constant}")

    with _opened(archive, entry) as member:
        manifest = json.loads(member.read(entry.file_size + 1), parse_constant=refuse)
    version = manifest.get("format") if isinstance(manifest, dict) else None
    if type(version) is not int or version < 1:
        raise ValueError("its manifest gives no format version")
    if version > FORMAT_VERSION:
        raise UserError(
            f"'{path}' has the newer recording format {version}, and this edu_ga reads up to {FORMAT_VERSION}. "
            "Update edu_ga to open it."
        )
    return dict(manifest)


def _array(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Array:
    """numpy would allocate whatever a header claims, so the claim is first held against the entry's size."""
    with _opened(archive, entry) as member:
        if np.lib.format.read_magic(member) != (1, 0):
            raise ValueError(f"{entry.filename!r} is in an unknown array format")
        shape, _, kind = np.lib.format.read_array_header_1_0(member)
        if kind.kind not in _KINDS or not kind.itemsize:
            raise ValueError(f"{entry.filename!r} holds objects rather than numbers, and those are never loaded")
        honest = math.prod(shape) * kind.itemsize == entry.file_size - member.tell()
        if not honest or not all(0 <= side <= max(entry.file_size, 16 * limits.MOST_BIRTHS) for side in shape):
            raise ValueError(f"{entry.filename!r} is not the size that its header says")
        member.seek(0)
        array: Array = np.lib.format.read_array(member, allow_pickle=False)
    return array.astype(kind.newbyteorder("="), copy=False)
