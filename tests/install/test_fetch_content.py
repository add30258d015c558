"""The core alone, fetched from a git URL into a project that has no OpenCASCADE."""

import shutil

from tools import CMAKE, HERE, WITHOUT_OPENCASCADE, build_consumer, run


def test_core_builds_as_part_of_another_project(tmp_path):
    # A repository of the sources as they are now, whether or not they are committed.
    root, repository = HERE.parents[1], tmp_path / "repository"
    for folder in ("cmake", "core"):
        shutil.copytree(root / folder, repository / folder)
    shutil.copy(root / "CMakeLists.txt", repository)
    for words in ("init -b main", "add .", "commit --no-gpg-sign --no-verify -m sources"):
        run("git", "-c", "user.name=test", "-c", "user.email=", *words.split(), cwd=repository)

    build = tmp_path / "build"
    url = f"-DREPOSITORY={repository.as_uri()}"
    assert build_consumer(build, "with_core", url, WITHOUT_OPENCASCADE) == "1.5\n"

    run(CMAKE, "--install", build, "--prefix", tmp_path / "prefix")
    assert not (tmp_path / "prefix").exists(), "orbpack added itself to the project's install"
