"""A reader's terminal: a scratch folder in which commands run as the manual gives them."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PATIENCE = 120
DEFAULT_SERVER = "127.0.0.1:7878"


def comparable(output):
    """Without times and rates, which differ between runs, and spaces that a page cannot show."""
    output = re.sub(r"\b[\d.,]+( [kM])? (s|ms|µs|a second)\b", "TIME", output)
    return [line.rstrip() for line in output.strip("\n").splitlines()]


class Terminal:
    def __init__(self, folder):
        self.folder = folder
        self.server = None
        # An address of the manual, and that of the test's own server which takes its place.
        self.stand_ins = {}

        shutil.copytree(HERE / "data", folder, dirs_exist_ok=True)
        (folder / "datasets").symlink_to(ROOT / "datasets")
        build = folder / "build"
        build.mkdir()
        (build / "quadrille").symlink_to(os.environ["QUADRILLE_PROGRAM"])
        if "QUADRILLE_BENCH" in os.environ:
            (build / "quadrille-bench").symlink_to(os.environ["QUADRILLE_BENCH"])
        if "QUADRILLE_SQLITE" in os.environ:
            (build / "quadrille_sqlite.so").symlink_to(os.environ["QUADRILLE_SQLITE"])
        self.write(".curlrc", 'fail-with-body\nsilent\nshow-error\nnoproxy = "*"\n')
        self.environment = {
            **os.environ, "PATH": f"{build}:{os.environ['PATH']}", "CURL_HOME": str(folder),
        }

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def redirected(self, command):
        for address, stand_in in self.stand_ins.items():
            command = command.replace(address, stand_in)
        return command

    def run(self, command, typed=""):
        """What a command prints, on both of its streams. It has to succeed."""
        command = self.redirected(command)
        assert DEFAULT_SERVER not in command, f"no server has been started for {command}"
        ended = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", command], cwd=self.folder, env=self.environment,
            input=typed, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            timeout=PATIENCE,
        )
        assert ended.returncode == 0, f"{command}\nexits with {ended.returncode}:\n{ended.stdout}"
        return ended.stdout

    def follow(self, commands, typed=""):
        """Runs a block's commands, compares any output that it shows, and gives the outputs."""
        outputs = []
        for command in commands:
            if command.text.startswith("quadrille serve "):
                output = self.serve(command.text)
            else:
                output = self.run(command.text, typed)
            if command.shown_output.strip():
                shown = self.redirected(command.shown_output)
                assert comparable(output) == comparable(shown), (
                    f"{command.text}prints\n{output}but the page shows\n{shown}")
            outputs.append(output)
        return outputs

    def serve(self, command):
        """Leaves a server running in place of the last, on a free port instead of the default."""
        self.stop_server()
        words = shlex.split(self.redirected(command), comments=True)
        self.server = subprocess.Popen(
            [*words, "--bind", "127.0.0.1:0"], cwd=self.folder, env=self.environment,
            stdout=subprocess.PIPE, text=True,
        )
        announcement = self.server.stdout.readline()
        address = re.search(r"http://(127\.0\.0\.1:\d+)", announcement)
        assert address, f"{command} does not listen"
        self.stand_ins[DEFAULT_SERVER] = address[1]
        return announcement

    def stop_server(self):
        if self.server:
            server, self.server = self.server, None
            self.stand_ins.pop(DEFAULT_SERVER, None)
            server.terminate()
            server.communicate(timeout=PATIENCE)
            assert server.returncode == 0, f"{server.args} exits with {server.returncode}"
