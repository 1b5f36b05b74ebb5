"""Apache Jena's TDB2, from Debian's libapache-jena-java, behind JenaEndpoint.java."""

import contextlib
import re
import shutil
import subprocess
import zipfile
from collections.abc import Iterator
from pathlib import Path

from comparison import processes
from comparison.processes import ComparisonError
from comparison.results import Load
from comparison.systems import ADDRESS, LOAD_LIMIT_SECONDS, System, disk_bytes

JENA_CORE = Path("/usr/share/java/jena-core.jar")
ENDPOINT_SOURCE = Path(__file__).with_name("JenaEndpoint.java")
# Each of these would take over Jena's logging, and together they send it round in a circle.
LOGGING_BRIDGE = re.compile(r"slf4j-(?!api|nop)|-(over|to)-slf4j|log4j-slf4j")


def jars() -> list[str]:
    """Debian's jars do not name their dependencies, so the packages have to."""
    query = ["apt-cache", "depends", "--recurse", "--installed", "--important"]
    lines = subprocess.check_output([*query, "libapache-jena-java"], text=True).splitlines()
    packages = [line for line in lines if re.fullmatch(r"lib\S*java", line)]
    # It fails for the alternatives that are not installed, and lists the rest.
    listing = subprocess.run(["dpkg", "--listfiles", *packages], capture_output=True, text=True)
    found = re.findall(r"^/usr/share/java/.*\.jar$", listing.stdout, re.MULTILINE)
    return sorted({str(Path(jar).resolve()) for jar in found if not LOGGING_BRIDGE.search(jar)})


def java_command(folder: Path, source: Path) -> list[str]:
    """Compiles a program, and gives the command that runs its class or any of Jena's."""
    if not JENA_CORE.exists() or not shutil.which("javac"):
        raise ComparisonError("Jena is missing: run `scripts/install-packages peers`")
    classes = folder / "jena-classes"
    # Debian's build keeps the messages of Xerces in one place and looks for them in another.
    moved = "org/apache/jena/ext/"
    with zipfile.ZipFile(JENA_CORE) as core:
        members = [name for name in core.namelist() if name.startswith(moved + "xerces/")]
        core.extractall(classes, members)
    class_path = ":".join([*jars(), str(classes), str(classes / moved)])
    subprocess.run(["javac", "-cp", class_path, "-d", classes, source], check=True)
    return ["java", "-Xmx8g", "-cp", class_path]


class Jena(System):
    name = "jena"
    takes_timeout = True

    def __init__(self, folder: Path) -> None:
        self.java = java_command(folder, ENDPOINT_SOURCE)

    def load(self, data: Path, store: Path) -> Load:
        loader = ["tdb2.tdbloader", "--loader=parallel", "--loc", str(store), str(data)]
        usage = processes.timed([*self.java, *loader], LOAD_LIMIT_SECONDS)
        return Load(seconds=usage.seconds, bytes=disk_bytes(store), peak_memory_bytes=None)

    @contextlib.contextmanager
    def serve(self, store: Path) -> Iterator[list[str]]:
        command = [*self.java, ENDPOINT_SOURCE.stem, str(store)]
        with processes.server(command, store.parent / "jena.log", ADDRESS) as address:
            yield ["--endpoint", f"{address}/sparql"]
