<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title xml:lang="oge">ბერისათჳს და მწყემსისა</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample for gnc-annotate, under the project's licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Model-written for this project. An imitation of Old Georgian prose, and no historical text.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="oge">
    <body>
      <div type="chapter">
        <head>ბერისათჳს და მწყემსისა</head>
        <p>იყო ვინმე ბერი ქუეყანასა <placeName>ქართლისასა</placeName>, და სახელი მისი
          <persName>იოვანე</persName>჻ და აღაშენა მან ეკლესიაჲ მცირე მთასა ზედა჻</p>
        <p>ერთსა დღესა მოვიდა მისა მწყემსი და ჰრქუა: <q>მამაო, წარწყმდეს ცხოვარნი ჩემნი</q>჻ ხოლო
          ბერმან მისცა მას პური და წყა<lb break="no"/>ლი, და ილოცა მისთჳს჻</p>
        <p>და ვითარცა განთენა, პოვნა კაცმან მან ცხოვარნი თჳსნი კართა თანა ეკლესიისათა, და ადიდებდა
          ღ(მერ)თსა჻</p>
      </div>
    </body>
  </text>
</TEI>
