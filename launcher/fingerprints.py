"""Telling whether files have changed."""

import hashlib
import os
from collections.abc import Iterable
from pathlib import Path


def fingerprint_of(files: Iterable[Path]) -> str:
    """A hash that changes when any of the files is edited, renamed, added or removed."""
    digest = hashlib.sha256()
    for file in sorted(files):
        if file.is_file():
            digest.update(os.fsencode(file))
            digest.update(hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()
