<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <teiHeader>
    <fileDesc>
      <titleStmt>
        <title xml:lang="ka">გზა სოფლისკენ</title>
      </titleStmt>
      <publicationStmt>
        <p>A sample for gnc-annotate, under the project's licence.</p>
      </publicationStmt>
      <sourceDesc>
        <p>Model-written for this project. Modern Georgian prose, with dialogue, names and a note.</p>
      </sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
      <div type="story">
        <head>გზა სოფლისკენ</head>
        <p>შაბათ დილით <persName>ნინო ბერიძე</persName> და მისი ძმა
          <placeName>თბილისი</placeName>დან გავიდნენ. მატარებელი ქ. გორში ათ საათზე გაჩერდა.
          სადგურზე მათ ბაბუა<note place="foot">ბაბუა ამ სოფელში 1950-იანი წლებიდან
          ცხოვრობს.</note> ელოდა.</p>
        <p>– როგორ იმგზავრეთ? – ჰკითხა მან <persName>გიორგი</persName>ს.</p>
        <p>– კარგად, – უპასუხა ბიჭმა. – გზაში წიგნს ვკითხულობდი.</p>
        <pb n="2"/>
        <p>ბებიამ სუფრაზე პური, ყველი, ხილი და ა.შ. დააწყო. მერე ბავშვებს უთხრა: "ხვალ ვენახში
          <hi rend="italic">ადრე</hi> წავალთ!" საღამოს წვიმა დაიწყო...</p>
      </div>
    </body>
  </text>
</TEI>
