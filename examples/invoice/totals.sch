<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
  <title>The totals of a UBL invoice follow from each other</title>
  <ns prefix="cac" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonAggregateComponents-2"/>
  <ns prefix="cbc" uri="urn:oasis:names:specification:ubl:schema:xsd:CommonBasicComponents-2"/>
  <pattern>
    <rule context="cac:LegalMonetaryTotal[cbc:TaxExclusiveAmount and cbc:TaxInclusiveAmount]">
      <let name="net" value="xs:decimal(cbc:TaxExclusiveAmount)"/>
      <let name="gross" value="xs:decimal(cbc:TaxInclusiveAmount)"/>
      <let name="currency" value="cbc:TaxInclusiveAmount/@currencyID"/>
      <let name="taxes" value="../cac:TaxTotal/cbc:TaxAmount[@currencyID = $currency]/xs:decimal(.)"/>
      <let name="due"
           value="$gross - sum(xs:decimal(cbc:PrepaidAmount)) + sum(xs:decimal(cbc:PayableRoundingAmount))"/>
      <assert id="with-tax" test="empty($taxes) or $gross = $net + sum($taxes)">
        with tax the total is <value-of select="$net + sum($taxes)"/>, not <value-of select="cbc:TaxInclusiveAmount"/>
      </assert>
      <assert id="amount-due" test="xs:decimal(cbc:PayableAmount) = $due">
        the amount due is <value-of select="$due"/>, not <value-of select="cbc:PayableAmount"/>
      </assert>
    </rule>
  </pattern>
</schema>
