<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Morphosyntactic annotation of news.txt</title></titleStmt>
      <publicationStmt><p>On the terms of the annotated text.</p></publicationStmt>
      <sourceDesc><p>Made automatically from news.txt.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <appInfo>
        <application ident="gnc-annotate" version="0.2.0">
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
        <prefixDef ident="t" matchPattern="(.+)" replacementPattern="news.tok.xml#$1"/>
      </listPrefixDef>
    </encodingDesc>
  </teiHeader>
  <standOff type="morph">
    <seg type="s" xml:id="s1">
      <seg corresp="t:w1"><w lemma="ზღვ[ა]" msd="N Dat Sg PP PP:ზე"/></seg>
      <seg corresp="t:w2"><w lemma="ქარ·ი" msd="N Nom Sg"/></seg>
      <seg corresp="t:w3"><w lemma="ამო·ვარდნ[ა]/ვარდ" msd="V Pass Aor Pv &lt;S&gt; &lt;S:Nom&gt; S:3Sg"/></seg>
      <seg corresp="t:w4"><w lemma="." msd="Punct Period"/></seg>
    </seg>
    <seg type="s" xml:id="s2">
      <seg corresp="t:w5"><w lemma="მეთევზ[ე]" msd="N Hum Nom Pl NewPl"/></seg>
      <seg corresp="t:w6"><w lemma="ნაპირ·ი" msd="N Dat Sg"/><w lemma="ნაპირ·ი/პირ" msd="A Part PastPart PastPart:ნა Dat Sg"/></seg>
      <seg corresp="t:w7"><w lemma="და·ბრუნებ[ა]/ბრუნ" msd="V Pass Aor Pv OV &lt;S-IO&gt; &lt;S:Nom&gt; &lt;IO:Dat&gt; S:3Pl IO:3"/></seg>
      <seg corresp="t:w8"><w lemma="." msd="Punct Period"/></seg>
    </seg>
    <seg type="s" xml:id="s3">
      <seg corresp="t:w9"><w lemma="და" msd="Cj Coord"/></seg>
      <seg corresp="t:w10"><w lemma="სახლ·ი" msd="N Dat Sg PP PP:ში"/></seg>
      <seg corresp="t:w11"><w lemma="მარტო" msd="Adv Foc"/></seg>
      <seg corresp="t:w12"><w lemma="და·რჩენ[ა]/რჩ" msd="V Pass Aor Pv &lt;S&gt; &lt;S:Nom&gt; S:3Sg"/><w lemma="და·რჩენ[ა]/რჩ" msd="V Pass Aor Pv &lt;S-IO&gt; &lt;S:Nom&gt; &lt;IO:Dat&gt; S:3Sg IO:3"/></seg>
      <seg corresp="t:w13"><w lemma="." msd="Punct Period"/></seg>
    </seg>
    <seg type="s" xml:id="s4">
      <seg corresp="t:w14"><w lemma="მერე" msd="Adv Temp"/></seg>
      <seg corresp="t:w15"><w lemma="დიდხანს" msd="Adv Temp"/></seg>
      <seg corresp="t:w16"><w lemma="თოვ[ა]/თოვ" msd="V MedAct Impf &lt;Null&gt;"/><w lemma="მო·თოვ[ა]/თოვ" msd="V Act Impf &lt;Null&gt;"/></seg>
      <seg corresp="t:w17"><w lemma="." msd="Punct Period"/></seg>
    </seg>
  </standOff>
</TEI>
