"""Writing the output folder, in an order that leaves it usable if the run is killed."""

import os
from collections.abc import Collection
from pathlib import Path

from ewcheck.core.errors import InputError
from ewcheck.core.file_names import FOLDER, counterexample_file, saved_file
from ewcheck.core.files import write_together
from ewcheck.core.folder import (
    REPORT_FILES,
    drop_withdrawn,
    in_the_way,
    refuse_others_files,
    withdraw_report,
)
from ewcheck.core.results import Report
from ewcheck.parsing import read_counterexample
from ewcheck.reports.json_files import counterexample_json, report_json
from ewcheck.reports.junit import junit_xml
from ewcheck.reports.page import page_html
from ewcheck.reports.summary import summary_markdown


def write_folder(report: Report, folder: Path) -> None:
    contents = {
        counterexample_file(result): counterexample_json(result)
        for result in report.results
        if result.counterexample
    }
    contents["junit.xml"] = junit_xml(report)
    contents["summary.md"] = summary_markdown(report)
    contents["index.html"] = page_html(report)
    # Last, so that whoever finds it finds every file that it names.
    contents["report.json"] = report_json(report)
    refuse_others_files(folder)
    for path in (folder / name for name in contents if name not in REPORT_FILES):
        if os.path.lexists(path) and not _is_ours(path):
            raise in_the_way(path)
    try:
        write_together({folder / name: content for name, content in contents.items()})
        _tidy(folder, contents)
    except BaseException:
        # The run fails, so no part of its report may say otherwise.
        withdraw_report(folder, keep=False)
        raise


def _tidy(folder: Path, current: Collection[str]) -> None:
    """Remove what is left of earlier reports."""
    try:
        (folder / FOLDER).mkdir(exist_ok=True)
        for path in (folder / FOLDER).glob("*.json"):
            if f"{FOLDER}/{path.name}" not in current and _is_ours(path):
                path.unlink()
        drop_withdrawn(folder)
    except OSError as error:
        raise InputError(f"cannot write to {folder / FOLDER}: {error.strerror}") from error


def _is_ours(path: Path) -> bool:
    """Whether it is a counterexample under the name that we give it. A renamed copy is not."""
    if path.is_symlink() or not path.is_file():
        return False
    try:
        saved = read_counterexample(path)
    except InputError:
        return False
    return saved_file(saved.claim, saved.method) == f"{FOLDER}/{path.name}"
