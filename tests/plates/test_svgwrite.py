"""Writing an SVG leaves svgwrite whole for the program around us."""

import subprocess
import sys

PROGRAM = """
import sys
from tabaq.plates.drawing.ink import Sheet
from tabaq.plates.formats.svg import kit_svg

kit_svg(Sheet(210, 297, ()))
assert "svgwrite" in sys.modules and not {"svgwrite.data.svgparser", "ssl"} & sys.modules.keys()

import svgwrite

checker = svgwrite.Drawing(debug=True).validator.typechecker
assert checker.is_path_data("M0 0L1 1") and not checker.is_path_data("M0 0X")
assert checker.is_transform_list("scale(2)") and not checker.is_transform_list("grow(2)")
assert checker.is_timing_value_list("2s") and not checker.is_timing_value_list("soon")

from svgwrite.data.svgparser import event_names

assert "click" in event_names
assert svgwrite.container.urlopen("data:,font").read() == b"font"
"""


def test_what_was_put_off_loads_when_first_used():
    done = subprocess.run([sys.executable, "-P", "-c", PROGRAM], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
