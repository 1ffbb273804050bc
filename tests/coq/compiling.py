"""Running coqc as a user would."""

import subprocess


def coqc(folder, text, name="Claim", options=()):
    (folder / f"{name}.v").write_text(text, encoding="utf-8")
    command = ["coqc", "-q", "-noglob", *options, f"{name}.v"]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
