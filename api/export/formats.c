#include "api/export/formats.h"

#include <strings.h>

#include "api/report/report.h"

static const export_format singular = {
    .name = "singular",
    .define_tuple = "list $L = ",
    .tuple_open = "list(",
    .tuple_close = ")",
    .terminator = ";",
    .comment = "//",
    .reserved_letters = "",
    .lex = "lp",
    .grevlex = "dp",
    .ring = "ring $R = $P, ($V), $O;\nshort = 0;\n",
    .list_open = "ideal $L =\n",
    .list_close = ";\n",
    .mark_basis = "attrib($L, \"isSB\", 1);\n",
    .helpers = "proc saturateBy(ideal givenIdeal, ideal divisorIdeal) {\n"
               "  ideal soFar = std(givenIdeal);\n"
               "  ideal oneMore = std(quotient(soFar, divisorIdeal));\n"
               "  while (size(reduce(oneMore, soFar)) > 0) {\n"
               "    soFar = oneMore;\n"
               "    oneMore = std(quotient(soFar, divisorIdeal));\n"
               "  }\n"
               "  return(soFar);\n"
               "}\n"
               "proc minorsOf(ideal rowList, int minorSize) {\n"
               "  if (minorSize > ncols(rowList) || minorSize > $N) { return(ideal(0)); }\n"
               "  return(minor(jacob(rowList), minorSize));\n"
               "}\n",
    .find_codimension = "int theCodimension = $N - dim(std(equationList));\n",
    .add_minors =
        "criticalIdeal = criticalIdeal + minorsOf(objectiveAndEquations, theCodimension + 1);\n",
    .remove_singular =
        "criticalIdeal = saturateBy(criticalIdeal, minorsOf(equationList, theCodimension));\n",
    .remove_zeros = "for (int listIndex = 1; listIndex <= ncols(nonzeroList); listIndex++) {\n"
                    "  criticalIdeal = saturateBy(criticalIdeal, nonzeroList[listIndex]);\n"
                    "}\n",
};

static const export_format macaulay2 = {
    .name = "macaulay2",
    .define_tuple = "$L = ",
    .tuple_open = "{",
    .tuple_close = "}",
    .terminator = ";",
    .comment = "--",
    .reserved_letters = "o", /* o1, o2 and so on hold the earlier outputs */
    .underscore_subscripts = true,
    .rationals = "QQ",
    .prime_field = "ZZ/",
    .lex = "Lex",
    .grevlex = "GRevLex",
    .ring = "$R = $F[$V, MonomialOrder => $O];\n",
    .list_open = "$L = ideal matrix($R, {{\n",
    .list_close = "}});\n",
    .sum_open = "sum {",
    .sum_close = "}",
    .mark_basis = "",
    .helpers = "",
    .find_codimension = "theCodimension = $N - dim equationList;\n",
    .add_minors = "criticalIdeal = criticalIdeal + minors(theCodimension + 1, "
                  "jacobian objectiveAndEquations);\n",
    .remove_singular =
        "criticalIdeal = saturate(criticalIdeal, minors(theCodimension, jacobian equationList));\n",
    .remove_zeros = "for oneFactor in nonzeroList_* do "
                    "criticalIdeal = saturate(criticalIdeal, ideal oneFactor);\n",
};

static const export_format sage = {
    .name = "sage",
    .define_tuple = "$L = ",
    .tuple_open = "[",
    .tuple_close = "]",
    .terminator = "",
    .comment = "#",
    .reserved_letters = "",
    .rationals = "QQ",
    .prime_field = "GF",
    .lex = "lex",
    .grevlex = "degrevlex",
    .ring = "$R.<$V> = PolynomialRing($F, $N, order='$O')\n",
    .list_open = "$L = $R.ideal([\n",
    .list_close = "])\n",
    .sum_open = "sum([",
    .sum_close = "])",
    .mark_basis = "",
    .helpers = "def minorsOf(rowList, minorSize):\n"
               "    theMinors = jacobian(rowList.gens(), $R.gens()).minors(minorSize)\n"
               "    return $R.ideal(theMinors or [0])\n"
               "\n",
    .find_codimension = "theCodimension = $N - equationList.dimension()\n",
    .add_minors = "criticalIdeal += minorsOf(objectiveAndEquations, theCodimension + 1)\n",
    .remove_singular =
        "criticalIdeal = criticalIdeal.saturation(minorsOf(equationList, theCodimension))[0]\n",
    .remove_zeros = "for oneFactor in nonzeroList.gens():\n"
                    "    criticalIdeal = criticalIdeal.saturation($R.ideal(oneFactor))[0]\n"
                    "\n",
};

static const export_format maple = {
    .name = "maple",
    .define_tuple = "$L := ",
    .tuple_open = "[",
    .tuple_close = "]",
    .terminator = ":",
    .comment = "#",
    .reserved_letters = "DIO",
    .lex = "plex",
    .grevlex = "tdeg",
    .ring = "theVariables := [$V]:\ntheCharacteristic := $P:\n$ROrder := $O($V):\n",
    .list_open = "$L := [\n",
    .list_close = "]:\n",
    .mark_basis = "",
    .helpers = "saturateBy := proc(givenList, divisorList) local freshName, listIndex, freshList;\n"
               "  freshList := [seq(freshName[listIndex], listIndex = 1 .. nops(divisorList))];\n"
               "  remove(has, Groebner:-Basis([op(givenList),\n"
               "    1 - add(freshList[listIndex]*divisorList[listIndex],\n"
               "            listIndex = 1 .. nops(divisorList))],\n"
               "    lexdeg(freshList, theVariables), characteristic = $P), freshName)\n"
               "end proc:\n"
               "minorsOf := proc(rowList, minorSize) local theMatrix, someRows, someColumns;\n"
               "  if minorSize > min(nops(rowList), $N) then return [0] end if;\n"
               "  theMatrix := VectorCalculus:-Jacobian(rowList, theVariables);\n"
               "  [seq(seq(expand(LinearAlgebra:-Determinant(theMatrix[someRows, someColumns])),\n"
               "    someColumns = combinat:-choose($N, minorSize)),\n"
               "    someRows = combinat:-choose(nops(rowList), minorSize))]\n"
               "end proc:\n",
    .find_codimension = "theCodimension := $N - Groebner:-HilbertDimension(equationList, {$V}, "
                        "characteristic = $P):\n",
    .add_minors = "criticalIdeal := [op(criticalIdeal), "
                  "op(minorsOf(objectiveAndEquations, theCodimension + 1))]:\n",
    .remove_singular =
        "criticalIdeal := saturateBy(criticalIdeal, minorsOf(equationList, theCodimension)):\n",
    .remove_zeros = "for oneFactor in nonzeroList do "
                    "criticalIdeal := saturateBy(criticalIdeal, [oneFactor]) end do:\n",
};

static const export_format msolve = {
    .name = "msolve",
    .reserved_letters = "",
    .ring = "$V\n$P\n",
    .list_open = "",
    .list_close = "\n",
    .mark_basis = "",
};

static const export_format text = {.name = "text", .report = report_text};
static const export_format latex = {.name = "latex", .report = report_latex};
static const export_format csv = {
    .name = "csv", .report = report_csv, .media_type = "text/csv; charset=utf-8"};

const char *export_media_type(const export_format *format) {
    return format->media_type != NULL ? format->media_type : "text/plain; charset=utf-8";
}

bool export_is_report(const export_format *format) {
    return format->report != NULL;
}

const export_format *export_format_named(const char *name) {
    static const export_format *const formats[] = {&text,      &csv,  &latex, &singular,
                                                   &macaulay2, &sage, &maple, &msolve};
    for (size_t i = 0; i < sizeof formats / sizeof(const export_format *); i++)
        if (strcasecmp(name, formats[i]->name) == 0)
            return formats[i];
    return NULL;
}
