"""BMEcat updates, within one run and in a store."""

from itertools import permutations

import pytest

import plib_rdf
from plib_rdf.catalogues import stream
from tests.bmecat_files import document, feature, product, rules_broken, values_of, variants


def sized(id, size, **attributes):
    return product(id, feature("size", size), **attributes)


def update(number, *products, **more):
    return document(*products, transaction="T_UPDATE_PRODUCTS", prev_version=number, **more)


WHOLE = document(
    sized("a", 1), sized("b", 1), sized("c", 1), product("v", feature("size", more=variants(1, S=1, L=2)))
)
FIRST = update(9, sized("a", 2, mode="update"), sized("b", 1, mode="delete"), sized("d", 2, mode="new"))
SECOND = update(
    10,
    sized("a", 3, mode="update"),
    sized("b", 3, mode="new"),
    sized("d", 2, mode="delete"),
    product("v", feature("size", more=variants(1, M=3, L=4)), mode="update"),
)
AT_FIRST = [("a", 1), ("b", 1), ("c", 1), ("vL", 2), ("vS", 1)]
AT_LAST = [("a", 3), ("b", 3), ("c", 1), ("vL", 4), ("vM", 3)]


@pytest.fixture
def files(tmp_path):
    def write(**texts):
        for name, text in texts.items():
            (tmp_path / f"{name}.xml").write_text(text)
        return [tmp_path / f"{name}.xml" for name in texts]

    return write


@pytest.mark.parametrize("piece_size", [1, stream.PIECE_SIZE])
def test_updates_apply_by_their_numbers_in_any_order_of_files(files, monkeypatch, piece_size):
    monkeypatch.setattr(stream, "PIECE_SIZE", piece_size)
    for paths in permutations(files(z=WHOLE, y=FIRST, x=SECOND)):
        dictionary = plib_rdf.read(paths)
        assert values_of(dictionary, "size") == AT_LAST
        assert dictionary.notices == ()


@pytest.mark.external
def test_updates_apply_with_several_processes(files, tmp_path):
    pytest.importorskip("distributed")
    plib_rdf.read(files(x=SECOND, y=FIRST, z=WHOLE), jobs=2).write(tmp_path / "out.nt")
    assert values_of(plib_rdf.read(tmp_path / "out.nt"), "size") == AT_LAST


def test_changes_within_a_file_apply_in_their_order(files):
    changes = sized("a", 2, mode="update"), sized("a", 2, mode="delete"), sized("a", 4, mode="new")
    assert values_of(plib_rdf.read(files(z=WHOLE, y=update(0, *changes))), "size") == [
        ("a", 4),
        *AT_FIRST[1:],
    ]


def test_an_update_of_another_catalogue_or_an_older_version_changes_nothing(files):
    deletion = sized("a", 1, mode="delete")
    paths = files(z=WHOLE, other=update(0, deletion, id="D"), old=update(0, deletion, version="0.9"))
    dictionary = plib_rdf.read(paths)
    assert values_of(dictionary, "size") == AT_FIRST
    assert "there is no product 'a' of this supplier and catalogue to delete" in dictionary.notices[0]
    assert any("it is for version 0.9" in result.message for result in dictionary.validate().results)


def test_files_that_rightly_give_no_product_raise_no_warning(files):
    prices = document(product("a"), transaction="T_UPDATE_PRICES", prev_version=0)
    paths = files(z=document(sized("a", 1)), y=prices, x=update(1, sized("a", 1, mode="delete")))
    assert rules_broken(plib_rdf.read(paths)) == set()
    assert rules_broken(plib_rdf.read(files(empty=document()))) == {"product.none"}


def test_a_new_product_with_an_id_that_is_taken_is_a_duplicate(files):
    report = plib_rdf.read(files(y=update(0, sized("a", 2, mode="new")), z=WHOLE)).validate()
    (result,) = [result for result in report.results if result.rule == "product.unique_id"]
    assert result.file.endswith("y.xml")


@pytest.mark.external
def test_a_store_applies_updates_as_loaded_and_undoes_them_when_dropped(files, tmp_path):
    store = plib_rdf.Store(tmp_path / "store")
    for path in files(
        z=WHOLE, y=update(0, sized("a", 2, mode="update")), x=update(0, sized("a", 3, mode="update"))
    ):
        store.load(path)
    assert values_of(store.read(), "size") == [("a", 3), *AT_FIRST[1:]]
    with pytest.raises(plib_rdf.StoreError, match="this update would replace"):
        store.load(files(x=update(1, sized("c", 1, mode="delete"))))
    store.load(tmp_path / "x.xml", name="next")
    assert values_of(store.read(), "size") == [("a", 3), ("b", 1), *AT_FIRST[3:]]
    for name in ("x", "next", "y"):
        store.drop(name)
    assert values_of(store.read(), "size") == AT_FIRST
