<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title xml:lang="ka-x-middle">ყმა და მეფე</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample for gnc-annotate, under the project's licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Model-written for this project. An imitation of Middle Georgian verse and prose, and no historical text.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka-x-middle">
    <body>
      <div type="tale">
        <head>ყმა და მეფე</head>
        <p>მეფემან ამირბარი დარბაზს იხმო და უბრძანა: <q>წადი და <placeName>ხატაეთს</placeName>
          ამბავი ცან, რათგან არვინ მოსრულა მუნით</q>. ყმამან ჰკადრა: <q>ასრე ვიქმ, ვითა გწადს</q>.</p>
        <lg type="stanza">
          <l>ცხენსა შევჯე, გზასა წავე, ხრმალი მერტყა წელსა ზედა,</l>
          <l>მთანი ვნახენ, ველნი ვვლენ და ვერვინ ვპოვე მუნ მხედარი;</l>
          <l>მზეებრ ტურფა მომეგონა, ცრემლი მდის და გული მტკივა,</l>
          <l>ნეტარ, კვლამცა შინა მივე, ვნახო ბაღი, ვარდი, კარი!</l>
        </lg>
      </div>
    </body>
  </text>
</TEI>
