"""One run of the orbpack command, as a child process in a scratch folder of its own."""

from __future__ import annotations

import json
import re
import signal
import subprocess
import tempfile
import weakref
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

from .errors import DoesNotFit, OrbpackError
from .executable import child_environment, command_line, scratch_parent

# Exit statuses that come with an answer: done, a violation found, and stopped with the best so far.
_ANSWERED = (0, 1, 130)
_DOES_NOT_FIT = 3
_MESSAGE_PREFIX = "orbpack: "
_NOTICE_PREFIX = "notice: "
# Leaves room for an extension in a file name of 255 bytes, at four bytes a letter.
_LONGEST_STEM = 60


@dataclass(frozen=True)
class Progress:
    """How far a search is, and its best packing so far. The count is 0 until it has one."""

    fraction: float = 0
    seconds: float = 0
    count: int = 0
    radius: float = 0
    density: float = 0
    scale: float | None = None
    length: float | None = None
    sheets: int | None = None


class Child:
    """Write the inputs, `start`, wait or poll, take the `answer`, and `close`.

    The command's output goes to files, so it never waits for us to read a pipe.
    """

    def __init__(self, preview_name: str = "preview.csv") -> None:
        self._command = command_line()
        self._scratch = tempfile.TemporaryDirectory(prefix="orbpack-", dir=scratch_parent())
        self.folder = Path(self._scratch.name)
        self.preview_file = self.folder / preview_name
        self._previewed = 0  # When the preview that was last read had been written.
        self._labels: dict[str, str] = {}
        self._process: subprocess.Popen[bytes] | None = None
        self._stopped = False

    def input_file(self, role: str, label: str, extension: str) -> Path:
        """A path for an object's geometry, named so that drawings and messages show its label."""
        stem = re.sub(r'[\x00-\x1f/\\]', "_", label)[:_LONGEST_STEM].lstrip(".") or role
        path = self.folder / role / (stem + extension)
        path.parent.mkdir()
        self._labels[str(path)] = label
        return path

    def write_text(self, name: str, text: str) -> str:
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return str(path)

    def start(self, words: list[str], options: Iterable[tuple[str, object]]) -> None:
        """Options that are None or False are left out."""
        flags = [f"--{name}" if value is True else f"--{name}={value}"
                 for name, value in options if value is not None and value is not False]
        with open(self.folder / "stdout", "wb") as out, open(self.folder / "stderr", "wb") as err:
            try:
                self._process = subprocess.Popen(
                    [*self._command, *words, "--json", *flags], stdin=subprocess.DEVNULL,
                    stdout=out, stderr=err, env=child_environment())
            except OSError as error:
                raise OrbpackError(
                    f"{self._command[0]} could not be started: {error.strerror}.") from error
        weakref.finalize(self, self._process.kill)  # FreeCAD may quit in mid-search.

    def finished(self, wait: float | None = 0) -> bool:
        """Whether the command has ended, after `wait` seconds at most; None waits for the end."""
        try:
            if self._process is not None:
                self._process.wait(wait)
        except subprocess.TimeoutExpired:
            return False
        return True

    def progress(self) -> Progress:
        for line in reversed(self._read("stderr").splitlines()):
            try:
                report = json.loads(line)
                return Progress(report["progress"], report["seconds"], report["count"],
                                report["radius"], report["density"], report.get("scale"),
                                report.get("length"), report.get("sheets"))
            except (ValueError, KeyError, TypeError):
                continue  # A message, or a line that is still being written.
        return Progress()

    def new_preview(self) -> str | None:
        """The file of the best result so far, unless it is that of last time."""
        try:
            written = self.preview_file.stat().st_mtime_ns
            if written == self._previewed:
                return None
            text = self.preview_file.read_text(encoding="utf-8")
        except OSError:
            return None  # There is none yet, or the search is over.
        self._previewed = written
        return text

    def stop(self) -> None:
        """Asks the command to end with the best that it has. Asking twice would abort it."""
        if self._process is not None and not self._stopped:
            self._stopped = True
            self._process.send_signal(signal.SIGINT)

    def answer(self) -> dict[str, Any]:
        """The JSON that the finished command printed. Raises OrbpackError if it failed."""
        assert self._process is not None
        status = self._process.wait()
        if status in _ANSWERED:
            try:
                answer = dict(json.loads(self._read("stdout")))
                notices = [sentence(self._labeled(text)) for text in answer.get("notices", ())]
                return {**answer, "notices": notices}
            except (ValueError, TypeError):
                pass
        kind = DoesNotFit if status == _DOES_NOT_FIT else OrbpackError
        raise kind(self._explain(status))

    def close(self) -> None:
        """Kills the command if it still runs, and deletes its files."""
        if self._process is not None:
            self._process.kill()
            self._process.wait()
        self._scratch.cleanup()

    def _read(self, stream: str) -> str:
        return (self.folder / stream).read_text(encoding="utf-8", errors="replace")

    def _labeled(self, text: str) -> str:
        for path, label in self._labels.items():
            text = text.replace(path, label)
        return text

    def _explain(self, status: int) -> str:
        if status < 0:
            if self._stopped:
                return "Stopped before there was a result."
            return f"The orbpack command crashed ({signal.strsignal(-status)})."
        said = self._labeled("\n".join(line for line in self._read("stderr").splitlines()
                                       if not line.startswith(("{", _NOTICE_PREFIX))))
        message = said.partition(_MESSAGE_PREFIX)[2].partition("\n")[0]
        if not message:
            return f"{self._command[-1]} gave no result (exit status {status}). {said}".strip()
        return sentence(message)


def sentence(message: str) -> str:
    """One of the command's messages, for a reader who has no flags and may work in inches."""
    message = re.sub(r"cannot read the table of parts '.*?': (on line \d+, )?", "", message)
    message = message.replace("--solid all", "take all solids")
    message = re.sub(r"(?<!\S)--([a-z][a-z-]*)( [A-Z]+\b)?", r"the \1 setting", message)
    message = re.sub(r"(?i)(radius \d[\d.e+-]*)(?![\d.e+-]| mm)", r"\1 mm", message)
    return f"{message[:1].upper()}{message[1:]}."
