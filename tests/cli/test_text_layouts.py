"""Files as programs and people lay them out: the right numbers, or the cause and the cure."""

import re
from pathlib import Path

import numpy as np
import pytest

from pyqn.cli._vectors import Format

X = [1.5, -2.25, 0.003, 40.0]
ROW, COLUMN = "1.5 -2.25 0.003 40.0", "1.5\n-2.25\n0.003\n40.0\n"
LIST, NAMES = "1.5, -2.25, 0.003, 40.0", ("alpha", "beta", "gamma", "delta")


def rows(form):
    """A line for each of X: {i} counts from 0 and {k} from 1, {a} is a name, {x} the value."""
    lines = (form.format(i=i, k=i + 1, a=NAMES[i], x=x) for i, x in enumerate(X))
    return "\n".join(lines) + "\n"


@pytest.fixture
def read(shell):
    def read(text, role="x0", n=None):
        Path("v").write_bytes(text.encode())
        shape = () if role == "f" else None if role == "x0" else n or (4,)
        return Format().read("v", role, shape).reshape(-1).tolist()

    return read


def short(value):
    return repr(value)[:30]


ORDINARY = [
    # pandas
    ",0\n" + rows("{i},{x}"),
    ",v\n" + rows("{i},{x}"),
    "v,\n" + rows("{x},{i}"),
    "\t0\n" + rows("{i}\t{x}"),
    ",0\n" + rows("{a},{x}"),
    ",0,1,2,3\n0,1.5,-2.25,0.003,40.0\n",
    ",0,1\n0,1.5,-2.25\n1,0.003,40.0\n",
    ",alpha,beta,gamma,delta\n0,1.5,-2.25,0.003,40.0\n",
    "alpha,beta,gamma,delta\n1.5,-2.25,0.003,40.0\n",
    "k,n,x,y\n1.5,-2.25,0.003,40\n",
    ",Unnamed: 0,v\n" + rows("{i},{i},{x}"),
    ",name,value\n" + rows("{i},{a},{x}"),
    "year,v\n" + rows("200{i},{x}"),
    "date,v\n" + rows("2024-01-0{k} 12:00:00,{x}"),
    "       v\n" + rows("{i}  {x}"),
    f"   a   b   c   d\n0  {ROW}",
    rows('{{"name":"{a}","value":{x}}}'),
    "       0\n" + rows("{i}  {x}"),
    rows("{i}    {x}") + "Name: x, dtype: float64\n",
    rows("{a}    {x}") + "dtype: float64\n",
    '{"0":1.5,"1":-2.25,"3":40.0,"2":0.003}',
    '{"v":{"0":1.5,"1":-2.25,"2":0.003,"3":40.0}}',
    f'{{"name":null,"index":[0,1,2,3],"data":[{LIST}]}}',
    "[" + rows('{{"name":"{a}","id":{k},"value":{x}}},')[:-2] + "]",
    "|    |     v |\n|---:|------:|\n" + rows("|  {i} | {x} |"),
    # R
    '"","x"\n' + rows('"{k}",{x}'),
    '"","x"\n' + rows('"{a}",{x}'),
    '"x"\n' + rows('"{k}" {x}'),
    '"V1" "V2"\n"1" 1.5 -2.25\n"2" 0.003 40\n',
    '"V1","V2"\n1.5,-2.25\n0.003,40\n',
    "[1]  1.500 -2.250\n[3]  0.003 40.000\n",
    "       [,1]\n" + rows("[{k},] {x}"),
    " alpha   beta  gamma  delta \n 1.500 -2.250  0.003 40.000 \n",
    f"c({LIST})",
    "x <-\nc(1.5, -2.25, \n0.003, 40)\n",
    "c(" + rows("{a} = {x},").replace("\n", " ")[:-2] + ")",
    # Octave, MATLAB and Julia
    f"# Created by Octave\n# name: v\n# type: matrix\n# rows: 1\n# columns: 4\n {ROW}\n\n\n",
    "# name: v\n# type: matrix\n# ndims: 3\n 2 1 2\n" + COLUMN,
    "# name: n\n# type: scalar\n4\n\n# name: v\n# type: float matrix\n# ndims: 2\n 4 1\n" + COLUMN,
    "# name: s\n# type: string\n# elements: 1\n# length: 2\nab\n"
    + f"# name: v\n# type: matrix\n# rows: 1\n# columns: 4\n{ROW}",
    rows("# name: {a}\n# type: scalar\n{x}\n"),
    "v =\n\n" + COLUMN,
    "v =\n\n Columns 1 through 3:\n\n 1.5 -2.25 0.003\n\n Column 4:\n\n 40\n",
    "v = [1.5 -2.25;\n 0.003 40];",
    "v = [1.5,-2.25,0.003,40];",
    "v = [1.5; -2.25; ...\n 0.003; 40];",
    "v = [1.5 ... % first\n -2.25 0.003 ...\n 40];\n",
    "4-element Vector{Float64}:\n" + COLUMN,
    "%%MatrixMarket matrix array real general\n%\n4 1\n" + COLUMN,
    "%%MatrixMarket matrix coordinate real general\n4 1 4\n" + rows("{k} 1 {x}"),
    # Fortran
    "&INIT\n V=  1.5     , -2.25 ,\n  3.0E-003,  40.0     ,\n /\n",
    "&init n=4, title='a = 1/2 !', on=T, v=1.5,-2.25,3d-3,40 /",
    " $init\n" + rows(" v({k}) = {x}, ! remark") + " $end\n",
    "&init v(3:4) = 0.003 40, v(1) = 1.5 -2.25 &end",
    "&init\n" + rows(" p%{a} = {x}") + "/\n",
    "&a n = 4 /\n&b v = 1.5 -2.25\n 0.003 40 /",
    rows(" v( {k}) = {x}"),
    f"v = (/ {LIST} /)",
    "v = (/ 1.5d0, -2.25d0, &\n  & 3d-3, 4d1 /)",
    "v = [1.5, &\n -2.25, 0.003, 40.0]",
    "v = [1.5, -2.25, \\\n 0.003, 40.0]",
    f"n = 4\n{COLUMN}",
    f"n = 4\nv = {ROW}",
    "    i   value\n" + rows("  {k}  {x}"),
    "  i  j  value\n1 1 1.5\n1 2 -2.25\n2 1 0.003\n2 2 40.0",
    # NumPy and Python
    f"array([{LIST}])",
    "array([[ 1.5, -2.25],\n       [ 3e-3, 40. ]], dtype=float32)",
    f"tensor([{LIST}], device='cuda:0',\n       dtype=torch.float64)",
    "[" + rows("np.float64({x}),")[:-2] + "]",
    f"v = np.array([{LIST}])",
    f"({LIST})",
    "[[ 1.5 -2.25]\n [ 0.003 40. ]]",
    "# index value\n" + rows("{i}.0e+00 {x}"),
    "# value sigma\n" + rows("{x} 0.1"),
    "{" + rows("'{a}': {x},").replace("\n", " ") + "}",
    # JSON, YAML and TOML
    f'{{"v": [{LIST}]}}',
    f'// start\n{{"v": [{LIST},],}}',
    f'{{"model": "a # b", "n": 4, "ok": true, "v": [{LIST}]}}',
    '{"v": [["1.5", "-2.25"], [0.003, 40]]}',
    "{" + rows('"{a}": {x},')[:-2] + "}",
    '{"iteration": 3, "result": {' + rows('"{a}": {{"value": {x}}},')[:-2] + "}}",
    rows("- {x}"),
    "v:\n" + rows("  - {x}"),
    "settings:\n" + rows("  {a}: {x}"),
    "[first]\n" + rows("{a} = {x}").replace("gamma", "\n[second]\ngamma"),
    "v = [\n" + rows("  {x},") + "]\n",
    f"double v[4] = {{{LIST}}};",
    # Spreadsheets and people
    "name,value\n" + rows("{a},{x}"),
    "sep=;\n" + rows("{a};{x}"),
    "Report for 2024,\n,\nName;Wert\n".replace(",", ";") + rows("{a};{x}") + ";\n;\n",
    "sep=,\nDetails,Values\nname,value\n,-\n" + rows("{a},{x}"),
    "name,value,unit,note\n(text),(m),,\n" + rows('{a},{x},m/s,"see: a, b"'),
    "value\tname\n" + rows("{x}\t{a} {k}"),
    "no,name,value,sigma\n" + rows("{k},{a},{x},0.5"),
    "value,Remarks\n" + rows("{x},checked"),
    "value,Remarks\n1.5,\n-2.25,fine\n0.003,\n40,\n",
    "value,other\n" + rows("{x},7.5"),
    "Temperature\n(K)\n" + COLUMN,
    "Starting point\n1.5 -2.25\n0.003 40",
    "initial guess\n1.5 -2.25\n0.003 40",
    "Lorenz 63\n" + COLUMN,
    "Iteration 3\n1.5 -2.25\n0.003 40",
    "x coordinates\n1.5 -2.25\n0.003 40",
    "Version,2\nname,value\n" + rows("{a},{x}"),
    "time,temperature\n" + rows("0.{k},{x}"),
    "```text\n" + COLUMN + "```\n",
    rows("{a} {x}"),
    rows("{a},{x}"),
    rows("wind speed {a} {x}"),
    rows("layer {k} {x}"),
    rows("{x} {a}"),
    rows("{a} {x} m"),
    rows("{k}: {x}"),
    rows("{a} = {x}"),
    rows("{a}: {x} m/s"),
    rows("{a}={x}").replace("\n", " "),
    "Fit of run 3\n" + rows("{a} = {x}"),
    f"values {ROW}",
    "value,1.5,-2.25,0.003,40",
    "name,alpha,beta,gamma,delta\nvalue,1.5,-2.25,0.003,40",
]


@pytest.mark.parametrize("text", ORDINARY, ids=short)
def test_an_ordinary_file_gives_the_numbers_of_a_clean_one(read, text):
    for role in ("x0", "lower", "g"):
        assert read(text, role) == X, role


# Only a known length tells these from files in which every number is a value.
DOUBTFUL = [
    ("0\n" + COLUMN, "number the columns.*header=False"),
    ("0,1,2,3\n1.5,-2.25,0.003,40.0\n", "number the columns"),
    ("0,1\n1.5,-2.25\n0.003,40.0\n", "number the columns"),
    (f"  4\n {ROW}", "'4' may be the size"),
    ("4\n1.5\n-2.25\n0.003\n40", "'4' may be the size"),
    (f"4 {ROW}", "'4' may be the size"),
    ("2 2\n1.5 -2.25\n0.003 40.0", "'2 2' may be the size"),
    ("4 1\n" + COLUMN, "'4 1' may be the size"),
    (rows("{k} {x}"), "column 1 may be an index"),
    (rows("{i},{x}"), "column 1 may be an index"),
    (rows("{i}.0 {x}"), "column 1 may be an index"),
    (rows("{x} {k}"), "column 2 may be an index"),
    ("4\n" + rows("{k} {x}"), "may be an index"),
    ("1 1 1.5\n1 2 -2.25\n2 1 0.003\n2 2 40.0", "may be an index"),
    ("a,b\n1.5,-2.25\n0.003,40", "which column"),
    ("x,y\n1.5,-2.25\n0.003,40", "which column"),
    ("Start, from the last run\n1.5, -2.25\n0.003, 40", "which column"),
    ("time temperature\n1.5 -2.25\n0.003 40", "which column"),
    ("f = 12.5\n" + COLUMN, "could be a title"),
    (f"dcost {ROW}", "could be a title"),
]


@pytest.mark.parametrize(("text", "cause"), DOUBTFUL, ids=short)
def test_the_length_settles_what_x0_cannot(read, text, cause):
    with pytest.raises(ValueError, match=f"^v, line \\d+: .*{cause}"):
        read(text)
    assert read(text, "g") == X


@pytest.mark.parametrize(
    "text",
    [
        "3 -1 0 1",
        "3\n-1\n0\n1",
        "0\n1\n2.5",
        "0.0\n1.5\n2.5",
        "2, 0.5, 1.5",
        "1\n2.5",
        "1 2\n3 4",
        "0 1\n1 0",
        "1 2 3\n4 5 6",
        "0 1.5\n0 2.5\n0 3.5",
        "[[1, 0.5],\n [2, 0.7],\n [3, 0.9]]",
        "[1]\n[2]",
        "[1,5]",
    ],
    ids=short,
)
def test_whole_numbers_are_values_unless_they_look_like_more(read, text):
    assert read(text) == [float(word) for word in re.findall(r"[-\d.]+", text)]


def test_a_gradient_of_the_right_length_is_never_doubted(read):
    assert read("0\n1.5\n2.5\n3.5", "g") == [0, 1.5, 2.5, 3.5]
    assert read("3\n1.5\n2.5\n3.5", "g") == [3, 1.5, 2.5, 3.5]
    assert read("1 0.5\n2 0.7", "g") == [1, 0.5, 2, 0.7]


@pytest.mark.parametrize(
    "text",
    [
        "name,x0,lower,upper,g\n" + rows("{a},{x},-{k},5{k},0.{k}"),
        "value min max gradient\n" + rows("{x} -{k} 5{k} 0.{k}"),
        f'{{"x": [{LIST}], "lb": [-1,-2,-3,-4], "ub": [51,52,53,54], "jac": [0.1,0.2,0.3,0.4]}}',
        f"&run x = {LIST}, xl = -1 -2 -3 -4, xu = 51 52 53 54, grad = .1 .2 .3 .4 /",
        f"x {ROW}\nlower -1 -2 -3 -4\nupper 51 52 53 54\ng .1 .2 .3 .4",
    ],
    ids=short,
)
def test_one_file_serves_several_options(read, text):
    assert read(text) == X
    assert read(text, "lower") == [-1, -2, -3, -4]
    assert read(text, "upper") == [51, 52, 53, 54]
    assert read(text, "g") == [0.1, 0.2, 0.3, 0.4]


@pytest.mark.parametrize(
    "text",
    [
        " cost   12.500000000000000     \n",
        "Final cost function 12.5",
        "energy 12.5",
        "energy,12.5",
        "12.5 J",
        "f = 12.5 J",
        "Cost at iteration 3: 12.5",
        "J(x) = 12.5",
        "f(3) = 12.5",
        "iteration 3\n12.5",
        "Model 3\n12.5",
        "iteration 3 cost 12.5 gnorm 0.1",
        "iter 3\ncost 12.5",
        "iter = 3, f = 12.5, gnorm = 0.1",
        "Run at 10:00:00\nenergy = 12.5\nstatus = 0\nDone",
        "f = 12.5\ng =\n1\n2",
        "iter,f,gnorm\n3,12.5,0.1",
        ",0\n0,12.5",
        '"","x"\n"1",12.5',
        "[1] 12.5",
        "np.float64(12.5)",
        "tensor(12.5000, grad_fn=<SumBackward0>)",
        '{"f": 12.5}',
        '{"fun": [12.5], "jac": [1, 2], "nit": 3, "success": true}',
        "&OUT\n COST= 12.5 ,\n G= 2*1.0 ,\n /",
        "# name: y\n# type: scalar\n12.5\n",
    ],
    ids=short,
)
def test_a_value_of_f(read, text):
    assert read(text, "f") == [12.5]


@pytest.mark.parametrize(
    "text",
    ["0", "lower = 0", "Lower bounds\n0", "lb\n0", "lower = 0\nupper = 5", '{"min": 0}', "lower 0"],
    ids=short,
)
@pytest.mark.parametrize("n", [2, 4])
def test_one_bound_for_all(read, text, n):
    assert read(text, "lower", (n,)) == [0]


REFUSED = [
    ("lower", "free\nfree\nfree\n5", "line 1: 'free' is not a number.*-inf is no bound"),
    ("lower", "open\nopen\nopen\n5", "line 1: 'open' is not a number"),
    ("lower", "no bound\nno bound\n5", "line 1: 'no bound' is not a number"),
    ("f", "cost *******", "overflowed"),
    ("f", "exit code: 1", "is a count"),
    ("x0", "3\n0\n0\n0", "may be the size"),
    ("x0", "v = [1.5 -2.25 ...\n 0.003 40]", "line 1: "),
    ("x0", "data v /1.5, -2.25, &\n 0.003, 40", "could be a title"),
    ("x0", "depth 1.5 m\n-2.25\n0.003\n40", "could be a title"),
    ("x0", "v = 1.5 (depth)\n-2.25\n0.003\n40", "could be a title"),
    ("x0", "x0: 2 m\n-2.25\n0.003\n40", "could be a title"),
    ("x0", "v = 1.5 &\n -2.25 0.003 40", "could be a title"),
    ("x0", "v = 1.5 -2.25 (first layer)\n0.003 40", "could be a title"),
    ("lower", "free free free 5", "'free' is not a number"),
    ("lower", "[null, null, 0, 1]", "'null' is not a number"),
    ("lower", "a = free\nb = free\nc = free\nd = 5", "line 1: 'free' is not a number"),
    ("lower", "a = 0.1\nb = 0.2\nd = 5", "names 3 numbers, not the 4"),
    ("lower", "a 0.1\nb 0.2\nd 5", "3 of the 4"),
    ("lower", "a = 1\n5", "could be a title"),
    ("lower", "delta = 5", "may bound one variable or all"),
    ("lower", "name,value\ndelta,5", "may bound one variable or all"),
    ("lower", ",x\n2,5.0", "may bound one variable or all"),
    ("lower", "lower(1) = 5", "not each given once"),
    ("lower", "1 0.5\n2 0.7", "may be an index"),
    ("lower", "name,x0,lower\n" + rows("{a},{x},"), "line 2: a field is empty"),
    ("lower", "name,value,upper\n" + rows("{a},{x},50"), "which column"),
    ("g", ",g\n0,\n1,\n2,\n3,\n", "line 2: a field is empty"),
    ("g", ",v\n0,\n1,\n2,\n3,\n", "line 2: a field is empty"),
    ("g", ",v\n0,1.5\n1,\n2,2.5\n3,\n", "line 3: a field is empty"),
    ("g", ",v\n0,1.5\n1,2.5\n", "2 of the 4"),
    ("g", "value,sigma\n1.5,0.1\n2.5,0.1\n", "2 of the 4"),
    ("g", "a,b\n" + rows("{x},{x}"), "which column"),
    ("g", "7\n" + COLUMN, "line 5: .*than the 4 expected"),
    ("f", "cost 125\n0", "could be a title"),
    ("f", "total misfit 125\n0", "could be a title"),
    ("f", "cost 12.5 converged\n0", "could be a title"),
    ("f", "ERROR 3", "could be a title"),
    ("f", "failed\n1", "'failed' is not a number"),
    ("f", "cost 12,5", "decimal comma"),
    ("f", "cost = 12,5", "decimal comma"),
    ("f", "12.5 million", "'million' is not a number"),
    ("f", "f = 1.5 e-3", "'e-3' is not a number"),
    ("f", "f = 10**6", "formula"),
    ("f", "f = 13.5\nf = 12.5", "line 2: which of 'f', 'f'"),
    ("f", "a = ****\nb = 12.5", "which of"),
    ("f", "iter,f\n1,13.5\n2,12.5", "than the 1 expected"),
    ("f", '{"f": null, "iter": 3}', "'null' is not a number"),
    ("f", '{"status": 3}', "is a count"),
    ("x0", "0,1,2\n0,0,0", "number the columns"),
    ("x0", ",x\n0,1,5\n1,2,5\n2,40", "do not fit"),
    ("x0", "x0 1 2\n3 4", "could be a title"),
    ("x0", "1 1.5 2 -2.25 3 0.003", "every other number"),
    ("x0", "[1.5, 2.5, 3", "cut short"),
    ("x0", '{"x": [1.5, 2.5', "cut short"),
    ("x0", "&init x = 1.5, 2.5", "cut short"),
    ("x0", "&init x = 1.5, , 2.5 /", "empty"),
    ("x0", "&init a = 1, 2, b = 3, 4 /", "which of 'a', 'b'"),
    ("x0", '{"x": [1, 2], "y": [3, 4]}', "which of 'x', 'y'"),
    ("x0", '{"a": 1, "a": 2}', "given twice"),
    ("x0", '{"a": ' * 5000, "nested too deeply"),
    ("x0", "x(1) = 1.5\nx(3) = 2.5", "not each given once"),
    ("x0", "iteration = 3\na = 1.5\nb = 2.5", "may be a count"),
    ("x0", "Iteration 3\na 1.5\nb 2.5", "could be a title"),
    ("x0", "a 1.5\nb = 2.5", "could be a title"),
    ("x0", "a =\nb = 2.5", "has no value"),
    ("x0", "array([1., 2., ..., 9.])", "left out"),
    ("x0", "x =\n 1.0e+03 *\n 0.0015 0.04", "scale factor"),
    ("x0", "np.zeros(4)", "no numbers"),
    ("x0", "1.5\n(2.25)", "'\\(2.25\\)' is not a number"),
    ("x0", "(1.0,2.0)", "not a number"),
    ("x0", "1+2j\n3", "complex"),
    ("x0", "[1] 1.5 2.5\n[1] 3.5 4.5", "begin again"),
    ("x0", "name,value\n" + rows("{a},{x}") + "Total,39.253", "line 6: the last row may sum up"),
    ("x0", "name,value\n" + rows("{a},{x}") + ",39.253", "line 6: the last row may sum up"),
    ("x0", "name;value\na;1,5\nb;2", "line 2: '1,5' may have a decimal comma"),
    ("x0", "name,value\na,2\nb,1,5", "line 3: .*decimal comma"),
    ("x0", "a,1,5\nb,2,25", "decimal comma"),
    ("x0", "Temperature, K\n1,5\n2,5\n3,5", "decimal comma"),
    ("x0", ",x\n1,1.5\n0,2.5\n2,3.5", "do not count up"),
    ("x0", "i x\n1 1.5\n2 2.5\n4 3.5", "do not count up"),
    ("x0", "a 1.5\nb\nc 2.5\nd 3.5", "line 2: this row has 1 cell"),
    ("x0", "a 1.5\nb 2.5\nc", "line 3: this row has 1 cell"),
    *[
        ("x0", f"{header}a,{cell}\nb,2.5\nc,3.5", "empty|not a number")
        for header in ("", "name,value\n", "foo,bar\n")
        for cell in ("", "n/a", "#DIV/0!", "about 1.5", "1.5x")
    ],
    ("x0", "name,value\na,oops\nb,2.5\nc,3.5", "line 2: 'oops' is not a number"),
    *[
        ("x0", f"a,b,c\n{row}".replace("?", cell), "line 2: .*(empty|not a number)")
        for row in ("?,2.5,3.5", "1.5,?,3.5", "1.5,2.5,?")
        for cell in ("", "n/a", "about 1.5")
    ],
    ("x0", "V1,V2\n1.5,NA\n2.5,NA", "'NA' is not a number"),
    ("x0", "name,depth,sigma\na,,0.1\nb,,0.1", "line 2: a field is empty"),
    ("x0", "a NA\nb 2.5\nc 3.5", "line 1: .*NA"),
    ("x0", "# name: x\n# type: matrix\n# rows: 3\n# columns: 1\n1\n2", "promises 3"),
    ("x0", "# name: x\n# type: complex scalar\n(1,2)", "complex scalar"),
    ("x0", "# name: x\n# type: sparse matrix\n# nnz: 1\n1 1 2", "sparse matrix"),
    ("x0", "%%MatrixMarket matrix array complex general\n1 1\n1 2", "complex general"),
    ("x0", "%%MatrixMarket matrix coordinate real general\n2 1 1\n3 1 1.5", "outside"),
    ("x0", "%%MatrixMarket matrix coordinate real general\n9999999999999 1 0\n", "than memory"),
    ("x0", "<?xml version='1.0'?>\n<x>\n1.5\n</x>", "XML"),
]


@pytest.mark.parametrize(("role", "text", "cause"), REFUSED, ids=short)
def test_an_ambiguous_file_is_refused_with_the_cause(read, role, text, cause):
    with pytest.raises(ValueError, match=f"^v(?=[,:]).*({cause})"):
        read(text, role)


def test_what_a_format_leaves_out_is_filled_in(read):
    assert read("# name: x\n# type: double_range\n# base, limit, increment\n1 2 0.5") == [1, 1.5, 2]
    assert read("%%MatrixMarket matrix coordinate real general\n3 1 1\n2 1 1.5") == [0, 1.5, 0]


def test_an_array_stored_by_columns_meets_an_x_of_its_shape(read):
    text = "%%MatrixMarket matrix array real general\n2 3\n1\n2\n3\n4\n5\n6"
    assert read(text, "g", (2, 3)) == [1, 3, 5, 2, 4, 6]
    assert read(text, "g", (6,)) == read(text) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("form", ["{a} = {x}", "{a},{x}"])
def test_bounds_are_not_matched_to_other_names(shell, form):
    Path("x0").write_text(rows(form))
    Path("lower").write_text("".join(reversed(rows(form).splitlines(keepends=True))))
    assert shell.start("--lower lower") == 1
    assert "lower has the names of x0 in another order" in shell.err
    assert shell.start("--lower x0") == 0


@pytest.mark.parametrize("form", ["{i},{x!r}", "p{i} = {x!r}", "x({i}) = {x!r}", "p{i} {x!r}"])
def test_a_file_longer_than_its_sample(read, form):
    x = np.random.default_rng(1).normal(size=11000).tolist()
    lines = [",0"] * ("," in form) + [form.format(i=i, x=value) for i, value in enumerate(x)]
    assert read("\n".join(lines)) == x
    lines[10500] += "?"
    with pytest.raises(ValueError, match=r"line 10501: .* is not a number"):
        read("\n".join(lines))
