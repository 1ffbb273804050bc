"""What a run leaves behind: files for people and for CI, and the closing lines on the terminal.

The writers are imported on use, so that a command that only names a file starts quickly.
"""

from pathlib import Path

from ewcheck.core.file_names import counterexample_file
from ewcheck.core.results import Report, Result

__all__ = ["counterexample_file", "describe_counterexample", "print_report", "write_report"]


def write_report(report: Report, folder: Path) -> None:
    """Write every file of the report. The caller holds `output_folder(folder)`."""
    from ewcheck.reports.folder import write_folder

    write_folder(report, folder)


def describe_counterexample(result: Result) -> str:
    """The result's counterexample as plain text with drawings, free of control characters."""
    from ewcheck.reports.description import describe

    return describe(result)


def print_report(report: Report, folder: Path) -> None:
    """Print the results, the counterexamples and the verdict on standard output."""
    from ewcheck.reports.terminal import print_results

    print_results(report, folder)
