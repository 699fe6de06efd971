<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>one word.txt</title></titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc><p>A plain-text file.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
<p><w xml:id="w1">და</w></p>
</body>
  </text>
</TEI>
