"""Where things are, and how to call cargo."""

import os
import resource
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
PROJECT = BENCHES.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", BENCHES / "target")).resolve()


@dataclass(frozen=True)
class Cost:
    """In seconds. `cpu` is user and system time, over all processes."""

    cpu: float
    wall: float


def output_of(*command: str | Path, cwd: Path = PROJECT, env: dict[str, str] | None = None) -> str:
    """What the command prints. If it fails, so does the benchmark."""
    done = subprocess.run(command, cwd=cwd, env=os.environ | (env or {}), stdout=subprocess.PIPE, text=True)
    if done.returncode:
        raise SystemExit(f"{done.stdout}failed in {cwd}: {' '.join(map(str, command))}")
    return done.stdout


def cargo(crate: Path, *arguments: str, target: Path = TARGET) -> str:
    """Runs cargo without a compiler cache, which would make a clean build look cheap."""
    return output_of("cargo", *arguments, cwd=crate, env={"CARGO_TARGET_DIR": str(target), "RUSTC_WRAPPER": ""})


def timed_build(crate: Path, target: Path = TARGET) -> Cost:
    """The cost of a debug build, with nothing to download."""
    cpu, wall = cpu_of_children(), time.monotonic()
    cargo(crate, "build", "--quiet", "--offline", target=target)
    return Cost(cpu_of_children() - cpu, time.monotonic() - wall)


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
