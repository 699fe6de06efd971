<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>წერილი</title></titleStmt>
      <publicationStmt><p>A sample.</p></publicationStmt>
      <sourceDesc><p>Model-written.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
      <p><persName ref="https://example.org/nino">ნინო ბერიძე</persName>ს ძმა და კაცი "სა<hi>ხ</hi>ლში" ელიან.</p>
      <p><s xml:id="own"><w xml:id="town">თბილისში</w> <w>ბრჟღვანტელი</w> დგას.</s></p>
      <p>ცა და მიწა ჩანს.</p>
    </body>
  </text>
</TEI>
