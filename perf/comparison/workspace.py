"""The folder of generated data and loaded stores, which may last from run to run."""

import dataclasses
import json
import os
import random
import shutil
import subprocess
from pathlib import Path

from comparison.processes import announce
from comparison.results import Load, Results
from comparison.systems import Quadrille, System


def write_claims(count: int, data: Path) -> None:
    """Claims about 20 properties of a tenth as many things, each with a source and a certainty."""
    chance = random.Random(1)
    things = max(count // 10, 1)
    with data.open("w") as out:
        out.write("PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n")
        out.write("PREFIX : <http://example.org/>\n")
        for number in range(count):
            out.write(
                f":claim{number} a rdf:Statement; rdf:subject :thing{chance.randrange(things)};"
                f" rdf:predicate :property{chance.randrange(20)};"
                f" rdf:object :thing{chance.randrange(things)};"
                f" :source :source{chance.randrange(500)}; :certainty {chance.randrange(100)} .\n"
            )


def remove(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)


@dataclasses.dataclass
class Workspace:
    folder: Path
    build: Path
    results: Results
    templates: Path | None
    # Multiplies the time that each workload is given.
    patience: float
    # Stores that were loaded before this time are loaded again.
    fresh_after: float

    @property
    def bench(self) -> str:
        return str(self.build / "quadrille-bench")

    @property
    def quadrille(self) -> Quadrille:
        return Quadrille("quadrille", self.build / "quadrille", is_served=True)

    def data(self, dataset: str) -> Path:
        """The file of "shop", "irregular" or "claims", generated if it is not there."""
        products, triples = self.results.products, self.results.irregular_triples
        name, scale = {
            "shop": (f"shop-{products}.nt", ["--products", str(products)]),
            "irregular": (
                f"irregular-{triples}.nt", ["--shape", "irregular", "--triples", str(triples)]
            ),
            "claims": (f"claims-{triples // 10}.ttl", None),
        }[dataset]
        file, draft = self.folder / name, self.folder / "unfinished.nt"
        if not file.exists():
            announce(f"Generating {name}")
            if scale:
                subprocess.run([self.bench, "generate", *scale, "--output", draft], check=True)
            else:
                write_claims(triples // 10, draft)
            draft.rename(file)
        return file

    def universities(self, triples: int) -> Path:
        """Generated if the file is not there."""
        file, draft = self.folder / f"university-{triples}.nt", self.folder / "unfinished.nt"
        if not file.exists():
            scale = ["--shape", "university", "--triples", str(triples)]
            subprocess.run([self.bench, "generate", *scale, "--output", draft], check=True)
            draft.rename(file)
        return file

    def store(self, system: System, dataset: str) -> Path:
        """A loaded store, which must not be changed. The figures of its load join the results."""
        data = self.data(dataset)
        store = self.folder / f"{data.stem}.{system.name}"
        record = self.folder / f"{store.name}.json"
        oldest = max(self.fresh_after, system.changed_at(), data.stat().st_mtime)
        if not store.exists() or not record.exists() or record.stat().st_mtime < oldest:
            announce(f"Loading {store.name}")
            record.unlink(missing_ok=True)
            remove(store)
            with data.open("rb") as file:  # So that every system reads it from memory.
                while file.read(1 << 24):
                    pass
            os.sync()  # Or the load would compete with the writing of what came before it.
            record.write_text(json.dumps(system.load(data, store)))
        load: Load = json.loads(record.read_text())
        self.results.loads.setdefault(system.name, {})[dataset] = load
        return store

    def copy_of(self, store: Path) -> Path:
        """A store to change, which lasts until the next is asked for."""
        self.remove_copy()
        subprocess.run(["cp", "-a", "--reflink=auto", store, self.folder / "copy"], check=True)
        os.sync()
        return self.folder / "copy"

    def remove_copy(self) -> None:
        remove(self.folder / "copy")
