"""Runs programs, and builds the small project in consumer/."""

import os
import pathlib
import subprocess

HERE = pathlib.Path(__file__).parent
CMAKE = os.environ["CMAKE"]
WITHOUT_OPENCASCADE = "-DCMAKE_DISABLE_FIND_PACKAGE_OpenCASCADE=ON"


def run(*words, **options):
    """The standard output of a program that must succeed."""
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def configure_consumer(folder, *options):
    run(CMAKE, "-S", HERE / "consumer", "-B", folder, "-G", "Ninja", *options)


def build_consumer(folder, program, *options):
    """Builds one program, unoptimized, and returns what it prints."""
    configure_consumer(folder, *options)
    run(CMAKE, "--build", folder, "--parallel", "1", "--target", program)
    return run(folder / program)
