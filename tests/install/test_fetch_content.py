"""The core alone, fetched from a git URL into a project that has no OpenCASCADE.

Compiling all of it again would take minutes. So the project compiles its own program and one source
of the core, and links by its own command with the library that was built from the same sources.
"""

import os
import shutil

from tools import CMAKE, HERE, WITHOUT_OPENCASCADE, configure_consumer, run


def test_core_builds_as_part_of_another_project(tmp_path):
    # A repository of the sources as they are now, whether or not they are committed.
    root, repository = HERE.parents[1], tmp_path / "repository"
    for folder in ("cmake", "core"):
        shutil.copytree(root / folder, repository / folder)
    shutil.copy(root / "CMakeLists.txt", repository)
    for words in ("init -b main", "add .", "commit --no-gpg-sign --no-verify -m sources"):
        run("git", "-c", "user.name=test", "-c", "user.email=", *words.split(), cwd=repository)

    build = tmp_path / "build"
    configure_consumer(build, f"-DREPOSITORY={repository.as_uri()}", WITHOUT_OPENCASCADE)
    listing = run("ninja", "-t", "targets", "all", cwd=build)
    targets = [line.split(":")[0] for line in listing.splitlines()]
    [program] = [name for name in targets if name.endswith("with_core.cpp.o")]
    [source] = [name for name in targets if name.endswith("unity_geometry_cxx.cxx.o")]
    [library] = [name for name in targets if name.endswith("/liborbpack_core.a")]
    run("ninja", "-j1", program, source, cwd=build)
    (build / library).symlink_to(os.environ["ORBPACK_CORE"])
    run("sh", "-c", run("ninja", "-t", "commands", "-s", "with_core", cwd=build), cwd=build)
    assert run(build / "with_core") == "1.5\n"

    run(CMAKE, "--install", build, "--prefix", tmp_path / "prefix")
    assert not (tmp_path / "prefix").exists(), "orbpack added itself to the project's install"
