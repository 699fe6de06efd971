"""The JSON files in which the program keeps what it knows of a corpus."""

import json
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from gnc_annotate.core.atomic_files import locked, write_atomically
from gnc_annotate.core.errors import InputError

FORMAT_VERSION = 1

_BETWEEN = re.compile(r'(?<=\}), (?=\{"\w+": )')  # two objects

Json = dict[str, Any]


@contextmanager
def kept_json(path: Path, remedy: str, save: bool) -> Iterator[Json]:
    """Its content, or nothing if it is missing. With `save`, any changes are written back.

    A folder that cannot be written to is no error here: whatever else is written there will say so.
    """
    with ExitStack() as stack:
        with suppress(OSError):
            if save:
                path.parent.mkdir(parents=True, exist_ok=True)
                stack.enter_context(locked(path))
        try:
            text = path.read_text(encoding="utf-8-sig") if path.is_file() else ""
            content: Json = json.loads(text) if text else {"format": FORMAT_VERSION}
            if content["format"] > FORMAT_VERSION:
                cause = f"format {content['format']} needs a newer gnc-annotate"
                raise InputError(path, None, cause)
        except OSError as error:
            raise InputError(path, None, error.strerror or str(error)) from None
        except (ValueError, LookupError, TypeError) as error:
            raise damaged(path, remedy, getattr(error, "lineno", None)) from None
        yield content
        if save and (new := _dumps(content)) != text:
            with suppress(OSError), write_atomically([path]) as (file,):
                # Only a file's name can have a lone surrogate, and JSON has an escape for it.
                file.write(new.encode(errors="backslashreplace").decode())


def damaged(path: Path, remedy: str, line: int | None = None) -> InputError:
    return InputError(path, line, f"this file is damaged; {remedy}")


def _dumps(content: Json) -> str:
    """A line for each document, so that version control can merge it."""
    about = {key: value for key, value in content.items() if key != "documents"}
    lines = json.dumps(content.get("documents", []), ensure_ascii=False)[1:-1]
    head = json.dumps(about, ensure_ascii=False).removesuffix("}")
    return f'{head}, "documents": [\n' + _BETWEEN.sub(",\n", lines) + "\n]}\n"
