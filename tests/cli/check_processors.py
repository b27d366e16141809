"""Other processors, under qemu-user."""

import platform
import shutil
import subprocess

from harness import FROBSCAN, ROOT, FrobscanTest


class Processors(FrobscanTest):
    def need(self, *programs):
        for program in programs:
            if not shutil.which(program):
                self.skipTest(f"{program} is not installed")

    def call(self, *words, status=0):
        done = subprocess.run(list(map(str, words)), cwd=self.folder, capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def test_the_portable_kernel_on_aarch64(self):
        self.need("aarch64-linux-gnu-gcc", "qemu-aarch64")
        sources = [*ROOT.glob("engine/kernel/*.c"), *(ROOT / name for name in (
            "engine/base/cpu.c", "engine/base/memory.c", "engine/solver/solver.c", "tests/unit/support.c",
            "tests/unit/kernel_check.c", "tests/cross/kernel_main.c"))]
        self.call("aarch64-linux-gnu-gcc", "-std=c11", "-D_GNU_SOURCE", "-O2", "-ffp-contract=off", "-Wall", "-Wextra",
                  "-Wconversion", "-Werror", "-static", f"-I{ROOT}", *sources, "-lm", "-o", "check")
        self.assertRegex(self.call("qemu-aarch64", "./check"), "windows agree; the best kernel is portable")

    def test_the_binary_on_older_x86_64(self):
        self.need("qemu-x86_64")
        if platform.machine() != "x86_64":
            self.skipTest("the binary is not for x86-64")
        search = ["run", "--max", 130, "--store-upto", 30, "--claim", "d: G >= sqrt(3*a1*a2*a3) + fib(k) when minimal"]
        self.frobscan(*search, "--db", "native.db")
        for cpu, best, beyond in (("qemu64", "portable", "avx2"), ("Haswell", "avx2", "avx512")):
            emulated = ["qemu-x86_64", "-cpu", cpu, FROBSCAN, *search, "--db", f"{cpu}.db"]
            self.assertIn("cannot run", self.call(*emulated, "--kernel", beyond, status=2))
            self.assertIn(f"{best} kernel", self.call(*emulated))
            self.assert_same_views(f"{cpu}.db", "native.db")
