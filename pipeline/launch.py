"""Starts the command line, with the garbage collector tuned before anything large is imported."""

import atexit
import gc

# Nearly all that a command makes lives to its end, so searching it for garbage is wasted.
_OBJECTS_BETWEEN_COLLECTIONS = 400_000


def launch() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    from pipeline.cli import main

    main()
