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
<p><w xml:id="w1">ზღვაზე</w> <w xml:id="w2">ქარი</w> <w xml:id="w3">ამოვარდა</w><pc xml:id="w4">.</pc> <w xml:id="w5">მეთევზეები</w> <w xml:id="w6">ნაპირს</w> <w xml:id="w7">დაუბრუნდნენ</w><pc xml:id="w8">.</pc> <w xml:id="w9">და</w> <w xml:id="w10">სახლში</w> <w xml:id="w11">მარტო</w> <w xml:id="w12">დარჩა</w><pc xml:id="w13">.</pc> <w xml:id="w14">მერე</w> <w xml:id="w15">დიდხანს</w> <w xml:id="w16">თოვდა</w><pc xml:id="w17">.</pc></p>
</body>
  </text>
</TEI>
