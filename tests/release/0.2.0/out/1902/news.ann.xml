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
      <seg corresp="t:w1"><w lemma="ქალაქ·ი" msd="N Dat Sg PP PP:ში"/></seg>
      <seg corresp="t:w2"><w lemma="ზეიმ·ი" msd="N Nom Sg"/><w lemma="ზეიმ·ი/ზეიმ" msd="N VN Nom Sg"/></seg>
      <seg corresp="t:w3"><w lemma="ყოფნ[ა]/ყ[ავ]" msd="V Pass Aor &lt;S&gt; &lt;AuxIntr&gt; &lt;S:Nom&gt; S:3Sg"/></seg>
      <seg corresp="t:w4"><w lemma="." msd="Punct Period"/></seg>
    </seg>
  </standOff>
</TEI>
