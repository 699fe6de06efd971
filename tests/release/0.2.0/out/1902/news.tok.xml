<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>news.txt</title></titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc><p>A plain-text file.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
<p><w xml:id="w1">ქალაქში</w> <w xml:id="w2">ზეიმი</w> <w xml:id="w3">იყო</w><pc xml:id="w4">.</pc></p>
</body>
  </text>
</TEI>
