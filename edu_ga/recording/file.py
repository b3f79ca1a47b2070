"""The .edurec file: a zip of one JSON manifest and numpy arrays. See docs/recording-format.md."""

import json
import zipfile
import zlib
from pathlib import Path

import numpy as np

from edu_ga.errors import UserError, unreadable
from edu_ga.files import replacing
from edu_ga.recording.model import Recording

FORMAT_VERSION = 1
SUFFIX = ".edurec"
MANIFEST = "manifest.json"


def save(recording: Recording, path: Path) -> None:
    manifest = {"format": FORMAT_VERSION, **recording.manifest()}
    with replacing(path) as draft, zipfile.ZipFile(draft, "w") as archive:
        archive.writestr(_entry(MANIFEST), json.dumps(manifest, separators=(",", ":"), allow_nan=False))
        for name, array in recording.arrays.items():
            with archive.open(_entry(f"{name}.npy"), "w", force_zip64=array.nbytes > 2**30) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)


def _entry(name: str) -> zipfile.ZipInfo:
    """An entry with a fixed date, so that the same run gives the same bytes."""
    entry = zipfile.ZipInfo(name)
    entry.compress_type = zipfile.ZIP_DEFLATED
    return entry


def load(path: Path) -> Recording:
    try:
        with zipfile.ZipFile(path) as archive:
            manifest = json.loads(archive.read(MANIFEST))
            version = manifest.pop("format")
            if version > FORMAT_VERSION:
                raise UserError(
                    f"'{path}' has recording format {version}, and this edu_ga reads up to {FORMAT_VERSION}. "
                    "Update edu_ga to open it."
                )
            arrays = {
                name.removesuffix(".npy"): np.lib.format.read_array(archive.open(name), allow_pickle=False)
                for name in archive.namelist()
                if name.endswith(".npy")
            }
        return Recording(**manifest, arrays=arrays)
    except OSError as error:
        raise unreadable(path, error) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, AttributeError) as error:
        raise UserError(f"'{path}' is not a whole recording ({error}). Make one with `edu-ga run -o`.") from error
