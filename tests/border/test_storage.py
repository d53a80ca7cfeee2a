import io
import pickle
import pickletools
import zlib

import processes
import pytest
import stored
from sage.all import GF, Parent, PolynomialRing, TermOrder, dumps, load, loads, save

import sage_lascoux
from sage_lascoux import AsymmetricPolynomials, BoltzmannWeights, unpickle_lascoux

DATA = processes.ROOT / "tests/data"
OBJECTS = stored.objects()
GUARDED = [(file, name) for file, make in stored.GUARDS.items() for name in make()]


@pytest.mark.parametrize(("file", "name"), GUARDED)
def test_what_format_1_stored_still_opens(file, name):
    old, new = load(str(DATA / file))[name], OBJECTS[name]
    assert old is new if isinstance(new, Parent) else old == new
    assert (type(old), repr(old)) == (type(new), repr(new))
    assert not hasattr(new, "parent") or old.parent() is new.parent()


def test_pickles_name_one_public_function():
    class Unpickler(pickle.Unpickler):
        def find_class(self, module, name):
            if name == "set":  # the old protocol that Sage uses has no opcode for it
                return super().find_class(module, name)
            assert (module, name) == ("sage_lascoux", "unpickle_lascoux")
            return unpickle_lascoux

    pickles = [(zlib.decompress(dumps(OBJECTS)), OBJECTS), (pickle.dumps(OBJECTS), OBJECTS)]
    pickles += [(zlib.decompress((DATA / x).read_bytes()), f()) for x, f in stored.GUARDS.items()]
    for data, objects in pickles:
        assert Unpickler(io.BytesIO(data)).load() == objects
        texts = {str(text) for _, text, _ in pickletools.genops(data)}
        assert {text for text in texts if text.startswith("_")} <= {"__builtin__ set"}
    assert "unpickle_lascoux" in sage_lascoux.__all__


def test_loading_in_a_fresh_process(tmp_path):
    save(OBJECTS, str(tmp_path / "objects"))
    processes.run(f"""
        from sage.all import load
        loaded = load({str(tmp_path / "objects.sobj")!r})
        import stored
        assert loaded == stored.objects()
    """)


def test_unusual_rings_are_left_to_sage():
    x = AsymmetricPolynomials(GF(4, "a")).glide()[0, 2] * GF(4, "a").gen()
    z = PolynomialRing(GF(3), "t, z", order=TermOrder("wdeglex", (2, 1))).gen(1)
    for value in (x, BoltzmannWeights({(0, 0, 0, 0): z + 1}, z)):
        assert loads(dumps(value)) == value


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match=r"format 2.*needs a newer"):
        unpickle_lascoux(2, "FiveVertexModel", ((), 1, 1))
