<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Morphosyntactic annotation of letter.xml</title></titleStmt>
      <publicationStmt><p>On the terms of the annotated text.</p></publicationStmt>
      <sourceDesc><p>Made automatically from letter.xml.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <appInfo>
        <application ident="gnc-annotate" version="0.1.0">
          <label>gnc-annotate</label>
          <ab type="format">1</ab>
          <ab type="elements">7703254a287ce66b</ab>
          <ab type="variety">modern</ab>
          <ab type="lexicon">20c4767d77ed7cbc</ab>
          <ab type="grammar">b61c5ee466593752</ab>
          <ab type="model">51986df29475753e</ab>
          <ab type="id-prefix">w</ab>
        </application>
      </appInfo>
      <editorialDecl>
        <interpretation>
          <p>Each <gi>seg</gi> in a sentence points to one token. Its sibling <gi>w</gi> elements are alternatives, not a sequence: the chosen reading comes first, then the others that were kept. One of the type <val>discarded</val> was removed by a rule that its <att>ana</att> names. One of the type <val>manual</val> was chosen by a person, and its <att>n</att> is its place among the automatic readings.</p>
        </interpretation>
      </editorialDecl>
      <listPrefixDef>
        <prefixDef ident="t" matchPattern="(.+)" replacementPattern="letter.tok.xml#$1"/>
      </listPrefixDef>
    </encodingDesc>
  </teiHeader>
  <standOff type="morph">
    <seg type="s" xml:id="s1">
      <seg corresp="t:w1"><w lemma="ნინო" msd="N Prop Anthr FirstName Dat Att" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Nom" type="discarded" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Nom Att" type="discarded" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Gen Att" type="discarded" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Erg Att" type="discarded" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Inst Att" type="discarded" ana="#first-name-agrees-with-surname"/><w lemma="ნინო" msd="N Prop Anthr FirstName Voc" type="discarded" ana="#vocative-ends-its-phrase"/></seg>
      <seg corresp="t:w2"><w lemma="ბერიძ[ე]" msd="N Prop Anthr LastName Dat"/></seg>
      <seg corresp="t:w3"><w lemma="ძმ[ა]" msd="N Hum Nom Sg"/><w lemma="ძმ[ა]" msd="N Hum Qual Nom Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Dat Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Gen Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Advb Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Erg Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Inst Att" type="discarded" ana="#title-needs-a-name"/><w lemma="ძმ[ა]" msd="N Hum Qual Voc Att" type="discarded" ana="#joined-name-is-no-vocative"/></seg>
      <seg corresp="t:w4"><w lemma="დ[ა]" msd="N Hum Nom Sg" type="manual"/><w lemma="და" msd="Cj Coord" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Nom Sg" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Nom Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Dat Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Gen Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Advb Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Erg Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Inst Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Voc Att" type="discarded" ana="#da-is-a-conjunction"/></seg>
      <seg corresp="t:w5"><w lemma="კაც·ი" msd="N Hum Nom Sg"/></seg>
      <seg corresp="t:w6"><w lemma="&quot;" msd="Punct Quote" type="manual"/><w lemma="„" msd="Punct Quote"/></seg>
      <seg corresp="t:w7"><w lemma="სახლ·ი" msd="N Dat Sg PP PP:ში"/><w lemma="სახლ·ი/ხლ" msd="A Part FutPart Dat Sg PP PP:ში" type="discarded" ana="#noun-beats-participle"/></seg>
      <seg corresp="t:w8"><w lemma="“" msd="Punct Quote"/></seg>
      <seg corresp="t:w9"><w lemma="ლოდინ·ი/ლ" msd="V MedAct Pres &lt;S-IO&gt; &lt;S:Nom&gt; &lt;IO:Dat&gt; S:3Pl IO:3"/><w lemma="ელიან" msd="N Prop Anthr FirstName Voc"/><w lemma="ელიან" msd="N Prop Anthr FirstName Nom Att" type="discarded" ana="#first-name-needs-a-surname"/><w lemma="ელიან" msd="N Prop Anthr FirstName Dat Att" type="discarded" ana="#first-name-needs-a-surname"/><w lemma="ელიან" msd="N Prop Anthr FirstName Gen Att" type="discarded" ana="#first-name-needs-a-surname"/><w lemma="ელიან" msd="N Prop Anthr FirstName Erg Att" type="discarded" ana="#first-name-needs-a-surname"/><w lemma="ელიან" msd="N Prop Anthr FirstName Inst Att" type="discarded" ana="#first-name-needs-a-surname"/></seg>
      <seg corresp="t:w10"><w lemma="." msd="Punct Period"/></seg>
    </seg>
    <seg type="s" xml:id="s2" corresp="t:own">
      <seg corresp="t:town"><w lemma="თბილის·ი" msd="N Prop Top Place Dat PP PP:ში"/></seg>
      <seg corresp="t:w12.given"><w lemma="ბრჟღვანტელ·ი" msd="N Nom Sg Guess" type="manual" n="2"/><w lemma="ბრჟღვანტელ·ი" msd="A Nom Sg Guess"/><w lemma="ბრჟღვანტ[ე]ლ·ი" msd="A Nom Sg Guess"/><w lemma="ბრჟღვანტელ·ი" msd="N Hum Nom Sg Guess"/><w lemma="ბრჟღვანტელ" msd="N Prop Anthr FirstName Nom Guess"/><w lemma="ბრჟღვანტელ·ი" msd="N Prop Anthr LastName Nom Guess"/><w lemma="ბრჟღვანტელ·ი" msd="N Prop Top Place Nom Guess"/><w lemma="ბრჟღვანტელ·ი" msd="N Prop Nom Guess"/><w lemma="ბრჟღვანტელი" msd="N Prop Anthr FirstName Nom Guess"/><w lemma="ბრჟღვანტელ·ი" msd="A Nom Att Guess" type="discarded" ana="#attribute-needs-a-nominal"/><w lemma="ბრჟღვანტელ·ი" msd="A Gen Att Guess" type="discarded" ana="#attribute-needs-a-nominal"/><w lemma="ბრჟღვანტელ·ი" msd="A Inst Att Guess" type="discarded" ana="#attribute-needs-a-nominal"/><w lemma="ბრჟღვანტ[ე]ლ·ი" msd="A Nom Att Guess" type="discarded" ana="#attribute-needs-a-nominal"/><w lemma="ბრჟღვანტელი" msd="N Prop Anthr FirstName Nom Att Guess" type="discarded" ana="#first-name-needs-a-surname"/></seg>
      <seg corresp="t:w13"><w lemma="დგომ[ა]/დგა" msd="V MedPass Pres &lt;S&gt; &lt;S:Nom&gt; S:3Sg"/><w lemma="*·დგმ[ა]/დგ" msd="V Act Opt Imperfective &lt;S-DO&gt; &lt;S:Erg&gt; &lt;DO:Nom&gt; S:3Sg DO:3" type="discarded" ana="#rare-imperfective-beside-other-verb"/></seg>
      <seg corresp="t:w14"><w lemma="." msd="Punct Period"/></seg>
    </seg>
    <seg type="s" xml:id="s3">
      <seg corresp="t:w15"><w lemma="ც[ა]" msd="N Nom Sg" type="manual" n="1"/><w lemma="*·ცემ[ა]/[ე]ც" msd="V Act Aor Imperfective &lt;S-DO&gt; &lt;S:Erg&gt; &lt;DO:Nom&gt; S:3Sg DO:3" type="discarded" ana="#rare-imperfective-beside-other-class"/><w lemma="ცემ[ა]/[ე]ც" msd="V Act Aor &lt;S-DO-IO&gt; &lt;S:Erg&gt; &lt;DO:Nom&gt; &lt;IO:Dat&gt; S:3Sg DO:3 IO:3 NonStand" type="discarded" ana="#rare-unmarked-object"/><w lemma="ცემ[ა]/[ე]ც" msd="V Act Aor &lt;S-IO&gt; &lt;S:Erg&gt; &lt;IO:Dat&gt; S:3Sg IO:3 NonStand" type="discarded" ana="#rare-unmarked-object"/><w lemma="*·ცემ[ა]/[ე]ც" msd="V Act Aor Imperfective &lt;S-DO-IO&gt; &lt;S:Erg&gt; &lt;DO:Nom&gt; &lt;IO:Dat&gt; S:3Sg DO:3 IO:3 NonStand" type="discarded" ana="#rare-imperfective-beside-other-class"/></seg>
      <seg corresp="t:w16"><w lemma="და" msd="Cj Coord" ana="#da-is-a-conjunction" type="manual" n="1"/><w lemma="დ[ა]" msd="N Hum Nom Sg" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Nom Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Dat Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Gen Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Advb Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Erg Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Inst Att" type="discarded" ana="#da-is-a-conjunction"/><w lemma="დ[ა]" msd="N Hum Qual Voc Att" type="discarded" ana="#da-is-a-conjunction"/></seg>
      <seg corresp="t:w17"><w lemma="მიწა" msd="N Nom Sg" type="manual"/><w lemma="მიწ[ა]" msd="N Nom Sg"/></seg>
      <seg corresp="t:w18"><w lemma="*·ჩენ[ა]/ჩან" msd="V MedAct Pres &lt;S&gt; &lt;S:Nom&gt; S:3Sg" type="manual" n="1"/></seg>
      <seg corresp="t:w19"><w lemma="." msd="Punct Period" type="manual" n="1"/></seg>
    </seg>
    <spanGrp type="ne">
      <span from="t:w1" to="t:w2" type="person" subtype="markup"><name ref="https://example.org/nino">ნინო ბერიძე</name></span>
      <span from="t:town" to="t:town" type="place" subtype="gazetteer"><name>თბილისი</name></span>
    </spanGrp>
    <interpGrp type="rules">
      <interp xml:id="first-name-agrees-with-surname">SELECT:24:first-name-agrees-with-surname</interp>
      <interp xml:id="vocative-ends-its-phrase">REMOVE:5:vocative-ends-its-phrase</interp>
      <interp xml:id="title-needs-a-name">REMOVE:15:title-needs-a-name</interp>
      <interp xml:id="joined-name-is-no-vocative">REMOVE:11:joined-name-is-no-vocative</interp>
      <interp xml:id="da-is-a-conjunction">SELECT:11:da-is-a-conjunction</interp>
      <interp xml:id="noun-beats-participle">REMOVE:38:noun-beats-participle</interp>
      <interp xml:id="first-name-needs-a-surname">REMOVE:21:first-name-needs-a-surname</interp>
      <interp xml:id="attribute-needs-a-nominal">REMOVE:8:attribute-needs-a-nominal</interp>
      <interp xml:id="rare-imperfective-beside-other-verb">REMOVE:19:rare-imperfective-beside-other-verb</interp>
      <interp xml:id="rare-imperfective-beside-other-class">REMOVE:16:rare-imperfective-beside-other-class</interp>
      <interp xml:id="rare-unmarked-object">REMOVE:34:rare-unmarked-object</interp>
    </interpGrp>
  </standOff>
</TEI>
