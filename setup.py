"""Has CMake build the package's native module. The rest is in pyproject.toml.

ORBPACK_BUILD_DIR names a CMake build folder to use, with what it has already compiled.
"""

import os
import pathlib
import re
import shutil
import subprocess
import sys

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = pathlib.Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            sys.exit("orbpack needs CMake and some libraries to build; scripts/setup installs them")
        folder = pathlib.Path(os.environ.get("ORBPACK_BUILD_DIR") or self.build_temp).resolve()
        if not os.environ.get("ORBPACK_BUILD_DIR") or not (folder / "CMakeCache.txt").exists():
            subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DORBPACK_PYTHON=REQUIRED",
                            f"-DPython_EXECUTABLE={sys.executable}"], check=True)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--target", "orbpack_python", "-j", jobs],
                       check=True)
        module = pathlib.Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/orbpack" / module.name, module)


PROJECT = (ROOT / "CMakeLists.txt").read_text("utf-8")

setup(version=re.findall(r"project\(orbpack VERSION (\S+)", PROJECT)[0],
      ext_modules=[Extension("orbpack._native", sources=[])], cmdclass={"build_ext": CMakeBuild},
      options={"build": {"build_base": "build/setuptools"}})
