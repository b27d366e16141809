from harness import FrobscanTest

CONFIG = """\
# a search
[Run]
MAX = 1_2 ; twelve
  Store_Upto: 7
db = "my file; one.db"  # quoted

[Claims]
Mine = G ≥ √(3·a1·a2·a3)
"""


class Config(FrobscanTest):
    def run_config(self, content, *words, status=0):
        (self.folder / "c.ini").write_bytes(content if isinstance(content, bytes) else content.encode())
        return self.frobscan("run", "c.ini", *words, status=status)

    def test_encodings_line_ends_and_case(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"):
            for line_end in ("\n", "\r\n", "\r"):
                self.run_config(CONFIG.replace("\n", line_end).encode(encoding))
                self.assertEqual(self.sql("my file; one.db", "select a3_max, store_upto, statement from search, claims where name = 'Mine'"),
                                 [(12, 7, "G ≥ √(3·a1·a2·a3)")])
                (self.folder / "my file; one.db").unlink()

    def test_a_flag_overrides_the_config(self):
        self.run_config(CONFIG, "--max=15", "--db", "b.db", "--claim", "Mine: k < 9")
        self.assertEqual(self.sql("b.db", "select statement, verified_upto from verdicts")[3:], [("k < 9", 15)])

    def test_every_way_to_write_a_number(self):
        for text in ("16384", "16_384", "16,384", "16 384", "1.6384e4", "2^14", "2**14", "+16384", "16384.0", "2^13+8192"):
            self.assertIn("with 16,384 <= a3 <= 16,384", self.run_config(
                f"min = {text}\nmax = 16384\na1 = 16380:\n").stdout, text)

    def test_errors_name_the_file_and_line(self):
        for line, message in [("mxa = 5", "did you mean 'max'"), ("keep = many", "keep: 'many' is not a number"),
                              ("keep = 1,00", "keep: '1,00'"), ("keep =", "empty"), ("quiet = maybe", "neither true"),
                              ("max = 9", "set already, on line 2"), ("what", "expected 'key = value'"),
                              ("[open", "expected"), ("k" * 500 + " = 1", "expected"), ("a\0b = 1", "zero byte"),
                              ("claim = x: g < q7q7", "column 5"), ("db = " + "x" * 2**20, "longer than the limit")]:
            error = self.run_config(f"; start\r\nmax = 8\r\n\r\n{line}\r\n", status=2).stderr
            self.assertIn("c.ini:4: ", error)
            self.assertIn(message, error)
        self.assertIn("c.ini:3: a second claim", self.run_config("[claims]\na = g < 1\na = g < 2", status=2).stderr)
        self.assertIn("cannot open", self.frobscan("run", "absent.ini", status=2).stderr)

    def test_a_long_line_is_read_whole(self):
        statement = "g < " + " + ".join(["a1"] * 700)
        self.run_config(f"max = 9\n# {'x' * 9000} = 1\n[claims]\nlong = {statement}")
        self.assertEqual(self.sql("frobscan.db", "select statement from verdicts")[3:], [(statement,)])

    def test_each_command_has_help_with_examples(self):
        for command in "run plan submit merge verify status report export solve".split():
            self.assertIn(f"\n  {command} ", self.frobscan("--help").stdout)
            self.assertIn(f"Examples:\n  frobscan {command} ", self.frobscan(command, "--help").stdout)
        self.assertRegex(self.frobscan("--version").stdout, r"^frobscan \d+\.\d+\.\d+ \(commit \w+")
        self.assertIn("did you mean 'status'", self.frobscan("stauts", status=2).stderr)
