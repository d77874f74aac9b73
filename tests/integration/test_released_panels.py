"""Every config of the first release keeps its meaning."""

from released_panels import paint_all
from sandbox import TOP

RECORDED = dict(line.split() for line in (TOP / "tests/cases/ram-691adf3.txt").read_text().splitlines())


def test_random_configs_paint_the_ram_that_the_first_release_did(box):
    painted = list(paint_all(box, [int(seed) for seed in RECORDED]))
    assert len(painted) > 400
    assert [panel.config for panel, checksum in painted if checksum != RECORDED[str(panel.seed)]] == []
