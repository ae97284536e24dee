"""Records a release for tests/release, from its commit: python -m tools.release COMMIT..."""

import hashlib
import io
import os
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).parents[1]
RECORDS = ROOT / "tests" / "release" / "records"


def package_digest(package: Path) -> str:
    """Of the files that are shipped. Hidden ones and Python's caches do not count."""
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*")):
        is_shipped = not any(part.startswith((".", "__pycache__")) for part in name.split("/"))
        if is_shipped and (package / name).is_file():
            digest.update(name.encode() + b"\0" + (package / name).read_bytes())
    return digest.hexdigest()


def record(commit: str) -> Path:
    name = _git("rev-parse", commit).decode()[:7]
    with tempfile.TemporaryDirectory() as temporary:
        source, facts = Path(temporary), Path(temporary) / "record"
        with zipfile.ZipFile(io.BytesIO(_git("archive", "--format=zip", commit, "xlproj"))) as zip_:
            zip_.extractall(source)
        facts.mkdir()
        settings = {
            "PYTHONPATH": str(ROOT),
            "XLPROJ_LANG": "en",
            "XLPROJ_DATA": temporary + "/data",
        }
        command = [sys.executable, "-W", "ignore", "-m", "tests.release.recording", str(facts)]
        subprocess.run(command, cwd=source, env=os.environ | settings, check=True)
        with tarfile.open(path := RECORDS / f"{name}.tar.xz", "w:xz", preset=9) as archive:
            for file in sorted(facts.iterdir(), key=lambda file: (file.suffix, file.name)):
                entry = tarfile.TarInfo(file.name)  # with no date and no owner
                entry.size = file.stat().st_size
                archive.addfile(entry, io.BytesIO(file.read_bytes()))
    return path


def _git(*arguments: str) -> bytes:
    return subprocess.check_output(["git", *arguments], cwd=ROOT)


if __name__ == "__main__":
    for commit in sys.argv[1:]:
        print("Wrote", record(commit).relative_to(ROOT))
