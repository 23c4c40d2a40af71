"""The `ringcert` program."""

import gc
import io
import os
import re
import sys

_OPTION = re.compile(r"--[a-z][a-z-]+=")


def main() -> None:
    # Certificates are millions of small objects without cycles. At its usual rate the collector
    # would take a third of the time to find nothing.
    gc.set_threshold(200_000, 30, 100)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # on small matrices, threads only wait
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    from .cli import QUOTE, app

    arguments = [
        QUOTE + text if text.startswith("-") and "=" in text and not _OPTION.match(text) else text
        for text in sys.argv[1:]
    ]
    try:
        app(arguments, prog_name="ringcert")
    except MemoryError:
        print("error: the work would pass the memory limit of this process", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(f"error: {error.strerror or error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
