import os
import re
import shutil
import subprocess
import unittest

from harness import ROOT, SANITIZED, FrobscanTest


@unittest.skipIf(SANITIZED, "it makes its own builds")
class Install(FrobscanTest):
    def call(self, *words, cwd=None):
        env = {k: v for k, v in os.environ.items() if not k.startswith(("MAKE", "MFLAGS")) and k != "BUILD"}
        done = subprocess.run(list(map(str, words)), cwd=cwd or self.folder, env=env, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def install_and_use(self, source, commit):
        stage = self.folder / "it's a stage"
        where = [f"DESTDIR={stage}", "PREFIX=/opt/frob"]
        self.call("make", "-j2", "CFLAGS=-O1", "install", *where, cwd=source)
        shutil.rmtree(source / "build")
        root = stage / "opt/frob"
        self.assertIn(f"(commit {commit})", self.call(root / "bin/frobscan", "--version"))
        self.assertIn("(21, 23, 24)", self.call(root / "bin/frobscan", "run", root / "share/frobscan/quick.ini", "--max", 300))
        self.assertEqual(self.call("sqlite3", ":memory:", f'.load "{root}/lib/frobscan"', "select frobenius(6, 9, 20)"), "43\n")
        self.call("make", "uninstall", *where, cwd=source)
        self.assertEqual([path for path in stage.rglob("*") if path.is_file()], [])

    @unittest.skipUnless((ROOT / ".git").exists(), "this is no git checkout")
    def test_from_a_clone_and_from_the_tarball(self):
        clone = self.folder / "clone"
        self.call("git", "clone", "--quiet", ROOT, clone)
        commit = self.call("git", "rev-parse", "--short", "HEAD", cwd=clone).strip()
        self.call("make", "dist", cwd=clone)
        self.call("tar", "xf", next(clone.glob("build/*.tar.gz")))
        self.install_and_use(clone, commit)
        self.install_and_use(next(self.folder.glob("frobscan-*")), commit)

    def test_the_manuals_have_every_option(self):
        man = (ROOT / "docs/frobscan.1").read_text().replace("\\-", "-")
        pages = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
        for command in "run plan submit merge verify status report export solve".split():
            for option in re.findall(r"^  (--[\w-]+)", self.frobscan(command, "--help").stdout, re.M):
                self.assertTrue(option in man and option in pages, option)
