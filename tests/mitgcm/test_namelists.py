"""data.optim and data.ctrl, as people spell them."""

import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyqn._mitgcm.settings import read_settings

PLAIN = " &OPTIM\n optimcycle=3,\n numiter=40,\n fmin=549.5,\n /\n &M1QN3\n coldStart=.TRUE.,\n /\n"
SPELLINGS = [
    "# it's & &OPTIM\n &OPTIM\n optimcycle=3,\n#numiter=1,\n numiter=40\n\n fmin=0.05495D04,\n &\n"
    "#\n &M1QN3\n coldStart = .true.\n &",
    "Ann's run\n&optim OPTIMCYCLE = 3 numiter=1 ! a/b\n numiter=+40,fmin=.5495e3 &end\n"
    "$m1qn3 coldstart=T $end\n",
    "&M1QN3 coldStart=.t./\n&OPTIM\toptimcycle=003,numiter=40,fmin=\n5495.d-1,epsg=,nfunc=\n"
    " epsf=1.e-7,nvars=5,nondimcontrol=.TRUE./ numiter=2\n&OPTIM numiter=1 /\n",
    PLAIN.replace("\n", "\r\n"),
    "\ufeff" + PLAIN,
]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(optim, ctrl=""):
    Path("data.optim").write_bytes(optim if isinstance(optim, bytes) else optim.encode())
    Path("data.ctrl").write_text(ctrl)
    return read_settings()


def test_defaults():
    settings = read("&OPTIM\n&\n")
    assert (settings.cycle, settings.niter, settings.nsim, settings.m) == (0, 1, 1, 1)
    assert settings.epsg == settings.dxmin == float(np.float32(1e-6))
    assert settings.fmin is read("&OPTIM fmin=123456.7 /").fmin is None
    assert settings.control_stem == "ecco_ctrl_MIT_CE_000"


@pytest.mark.parametrize(
    "text", [*SPELLINGS, PLAIN.encode("utf-16"), ("# été\n" + PLAIN).encode("latin-1")]
)
def test_spellings(text):
    settings = read(text)
    assert (settings.cycle, settings.niter, settings.fmin, settings.cold) == (3, 40, 549.5, True)
    assert settings == read(PLAIN)


def test_names_are_cut_or_padded_and_other_groups_are_skipped():
    settings = read(
        PLAIN,
        " &CTRL_NML\n ctrlDir='a/b&',\n bounds(1:999999999,1)=999999999*0.,\n &\n"
        " &CTRL_PACKNAMES\n ctrlname='my_controls', costname=\"it's/!\",\n yctrlid='A''1',\n"
        " scalname='x',\n &\n &CTRL_NML_GENARR\n file(1)='xx_theta\n",
    )
    assert settings.control_stem == "my_contro_A'1       "
    assert settings.cost_stem == "it's/!   _A'1       "


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("numiter", "numitre", "line 3: &OPTIM has no setting numitre; did you mean numiter"),
        ("40", "40.", "line 3: numiter must be an integer, not 40."),
        ("40", "'40'", "must be an integer"),
        ("40", "4 0", "line 3: expected name = value"),
        ("40", "4_0", "line 3: expected"),
        ("40", "999999999*4", "line 3: expected"),
        ("numiter", "numiter(999999999)", "line 3: expected"),
        ("optimcycle=", "optimcycle ", "line 2: expected"),
        ("=3", "=$i", "line 2: expected"),
        ("549.5", "549,5", "line 4: expected"),
        ("549.5", "1/2", "line 4: expected"),
        ("549.5", "−5", "line 4: expected"),
        ("549.5", "1.d", "fmin must be a finite number"),
        ("549.5", "NaN", "fmin must be a finite number"),
        ("549.5", "9" * 400, "fmin must be a finite number"),
        (".TRUE.", "1", "coldStart must be .TRUE. or .FALSE."),
        (" /\n", "", "&OPTIM is not closed"),
        (".TRUE.,\n /", ".TRUE.,", "&M1QN3 is not closed"),
        ("&M1QN3", "&MIQN3", "line 7: coldStart belongs in a group &M1QN3"),
        (" &OPTIM", "#&OPTIM", "has no group &OPTIM"),
        ("40", "\0", "not a text file"),
        pytest.param("40", " " * 2**20, "too large", id="large"),
        pytest.param("40", "40," + "epsf=1," * 1000, "more than 1000", id="many"),
    ],
)
def test_what_cannot_be_read_is_refused(old, new, cause, capsys):
    with pytest.raises(ValueError, match=f"^data.optim.*{cause}"):
        read(PLAIN.replace(old, new, 1))
    assert capsys.readouterr() == ("", "")


def test_numbers_keep_their_bits():
    @given(st.floats(1e-300, 1e300), st.sampled_from("eEdD"), st.sampled_from(["", ",", " !'"]))
    def check(value, letter, after):
        text = f"{value:.17e}".replace("e", letter)
        assert read(f"&OPTIM\n epsx = {text}{after}\n &\n").dxmin == value

    check()


def test_stray_text_gives_settings_or_a_message(capsys):
    @given(st.integers(0, len(PLAIN)), st.text("&$/!#'\"=,.+-*(): \n\t19deTé", max_size=6))
    def check(at, stray):
        try:
            outcome = read(PLAIN[:at] + stray + PLAIN[at:]).cost_stem
        except ValueError as error:
            outcome = str(error)
        assert outcome.startswith(("ecco_cost", "data.optim"))

    check()
    assert capsys.readouterr() == ("", "")


def test_without_the_extra(loop, monkeypatch):
    ocean = loop()
    ocean.evaluate(0)
    monkeypatch.setitem(sys.modules, "f90nml", None)
    assert "pip install f90nml" in ocean.refusal()
