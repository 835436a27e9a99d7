<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <!-- Sizes are in half points, and spaces in twentieths of a point. The names are Word's own, so that a template can restyle them. -->
  <w:docDefaults>
    <w:rPrDefault>
      <w:rPr>
        <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial" /><w:sz w:val="20" /><w:lang w:val="en-US" />
      </w:rPr>
    </w:rPrDefault>
    <w:pPrDefault>
      <w:pPr>
        <w:spacing w:after="120" w:line="264" w:lineRule="auto" />
      </w:pPr>
    </w:pPrDefault>
  </w:docDefaults>
  <w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal" /><w:qFormat /></w:style>
  <w:style w:type="paragraph" w:styleId="Title">
    <w:name w:val="Title" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:spacing w:after="80" w:line="240" w:lineRule="auto" />
    </w:pPr><w:rPr><w:b /><w:sz w:val="40" /></w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Subtitle">
    <w:name w:val="Subtitle" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:keepNext />
    </w:pPr><w:rPr>
      <w:color w:val="56616B" />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Heading1">
    <w:name w:val="heading 1" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:keepNext /><w:pBdr>
        <w:bottom w:val="single" w:sz="8" w:space="2" w:color="1D2329" />
      </w:pBdr><w:spacing w:before="360" w:after="100" /><w:outlineLvl w:val="0" />
    </w:pPr>
    <w:rPr><w:b /><w:sz w:val="30" /></w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Heading2">
    <w:name w:val="heading 2" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr><w:keepNext /><w:spacing w:before="300" w:after="80" /><w:outlineLvl w:val="1" /></w:pPr>
    <w:rPr><w:b /><w:color w:val="0B5D8F" /><w:sz w:val="24" /></w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="TOCHeading">
    <w:name w:val="TOC Heading" /><w:basedOn w:val="Heading1" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:outlineLvl w:val="9" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="TOC1">
    <w:name w:val="toc 1" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" />
    <w:pPr>
      <w:tabs>
        <w:tab w:val="right" w:leader="dot" w:pos="9360" />
      </w:tabs><w:spacing w:before="80" w:after="0" />
    </w:pPr><w:rPr>
      <w:b />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="TOC2">
    <w:name w:val="toc 2" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" />
    <w:pPr>
      <w:tabs>
        <w:tab w:val="right" w:leader="dot" w:pos="9360" />
      </w:tabs><w:spacing w:after="0" /><w:ind w:left="280" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Caption">
    <w:name w:val="caption" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr><w:keepLines /><w:spacing w:before="60" w:after="200" /></w:pPr><w:rPr>
      <w:sz w:val="18" />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Bibliography">
    <w:name w:val="Bibliography" /><w:basedOn w:val="Normal" />
    <w:pPr>
      <w:ind w:left="400" w:hanging="400" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:styleId="Footer">
    <w:name w:val="footer" /><w:basedOn w:val="Normal" />
    <w:pPr><w:spacing w:after="0" /><w:jc w:val="center" /></w:pPr><w:rPr>
      <w:color w:val="56616B" /><w:sz w:val="18" />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="FindingTitle">
    <w:name w:val="Finding Title" /><w:basedOn w:val="Normal" /><w:next w:val="Normal" /><w:qFormat />
    <w:pPr><w:keepNext /><w:spacing w:after="20" /></w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Finding">
    <w:name w:val="Finding" /><w:basedOn w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:keepLines /><w:pBdr>
        <w:left w:val="single" w:sz="24" w:space="8" w:color="0B5D8F" />
      </w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="EEF5FA" /><w:ind w:left="220" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Warning">
    <w:name w:val="Warning" /><w:basedOn w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:keepLines /><w:pBdr>
        <w:left w:val="single" w:sz="24" w:space="8" w:color="D55E00" />
      </w:pBdr><w:shd w:val="clear" w:color="auto" w:fill="FFF5E8" /><w:ind w:left="220" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Figure">
    <w:name w:val="Figure" /><w:basedOn w:val="Normal" /><w:next w:val="Caption" /><w:qFormat />
    <w:pPr>
      <w:keepNext /><w:spacing w:before="120" w:after="0" w:line="240" w:lineRule="auto" /><w:jc w:val="center" />
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText">
    <w:name w:val="Table Text" /><w:basedOn w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:spacing w:before="25" w:after="25" w:line="240" w:lineRule="auto" />
    </w:pPr><w:rPr>
      <w:sz w:val="18" />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="SmallTableText">
    <w:name w:val="Small Table Text" /><w:basedOn w:val="TableText" /><w:rPr>
      <w:sz w:val="15" />
    </w:rPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Note">
    <w:name w:val="Note" /><w:basedOn w:val="Normal" /><w:qFormat />
    <w:pPr>
      <w:spacing w:before="60" />
    </w:pPr><w:rPr><w:color w:val="56616B" /><w:sz w:val="17" /></w:rPr>
  </w:style>
  <w:style w:type="character" w:styleId="Strong">
    <w:name w:val="Strong" /><w:qFormat /><w:rPr>
      <w:b />
    </w:rPr>
  </w:style>
  <w:style w:type="character" w:customStyle="1" w:styleId="Quiet">
    <w:name w:val="Quiet" /><w:rPr>
      <w:color w:val="56616B" />
    </w:rPr>
  </w:style>
  <w:style w:type="character" w:customStyle="1" w:styleId="Caution">
    <w:name w:val="Caution" /><w:rPr><w:b /><w:color w:val="8A4200" /></w:rPr>
  </w:style>
  <w:style w:type="table" w:default="1" w:styleId="TableNormal">
    <w:name w:val="Normal Table" />
    <w:tblPr>
      <w:tblCellMar><w:left w:w="108" w:type="dxa" /><w:right w:w="108" w:type="dxa" /></w:tblCellMar>
    </w:tblPr>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="ResultTable">
    <w:name w:val="Result Table" /><w:basedOn w:val="TableNormal" />
    <w:tblPr>
      <w:tblBorders>
        <w:top w:val="single" w:sz="8" w:space="0" w:color="1D2329" /><w:bottom
          w:val="single"
          w:sz="8"
          w:space="0"
          w:color="1D2329"
        /><w:insideH w:val="single" w:sz="2" w:space="0" w:color="D5DADE" />
      </w:tblBorders>
      <w:tblCellMar><w:left w:w="70" w:type="dxa" /><w:right w:w="70" w:type="dxa" /></w:tblCellMar>
    </w:tblPr>
    <w:tblStylePr w:type="firstRow">
      <w:rPr>
        <w:b />
      </w:rPr>
      <w:tcPr>
        <w:tcBorders>
          <w:bottom w:val="single" w:sz="6" w:space="0" w:color="1D2329" />
        </w:tcBorders>
      </w:tcPr>
    </w:tblStylePr>
  </w:style>
</w:styles>
