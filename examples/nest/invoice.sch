<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <ns prefix="b" uri="urn:example:billing"/>
  <pattern>
    <!-- A sender may state a total as a check. It is not stored, because the lines say it. -->
    <rule context="b:totalCents">
      <let name="sum" value="sum(../b:lines/b:line/(xs:integer(b:quantity) * xs:integer(b:unitCents)))"/>
      <assert id="total" test="xs:integer(.) = $sum">
        the lines add up to <value-of select="$sum"/> cents, not <value-of select="."/>
      </assert>
    </rule>
  </pattern>
</schema>
