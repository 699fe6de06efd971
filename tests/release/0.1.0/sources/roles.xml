<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <text>
    <body>
      <p><choice><reg>ახალი</reg><orig>ძველი</orig></choice> სახლი</p>
      <lg><l>ცა</l><l>მიწა</l></lg>
      <p>მზე<note>შენიშვნა</note> ჩანს</p>
      <p>თქვა <q>მოდი</q></p>
      <p>წყალ<hi>ქვეშ</hi></p>
      <p>მთვა <milestone unit="line"/> რე</p>
      <p><emph>დედა</emph><emph>მამა</emph></p>
      <p>ქალა<space/></p>
      <p>ერთი <quote>ორი</quote> სამი</p>
      <p>დიდი <add>თეთრი</add> მთა</p>
      <p><subst><sic>ხე</sic><sic>ქვა</sic></subst> დგას</p>
      <p><seg><c>გ</c> <c>ზა</c></seg></p>
      <p>კა<unclear>ოო</unclear>რი</p>
      <p><num>ოცდა ერთი</num> <label>ბოლო</label></p>
      <p><said>წვიმს. თოვს.</said></p>
    </body>
  </text>
</TEI>
