<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title xml:lang="ka">შემოდგომა</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample for gnc-annotate, under the project's licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Model-written for this project. Modern Georgian verse, whose sentences run over its lines.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
      <div type="poem">
        <head>შემოდგომა</head>
        <lg type="stanza">
          <l>ქარმა ფოთლები</l>
          <l>ეზოში მოიტანა.</l>
          <l>ძველი კაკალი</l>
          <l>ჩუმად დგას ჭიშკართან.</l>
        </lg>
        <lg type="stanza">
          <l>შორს, <placeName>მტკვრის</placeName><note>მტკვარი საქართველოს დიდი მდინარეა.</note> პირას,</l>
          <l>ვიღაც მღერის. მე კი</l>
          <l>ფანჯარასთან ვზივარ</l>
          <l>და შენს წერილს ველი.</l>
        </lg>
      </div>
    </body>
  </text>
</TEI>
