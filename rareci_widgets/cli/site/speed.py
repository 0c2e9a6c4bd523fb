"""Avoiding work that the book's tools would do for nothing."""

import gc
import sys


def skip_iri_grammars() -> None:
    """Call this before importing nbformat, to save about a second.

    nbformat imports jsonschema, which compiles dozens of grammars for IRIs if a package that comes
    with JupyterLab is there. It does without when the import fails, and notebooks hold no IRIs.
    """
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]


def run_jupyter_book() -> None:
    """Jupyter Book's own command, for a process that does nothing else."""
    skip_iri_grammars()
    # Sphinx keeps most of what it makes, so frequent collections find little to free.
    gc.set_threshold(200_000)
    from jupyter_book.cli.main import main

    main()
