"""The end of a command that has written its report."""

import sys
from pathlib import Path

from ewcheck.core.results import Report
from ewcheck.core.shortages import shortage
from ewcheck.core.streams import drop_output, warn
from ewcheck.core.text import printable
from ewcheck.reports import print_report


def conclude(report: Report, folder: Path) -> int:
    """Print the results and give the exit code, which is the report's even if printing fails."""
    try:
        print_report(report, folder)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except (OSError, MemoryError, KeyboardInterrupt) as error:
        drop_output(sys.stdout)
        cause = shortage(error) or getattr(error, "strerror", "interrupted")
        warn(printable(f"ewcheck: cannot print the results ({cause}). The report is in {folder}"))
    return report.exit_code
