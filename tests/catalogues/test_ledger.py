"""However the ledger is cut into shares, it finds what a walk through all ids finds."""

import random
import tempfile
from contextlib import closing

import polars as pl
import pytest

from plib_rdf.catalogues.columns import ledger
from plib_rdf.catalogues.columns.ledger import ID_COLUMNS, LINK_COLUMNS, Ledger, page_of


@pytest.mark.parametrize("seed", range(5))
def test_the_shares_together_have_every_repeat_and_reference(seed, tmp_path, monkeypatch):
    (folder := tmp_path / "a [b]=ä*").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    monkeypatch.setattr(ledger, "IDS_IN_A_SHARE", 60)
    monkeypatch.setattr(ledger, "ROWS_IN_A_RUN", 7)
    chance = random.Random(seed)

    def key():
        return chance.choice(["A", "a", "é", "long" * 40]) + str(chance.randrange(120))

    uses, repeats, links = {}, [], []
    with closing(Ledger()) as own:
        for part in range(6):
            ids = [(row, 0, row + 2, key(), f"class {row}") for row in range(chance.choice([0, 50, 90, 130]))]
            for row, variant, line, id, kind in ids:
                uses.setdefault(id, []).append((part, line, kind))
                if len(uses[id]) > 1:
                    repeats.append((part, row, variant, len(uses[id]), *uses[id][0][:2]))
            found = [(id, kind, "slot", key()) for _, _, _, id, kind in ids[::3]]
            links += [(*link, part) for link in found]
            own.add_ids(part, page_of(pl.DataFrame(ids, ID_COLUMNS, orient="row"), "key"))
            own.add_links(part, page_of(pl.DataFrame(found, LINK_COLUMNS, orient="row"), "target"))
        shares = own.shares()
        assert len(shares) > 2
        assert sorted(row for share in shares for row in share.repeats().rows()) == repeats
        resolved = [(*link, *uses[link[3]][0][::2]) for link in links if link[3] in uses]
        assert sorted(row for share in shares for row in share.resolved_links().rows()) == sorted(resolved)
    assert [*folder.iterdir()] == []
