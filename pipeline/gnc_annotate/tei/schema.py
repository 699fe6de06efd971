"""Where TEI P5 allows <w> and <pc>, and what they may hold.

These are facts of the schema, not policy: they hold whatever the element table says, so that valid
input gives valid output. A test compares them with tei_all.
"""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


#: They hold text and no token, but a token may hold them. So a token takes them whole.
ATOMS = _names("am c ex g m pc")

#: They hold text and no token, and are left alone.
CLOSED = _names(
    # descriptions and references
    "desc figDesc formula height width depth dim geo idno locus measureGrp msName oRef pRef "
    "postBox postCode binaryObject interp span witness series meeting resp "
    # the header's, some of which may stand in the text too
    "activity age authority catDesc channel classCode collection constitution creation derivation "
    "domain factuality funder institution interaction langKnown language locale mapping metSym "
    "preparedness principal purpose rendition repository sponsor tagUsage xenoData "
    # feature structures and schema documentation
    "f fDescr fsDescr string altIdent att code constraint defaultVal egXML gi ident memberOf "
    "outputRendition tag val valDesc"
)

#: They hold no text and no <w>, although their children may be inside one.
WITHOUT_TEXT = _names("choice cit ellipsis entry hom lg notatedMusic standOff subst")

_IN_PC = _names(
    "abbr add am c choice corr damage ex expan g handShift mod orig reg restore retrace secl sic "
    "supplied unclear"
)

#: What we let a token hold.
INSIDE = {
    "pc": _IN_PC,
    "w": _IN_PC | _names("anchor cb gb hi lb m milestone pb pc rhyme seg"),
}
