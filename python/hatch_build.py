"""Builds the jparse binary with Go, and puts it in the wheel with the terms that must go with it.

scripts/release sets GOOS and GOARCH for another platform, and JPARSE_VERSION for a release.
"""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.builders.wheel import WheelBuilderConfig
from packaging.tags import platform_tags
from packaging.version import InvalidVersion, Version

CLONE = Path(__file__).resolve().parent.parent
RELEASE = os.environ.get("JPARSE_VERSION", "")

# The binary is static, so it suits any C library. Go needs macOS 12.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def package_version() -> str:
    """Returns the release's version as Python spells it. Any other build is version 0, with a label."""
    try:
        return str(Version(RELEASE))
    except InvalidVersion:
        return str(Version("0+" + ".".join(re.findall("[0-9A-Za-z]+", RELEASE or commit()))))


def commit() -> str:
    """Returns the clone's, by which pip tells that a git URL has something new."""
    try:
        git = ["git", "log", "-1", "--format=g%h"]
        return subprocess.check_output(git, cwd=CLONE, stderr=subprocess.DEVNULL, encoding="ascii")
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


def go(*arguments: str) -> str:
    """Runs the go command in the clone, and returns its output."""
    program = shutil.which("go")
    if program is None:
        raise SystemExit("jparse is built with Go, which is not on the PATH. Install Go, or a wheel of a release.")
    if not (CLONE / "cmd" / "jparse").is_dir():
        raise SystemExit("jparse is built from a whole clone, and this is a copy of its folder python alone.")
    environment = {**os.environ, "CGO_ENABLED": "0"}
    return subprocess.check_output([program, *arguments], cwd=CLONE, env=environment, encoding="utf-8")


def platform_tag() -> str:
    """Returns that of the platform that the environment names, or else this interpreter's."""
    return PLATFORMS.get(f"{os.environ.get('GOOS')}/{os.environ.get('GOARCH')}") or next(iter(platform_tags()))


def third_party_licences() -> bytes:
    """Returns those of Go and of each module that the binary links."""
    go_root = Path(go("env", "GOROOT").strip())
    # Homebrew keeps Go's one level up, and Debian moves it out of the tree.
    terms = {"Go": [path for path in (go_root / "LICENSE", go_root.parent / "LICENSE") if path.is_file()][:1]}
    template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
    for line in sorted(set(go("list", "-deps", "-f", template, "./cmd/jparse").splitlines())):
        module, folder = line.split(" ", 1)
        files = sorted(path for path in Path(folder).iterdir() if path.is_file())
        terms[module] = [path for path in files if re.match("licen[cs]e|copying|notice", path.name.lower())]
    sections = []
    for module, paths in terms.items():
        if RELEASE and not paths:
            raise SystemExit(f"{module} has no licence file")
        sections.append(f"== {module}\n\n".encode() + b"".join(path.read_bytes() for path in paths))
    return b"\n".join(sections)


def notices() -> list[Path]:
    """Returns the project's own terms, and those of the data that the binary embeds."""
    return [CLONE / "LICENSE", CLONE / "NOTICE", *CLONE.glob("grammars/**/NOTICE"), *CLONE.glob("internal/**/NOTICE")]


class BinaryHook(BuildHookInterface[WheelBuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        self._scratch = tempfile.TemporaryDirectory()
        scratch = Path(self._scratch.name)
        is_editable = version == "editable"
        binaries = Path(self.root, "src", "jparse", "bin") if is_editable else scratch / "bin"
        link_flags = f"-s -w -X main.released={RELEASE}"
        go("build", "-trimpath", "-ldflags", link_flags, "-o", f"{binaries}{os.sep}", "./cmd/jparse")

        third_party = scratch / "THIRD-PARTY-LICENSES"
        third_party.write_bytes(third_party_licences())
        licences = f"jparse-{self.metadata.version}.dist-info/licenses"
        # The notices keep their paths, by which they name each other.
        files = {str(path): f"{licences}/{path.relative_to(CLONE).as_posix()}" for path in sorted(notices())}
        files[str(third_party)] = f"{licences}/{third_party.name}"
        if not is_editable:
            files[str(binaries)] = "jparse/bin"
        build_data.update(force_include=files, pure_python=False, tag=f"py3-none-{platform_tag()}")

    def finalize(self, version: str, build_data: dict[str, object], artifact_path: str) -> None:
        self._scratch.cleanup()
