<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title xml:lang="ka">წერილი დას</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample for gnc-annotate, under the project's licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Model-written for this project. An invented letter in Modern Georgian, encoded as a manuscript would be.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
      <div type="letter">
        <opener>
          <dateline><placeName>ბათუმი</placeName>, <date when="1985-05-12">12 მაისი</date></dateline>
          <salute>ჩემო ძვირფასო დაო!</salute>
        </opener>
        <p>შენი წერილი გუშინ მივიღე და ძალიან გამი<lb break="no"/>ხარდა. აქ
          <choice><sic>კარკი</sic><corr>კარგი</corr></choice> ამინდია.
          <choice><abbr>ბ-ნი</abbr><expan>ბატონი</expan></choice> დავითი
          <subst><del>ხვალ</del><add>ზეგ</add></subst> ქუთაისში მიდის და წიგნებს
          ჩამო<supplied reason="lost">გიტანს</supplied>. ერთმა სტუმარმა
          <foreign xml:lang="fr">merci</foreign> მითხრა და <unclear>ყვავილი</unclear> მაჩუქა.
          დედას უთხარი, რომ სექტ<gap reason="illegible"/> ჩამოვალ.</p>
        <closer>
          <signed>შენი <persName>ლევანი</persName></signed>
        </closer>
      </div>
    </body>
  </text>
</TEI>
