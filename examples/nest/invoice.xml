<?xml version="1.0" encoding="UTF-8"?>
<invoice xmlns="urn:example:billing" id="2025-0042">
  <buyer>
    <country>DE</country>
  </buyer>
  <lines>
    <line>
      <description>Café table</description>
      <quantity>2</quantity>
      <unitCents>12900</unitCents>
    </line>
    <line>
      <description>Chair</description>
      <quantity>8</quantity>
      <unitCents>4550</unitCents>
    </line>
  </lines>
</invoice>
