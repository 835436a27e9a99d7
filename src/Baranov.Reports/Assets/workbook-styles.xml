<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">
  <!-- "_0" leaves the room of a digit, so that decimal points line up down a column. -->
  <numFmts count="3">
    <numFmt numFmtId="164" formatCode="#,##0.000" />
    <numFmt numFmtId="165" formatCode="#,##0.0_0_0" />
    <numFmt numFmtId="166" formatCode="#,##0_._0_0_0" />
  </numFmts>
  <fonts count="6">
    <font><sz val="10" /><name val="Arial" /></font>
    <font><b /><sz val="10" /><color rgb="FFFFFFFF" /><name val="Arial" /></font>
    <font><b /><sz val="14" /><name val="Arial" /></font>
    <font><b /><sz val="10" /><name val="Arial" /></font>
    <font><u /><sz val="10" /><color rgb="FF0B5D8F" /><name val="Arial" /></font>
    <font><sz val="10" /><color rgb="FF8A4200" /><name val="Arial" /></font>
  </fonts>
  <fills count="4">
    <fill>
      <patternFill patternType="none" />
    </fill>
    <fill>
      <patternFill patternType="gray125" />
    </fill>
    <fill>
      <patternFill patternType="solid">
        <fgColor rgb="FF0B5D8F" />
      </patternFill>
    </fill>
    <fill>
      <patternFill patternType="solid">
        <fgColor rgb="FFFFF5E8" />
      </patternFill>
    </fill>
  </fills>
  <borders count="1">
    <border><left /><right /><top /><bottom /><diagonal /></border>
  </borders>
  <cellStyleXfs count="1">
    <xf numFmtId="0" fontId="0" fillId="0" borderId="0" />
  </cellStyleXfs>
  <!-- In the order of CellStyle. -->
  <cellXfs count="14">
    <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" />
    <xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">
      <alignment horizontal="left" vertical="top" wrapText="1" indent="1" />
    </xf>
    <xf numFmtId="1" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="3" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="11" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
      <alignment vertical="top" />
    </xf>
    <xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
      <alignment horizontal="left" indent="1" />
    </xf>
    <xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
      <alignment horizontal="right" />
    </xf>
    <xf numFmtId="0" fontId="2" fillId="0" borderId="0" xfId="0" applyFont="1" />
    <xf numFmtId="0" fontId="3" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">
      <alignment horizontal="left" vertical="top" wrapText="1" indent="1" />
    </xf>
    <xf numFmtId="0" fontId="4" fillId="0" borderId="0" xfId="0" applyFont="1" applyAlignment="1">
      <alignment horizontal="left" vertical="top" indent="1" />
    </xf>
    <xf numFmtId="0" fontId="5" fillId="3" borderId="0" xfId="0" applyFont="1" applyFill="1" applyAlignment="1">
      <alignment horizontal="left" vertical="top" wrapText="1" indent="1" />
    </xf>
  </cellXfs>
  <cellStyles count="1">
    <cellStyle name="Normal" xfId="0" builtinId="0" />
  </cellStyles>
</styleSheet>
