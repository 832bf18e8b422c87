"""Base maps come from another package's data files, and do without them if they must."""

import matplotlib.path
import pytest

from salmonref.workflow.exhibits import maps, style

BOX = (-129, -122, 48, 51)


def test_the_shoreline_puts_vancouver_island_on_land_and_the_strait_at_sea():
    land = [matplotlib.path.Path(shape) for level, shape in maps.shapes("gshhs", BOX) if level == 1]
    assert any(shape.contains_point((-125.7, 49.7)) for shape in land)
    assert not any(shape.contains_point((-123.7, 49.3)) for shape in land)


@pytest.mark.parametrize("index", [None, "another layout", "1 9 2 49 50 0 16", "1 9 5 49 50 0 40"])
def test_a_map_is_drawn_without_shorelines_that_cannot_be_read(monkeypatch, tmp_path, index):
    monkeypatch.setattr(maps, "files", lambda package: tmp_path)
    if index:
        (tmp_path / "gshhs_i.dat").write_bytes(bytes(16))
        (tmp_path / "gshhsmeta_i.dat").write_text(index)
    figure, axis = style.panels()
    with pytest.warns(UserWarning, match="Maps lack the layer"):
        maps.base_map(axis, BOX)
    assert [text.get_text() for text in axis.texts] == ["No shoreline could be drawn"]
    assert style.render(figure, "observed")["png"].startswith(b"\x89PNG")
