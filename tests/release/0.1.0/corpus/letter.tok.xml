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
      <p><persName ref="https://example.org/nino"><w xml:id="w1">ნინო</w> <w xml:id="w2" part="I" next="#w2.2">ბერიძე</w></persName><w xml:id="w2.2" part="F">ს</w> <w xml:id="w3">ძმა</w> <w xml:id="w4">და</w> <w xml:id="w5">კაცი</w> <pc xml:id="w6" norm="„">"</pc><w xml:id="w7">სა<hi>ხ</hi>ლში</w><pc xml:id="w8" norm="“">"</pc> <w xml:id="w9">ელიან</w><pc xml:id="w10">.</pc></p>
      <p><s xml:id="own"><w xml:id="town">თბილისში</w> <w xml:id="w12.given">ბრჟღვანტელი</w> <w xml:id="w13">დგას</w><pc xml:id="w14">.</pc></s></p>
      <p><w xml:id="w15">ცა</w> <w xml:id="w16">და</w> <w xml:id="w17">მიწა</w> <w xml:id="w18">ჩანს</w><pc xml:id="w19">.</pc></p>
    </body>
  </text>
</TEI>
