<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>refrain.txt</title></titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc><p>A plain-text file.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
<p><w xml:id="w1">ისევ</w> <w xml:id="w2">და</w> <w xml:id="w3">ისევ</w><pc xml:id="w4">,</pc> <w xml:id="w5">მზე</w> <w xml:id="w6">და</w> <w xml:id="w7">მთვარე</w><pc xml:id="w8">,</pc> <w xml:id="w9">ისევ</w> <w xml:id="w10">და</w> <w xml:id="w11">ისევ</w><pc xml:id="w12">,</pc> <w xml:id="w13">ისევ</w><pc xml:id="w14">.</pc></p>

<p><w xml:id="w15">ისევ</w> <w xml:id="w16">და</w> <w xml:id="w17">ისევ</w><pc xml:id="w18">,</pc> <w xml:id="w19">მზე</w> <w xml:id="w20">და</w> <w xml:id="w21">მთვარე</w><pc xml:id="w22">,</pc> <w xml:id="w23">ისევ</w> <w xml:id="w24">და</w> <w xml:id="w25">ისევ</w><pc xml:id="w26">,</pc> <w xml:id="w27">ისევ</w><pc xml:id="w28">.</pc></p>
</body>
  </text>
</TEI>
